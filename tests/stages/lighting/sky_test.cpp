#include "stages/lighting/sky/sky.hpp"

#include <gtest/gtest.h>

#include <glm/gtc/packing.hpp>

#include "support/filming.hpp"

namespace kerare::test {
namespace {

/// Hillaire's table 1, for each kilometre.
dvec3 extinctionOfAir(double altitude, double haze) {
  return dvec3(5.802e-3, 13.558e-3, 33.1e-3) * std::exp(-altitude / 8) + haze * 4.44e-3 * std::exp(-altitude / 1.2) +
         dvec3(0.65e-3, 1.881e-3, 0.085e-3) * std::max(1 - std::abs(altitude - 25) / 15, 0.0);
}

dvec3 integratedTransmittance(double altitude, double rise, double haze) {
  constexpr double step = 0.05;
  const dvec2 direction(std::sqrt(1 - rise * rise), rise);
  dvec3 depth(0);
  for (dvec2 at = dvec2(0, 6360 + altitude) + direction * (step / 2); glm::length(at) < 6460; at += direction * step)
    depth += extinctionOfAir(glm::length(at) - 6360, haze) * step;
  return glm::exp(-depth);
}

Scene sceneUnder(const Sky& sky) {
  Scene scene;
  scene.setEnvironment({.sky = sky});
  return scene;
}

TEST(Sky, TransmittanceMatchesNumericalIntegration) {
  const auto texels = capture<std::uint64_t>(
      "sky transmittance", [] { renderer().still(sceneUnder({.haze = 3}), shotOf({}, {0, 0, -1}, 8), rawSettings()); });
  const double longest = std::sqrt(6460.0 * 6460 - 6360.0 * 6360);
  double worst = 0;
  for (int y = 0; y < TRANSMITTANCE_HEIGHT - 1; y += 6) {
    for (int x = 0; x < TRANSMITTANCE_WIDTH; x += 17) {
      const double tangent = longest * y / (TRANSMITTANCE_HEIGHT - 1);
      const double radius = std::hypot(tangent, 6360);
      const double reach = glm::mix(6460 - radius, tangent + longest, x / (TRANSMITTANCE_WIDTH - 1.0));
      const double rise = std::min((6460.0 * 6460 - radius * radius - reach * reach) / (2 * radius * reach), 1.0);
      const dvec3 found(glm::unpackHalf4x16(texels[y * TRANSMITTANCE_WIDTH + x]));
      worst = std::max(worst, maxComponent(glm::abs(found - integratedTransmittance(radius - 6360, rise, 3))));
    }
  }
  EXPECT_LT(worst, 0.002);
}

TEST(Sky, TheSunStandsWhereTheAlmanacHasIt) {
  EXPECT_LT(glm::distance(sunDirection({.hour = 6}, 0), dvec3(1, 0, 0)), 1e-6);
  EXPECT_LT(glm::distance(sunDirection({.hour = 12, .speed = 2}, 3), dvec3(-1, 0, 0)), 1e-6);
  const dvec3 midsummer = sunDirection({.latitude = 51.5F, .day = 172}, 0);
  EXPECT_NEAR(glm::degrees(std::asin(midsummer.y)), 90 - 51.5 + 23.44, 0.05);
  EXPECT_GT(midsummer.z, 0) << "in the south";
}

TEST(Sky, TheSunAndTheSkyLightTheSceneByTheHour) {
  for (const float hour : {12.0F, 17.7F}) {
    const Sky sky{.hour = hour};
    const dvec3 toSun = sunDirection(sky, 0);
    const Vec3 sun{toSun.x, toSun.y, toSun.z};
    Scene scene = sceneUnder(sky);
    // A white card that faces the sun, seen from the side; then a speck shades it.
    const NodeId card = scene.addGroup({.rotation = facing({-sun.x, -sun.y, -sun.z})});
    const Quat upright{std::sqrt(0.5), 0, 0, std::sqrt(0.5)};
    const MaterialId white = scene.addMaterial({.roughness = 1, .specular = 0});
    scene.addObject(Mesh(shapes::plane()), white, {.rotation = upright}, card);
    const Shot shot = shotOf({sun.x, sun.y + 0.5, sun.z}, {}, 9, 2);
    const Settings settings = rawSettings({{"shadows.enabled", "true"}});
    const dvec3 lit(centerOf(renderer().still(scene, shot, settings)));
    scene.addObject(Mesh(shapes::plane()), white, {{0, 0, 3}, upright, {0.3, 1, 0.3}}, card);
    const dvec3 shaded(centerOf(renderer().still(scene, shot, settings)));
    const dvec3 expected = integratedTransmittance(0.2, toSun.y, 1) * (128000 / std::numbers::pi);
    for (int c = 0; c < 3; ++c) EXPECT_NEAR(lit[c] - shaded[c], expected[c], 0.02 * expected[c]) << hour;
    if (hour == 12) {
      EXPECT_GT(shaded.z, 1.3 * shaded.x) << "the sky is blue";
    }
  }
}

TEST(Sky, NightIsExposedDarkerThanDay) {
  const auto seenAt = [](float hour) {
    const Settings settings = rawSettings({{"exposure.auto", "true"}});
    return meanOf(renderer().still(sceneUnder({.hour = hour}), shotOf({}, {0, 1, -1}, 16), settings));
  };
  EXPECT_NEAR(seenAt(12).y, 0.18, 0.03);
  EXPECT_NEAR(seenAt(0).y, 0.18 / 8, 0.004);
}

TEST(Sky, TheAirDimsWhatIsFarByItsExtinction) {
  constexpr float glow = 1e8F;  // so bright that what the air adds is lost in it
  for (const double kilometres : {0.5, 7.0}) {
    Scene scene = sceneUnder({.haze = 8});
    addCard(scene, {0, 0, -1000 * kilometres}, 500, 500, {glow, glow, glow});
    const dvec3 passed = glm::exp(-extinctionOfAir(0, 8) * kilometres);
    const Settings settings = rawSettings({{"exposure.scale", "1e-8"}});
    EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({}, {0, 0, -1}, 9, 5), settings)).y,
                (passed.x + passed.y + passed.z) / 3, 0.005);
  }
}

TEST(Sky, NoneOfTheOutdoorsRunsWithoutIt) {
  renderer().still(makeStage().scene, stageShot(16, 16), rawSettings());
  for (const char* pass : {"aerial", "terrain", "plants", "wave", "water"}) EXPECT_FALSE(ran(pass)) << pass;
}

}  // namespace
}  // namespace kerare::test
