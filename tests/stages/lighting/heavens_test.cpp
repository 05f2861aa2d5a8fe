// The moon, the stars and the volumetric clouds.

#include <gmock/gmock.h>

#include <glm/packing.hpp>

#include "core/convert.hpp"
#include "support/filming.hpp"

namespace kerare::test {
namespace {

Scene underHeavens(const Sky& sky) {
  Scene scene;
  scene.setEnvironment({.sky = sky});
  return scene;
}

dvec3 bearing(double azimuth, double elevation) {
  const dvec2 angles = glm::radians(dvec2(azimuth, elevation));
  return {std::sin(angles.x) * std::cos(angles.y), std::sin(angles.y), -std::cos(angles.x) * std::cos(angles.y)};
}

double degreesBetween(dvec3 a, dvec3 b) { return glm::degrees(glm::distance(a, b)); }

/// What a narrow view has over its corner: the lux of green, and where that is centred, from -1 to 1.
dvec3 spotIn(const Picture& picture, double fov) {
  const double side = 2 * std::tan(glm::radians(fov) / 2) / picture.height;
  dvec3 sum(0);
  for (unsigned i = 0; i < picture.width * picture.height; ++i) {
    const uvec2 at(i % picture.width, i / picture.width);
    sum += dvec3(1, (dvec2(at) + 0.5) * (2.0 / picture.width) - 1.0) *
           double{pixel(picture, at.x, at.y).y - pixel(picture, 0, 0).y};
  }
  return {sum.x * side * side, sum.y / sum.x, -sum.z / sum.x};
}

/// Of green, through the whole of clear air, from 200 m: Rayleigh's, the haze's and the ozone's part.
double throughTheAir(double elevation) {
  return std::exp(-(13.558e-3 * 8 * 0.975 + 4.44e-3 * 1.2 * 0.85 + 1.881e-3 * 15) / std::sin(glm::radians(elevation)));
}

TEST(Moon, StandsWhereAnEphemerisHasIt) {
  // From PyEphem 4.2, without refraction.
  for (const auto& [sky, azimuth, elevation, lit, size] :
       {std::tuple{Sky{.latitude = 48, .longitude = 11, .date = "2026-03-10T03:00Z"}, 162.629, 12.783, 0.621, 0.495},
        {Sky{.latitude = -34, .longitude = 151, .date = "2026-09-20T10:00Z"}, 298.083, 75.299, 0.646, 0.502},
        {Sky{.latitude = 40, .longitude = -100, .date = "1999-12-25T06:30Z"}, 109.872, 48.663, 0.907, 0.555}}) {
    const MoonPosition moon = moonPosition(sky);
    EXPECT_LT(degreesBetween(toGlm(moon.towards), bearing(azimuth, elevation)), 0.05);
    EXPECT_NEAR(moon.elevation, elevation, 0.05);
    EXPECT_NEAR(moon.lit, lit, 0.01);
    EXPECT_NEAR(moon.angularSize, size, 0.002);
  }
}

TEST(Moon, OfAnAgeFollowsTheSun) {
  EXPECT_NEAR(moonPosition({.hour = 0}).elevation, 50, 1) << "full, it is in the south at midnight";
  const MoonPosition quarter = moonPosition({.hour = 18, .moonAge = 7.38F});
  EXPECT_NEAR(quarter.azimuth, 180, 1);
  EXPECT_NEAR(quarter.lit, 0.5, 0.01);
  EXPECT_NEAR(quarter.illuminance / moonPosition({.hour = 0}).illuminance, 0.09, 0.01);
}

TEST(Moon, ItsDiscHoldsItsLightOnTheSideOfTheSun) {
  for (const Sky& sky : {Sky{.hour = 0, .moon = 1}, Sky{.hour = 20, .moon = 1, .moonAge = 7.38F}}) {
    const MoonPosition moon = moonPosition(sky);
    const dvec3 spot = spotIn(renderer().still(underHeavens(sky), shotOf({}, moon.towards, 64, 1), rawSettings()), 1);
    EXPECT_NEAR(spot.x / (moon.illuminance * throughTheAir(moon.elevation)), 1, 0.08);
    // The middle of half a disc lies 4 / (3 pi) of its radius off, and the limb is brighter than the terminator.
    EXPECT_NEAR(std::hypot(spot.y, spot.z), sky.hour == 0 ? 0 : 0.27, 0.06);
    if (sky.hour != 0) {
      EXPECT_GT(spot.y, 0.1) << "the sun has set to its right";
    }
  }
}

TEST(Moon, DoesNotBurnOutInAPictureOfTheNight) {
  const Sky sky{.hour = 0, .moon = 1, .moonSize = 8};
  const Shot shot = shotOf({}, moonPosition(sky).towards, 64, 60);
  const Picture picture = renderer().still(underHeavens(sky), shot, plainSettings({{"exposure.auto", "true"}}));
  EXPECT_GT(greatestOf(picture), 0.2);
  EXPECT_LT(greatestOf(picture), 2);
}

TEST(Moon, LightsTheGroundAndCastsShadows) {
  const Sky sky{.hour = 0, .latitude = 0, .moon = 1};
  Scene scene = underHeavens(sky);
  add(scene, shapes::plane(), matte(), {.scale = {9, 1, 9}});
  const Shot shot = shotOf({0, 1, 1}, {}, 9, 2);
  const Settings settings = rawSettings({{"shadows.enabled", "true"}});
  const float lit = centerOf(renderer().still(scene, shot, settings)).y;
  add(scene, shapes::plane(), matte(), {{0, 3, 0}, {}, {0.5, 1, 0.5}});
  const float shaded = centerOf(renderer().still(scene, shot, settings)).y;
  EXPECT_NEAR((lit - shaded) * pi, 0.27 * throughTheAir(90), 0.015);
  EXPECT_GT(shaded, 5 * 2e-4) << "the air scatters more of it than the stars give";
}

TEST(Stars, SiriusIsInItsPlaceAndOfItsMagnitude) {
  Scene scene = underHeavens({.latitude = 40, .longitude = -100, .date = "1999-12-25T06:30Z", .stars = 1});
  const dvec3 toSirius = bearing(168.111, 32.451);
  const Shot shot = shotOf({}, toVec3(toSirius), 32, 0.5);
  const dvec3 spot = spotIn(renderer().still(scene, shot, rawSettings()), 0.5);
  EXPECT_LT(0.25 * std::hypot(spot.y, spot.z), 0.02) << "degrees";
  EXPECT_NEAR(spot.x / (std::pow(10, -0.4 * (14.18 - 1.44)) * throughTheAir(32.451)), 1, 0.05);
  add(scene, shapes::cube(), glowing({}), {toVec3(toSirius * 5.0)});
  EXPECT_LT(greatestOf(renderer().still(scene, shot, rawSettings())), 0.01) << "a wall hides it";
}

/// The sun is 40 degrees from the zenith, in the south.
const Sky cloudyNoon{.cumulus = 0.5F, .cloudDensity = 0.004F, .cloudWind = {30, 0, -20}};

/// What a ground of this side gets from the sun, over what it would under no clouds.
Picture sunOnGround(Scene scene, double side, unsigned pixels, double time = 0, double height = 0) {
  scene.setTime(time);
  add(scene, shapes::plane(), matte(), {{0, height, 0}, {}, {side, 1, side}});
  Shot shot = shotFromAbove(side, pixels);
  shot.camera.eye.y = height + 1;
  shot.camera.target.y = height;
  const Settings settings = rawSettings({{"exposure.scale", "1e-5"}});
  const Picture lit = renderer().still(scene, shot, settings);
  const auto clear = static_cast<float>(1.28 * throughTheAir(50) * std::sin(glm::radians(50.0)) / std::numbers::pi);
  // Ambient light is the same all over, and is all that the darkest place gets.
  const float ambient = height == 0 ? leastOf(lit) : 0;
  return pictureOf(pixels, pixels, [&](unsigned x, unsigned y) { return (pixel(lit, x, y) - ambient) / clear; });
}

TEST(Clouds, ShadeTheShareOfTheGroundThatTheyCover) {
  for (const float cover : {0.25F, 0.6F, 1.0F}) {
    const Sky sky{.latitude = 0, .cumulus = cover};
    const Picture sun = sunOnGround(underHeavens(sky), 20480, 96);
    double shaded = 0;
    for (unsigned i = 0; i < 96 * 96; ++i) shaded += pixel(sun, i % 96, i / 96).y < 0.65 ? 1.0 / (96 * 96) : 0;
    EXPECT_NEAR(shaded, cover, 0.07);
  }
}

TEST(Clouds, TheGroundIsShadedWhereTheyHideTheSun) {
  constexpr double time = 40;
  constexpr double side = 20480;
  constexpr unsigned pixels = 320;
  Scene scene = underHeavens({.cumulus = 0.5F, .cloudWind = {30, 0, -20}});
  const Picture ground = sunOnGround(scene, side, pixels, time);
  scene.setTime(time);
  const dvec3 toSun = toGlm(sunPosition(cloudyNoon).towards);
  std::array<int, 2> agreed{}, seen{};
  for (unsigned i = 0; i < 24; ++i) {
    const uvec2 at(13 * i + 3, (101 * i + 7) % pixels);
    const dvec2 place = ((dvec2(at) + 0.5) / double{pixels} - 0.5) * side;
    const dvec3 eye(place.x, 0, place.y);
    const float disc = centerOf(renderer().still(scene, shotOf(toVec3(eye), toVec3(eye + toSun), 4, 0.1),
                                                 rawSettings({{"exposure.scale", "1e-9"}})))
                           .y;
    // The middle of the disc is 1.25 times as bright as its mean.
    const double passed = disc / (1.25e-9 * 128000 * throughTheAir(50) / 6.72e-5);
    const bool sunny = pixel(ground, at.x, at.y).y > 0.5;
    ++seen[sunny];
    agreed[sunny] += std::abs(passed - pixel(ground, at.x, at.y).y) < 0.25;
  }
  for (const int sunny : {0, 1}) {
    EXPECT_GE(seen[sunny], 5);
    EXPECT_GE(agreed[sunny], seen[sunny] - 1) << "but for one on an edge";
  }
}

TEST(Clouds, FollowBeersLaw) {
  const auto passedAt = [](float density) {
    Sky sky = cloudyNoon;
    sky.cloudDensity = density;
    return capture<glm::u16vec4>(
        "clouds", [&] { renderer().still(underHeavens(sky), shotOf({}, {0, 1, -1}, 32, 60), settingsOf("draft")); });
  };
  const auto thin = passedAt(0.001F);
  const auto thick = passedAt(0.002F);
  const auto passed = [](glm::u16vec4 texel) { return 1 - 0.99 * glm::unpackHalf2x16(texel.w).x; };
  double least = 1;
  for (std::size_t i = 0; i < thin.size(); ++i) {
    EXPECT_NEAR(passed(thick[i]), std::pow(passed(thin[i]), 2), 0.003);
    least = std::min(least, passed(thin[i]));
  }
  EXPECT_LT(least, 0.6);
}

TEST(Clouds, DriftWithTheWindAndMakeNoTablesAgain) {
  Scene scene = underHeavens(cloudyNoon);
  const Settings settings = rawSettings({{"exposure.scale", "5e-5"}});
  const Picture first = renderer().still(scene, shotOf({}, {0, 1, -1}, 32, 60), settings);
  scene.setTime(50);
  EXPECT_GT(psnr(renderer().still(scene, shotOf({1500, 0, -1000}, {1500, 1, -1001}, 32, 60), settings), first), 55);
  EXPECT_LT(renderer().report().uploadedBytes, 1000);
  EXPECT_LT(psnr(renderer().still(scene, shotOf({}, {0, 1, -1}, 32, 60), settings), first), 25);
}

TEST(Clouds, LieBehindWhatIsNearerAndLeaveWhatIsAboveThemInTheSun) {
  const Sky overcast{.cumulus = 1};
  EXPECT_GT(leastOf(sunOnGround(underHeavens(overcast), 4000, 16, 0, 3000)), 1);
  const auto seenAt = [&](double height) {
    Scene scene = underHeavens(overcast);
    add(scene, shapes::cube(), glowing({0, 1e8F, 0}), {{0, height, 0}, {}, {50, 1, 50}});
    return centerOf(renderer().still(scene, shotOf({}, {0, 1, 0}, 9, 4), rawSettings({{"exposure.scale", "1e-8"}}))).y;
  };
  EXPECT_GT(seenAt(1300), 0.95);
  EXPECT_LT(seenAt(3000), 0.01);
}

TEST(Clouds, NeitherTheyNorTheNightCostAPassUnasked) {
  renderer().still(underHeavens({.hour = 0}), shotOf({}, {0, 1, -1}, 8), rawSettings());
  for (const char* pass : {"clouds", "stars", "moon"}) EXPECT_FALSE(ran(pass)) << pass;
}

}  // namespace
}  // namespace kerare::test
