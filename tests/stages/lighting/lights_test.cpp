#include <random>

#include "core/convert.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

const Quat down = facing({0, -1, 0});

Scene floorOf(const Material& material, double halfSize = 20) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), material, {.scale = {halfSize, 1, halfSize}});
  return scene;
}

TEST(LightGrid, GivesThePictureOfALoopOverAllLights) {
  std::mt19937 random(7);
  std::uniform_real_distribution<float> unit;
  // The last case overlaps more lights than the lists have room for.
  for (const auto& [count, range] : {std::pair{2000, 1.5F}, {40, 0.0F}, {300, 60.0F}}) {
    Scene scene = floorOf({});
    add(scene, shapes::knot(), {}, {.translation = {0, 1, 0}});
    for (int i = 0; i < count; ++i) {
      const Light light{.type = i % 3 == 0 ? Light::Type::Spot : Light::Type::Point,
                        .color = {unit(random), unit(random), unit(random)},
                        .intensity = 0.2F,
                        .range = range * (0.3F + unit(random)),
                        .outerAngle = 10 + 80 * unit(random)};
      scene.addLight(light, {{24 * unit(random) - 12, 2 * unit(random), 24 * unit(random) - 12},
                             facing({unit(random) - 0.5, -0.5, unit(random) - 0.5})});
    }
    for (const double height : {0.0, 10.0}) {
      Shot shot = shotOf({1, 2.5, 6}, {0, 0, 0}, 100, 70);
      shot.camera.height = height;
      const Picture clustered = renderer().still(scene, shot, rawSettings());
      EXPECT_TRUE(ran("light grid"));
      EXPECT_GT(meanOf(clustered).y, 0.003F);
      EXPECT_EQ(differingPixels(clustered, renderer().still(scene, shot, rawSettings({{"lights.clustered", "false"}})),
                                1e-5F),
                0U)
          << count;
      EXPECT_FALSE(ran("light grid"));
    }
  }
}

TEST(Lights, FollowTheRangeAndTheConeOfGltf) {
  Scene scene = floorOf(matte());
  scene.addLight({.type = Light::Type::Spot, .intensity = pi, .range = 2, .innerAngle = 20, .outerAngle = 40},
                 {{0, 1, 0}, down});
  const Picture picture = renderer().still(scene, shotFromAbove(2.02, 101), rawSettings());
  for (const unsigned x : {50, 60, 75, 85, 95}) {
    const double squared = 1 + std::pow((x - 50.0) * 0.02, 2);
    const double cone = glm::clamp((1 / std::sqrt(squared) - 0.76604) / (0.93969 - 0.76604), 0.0, 1.0);
    EXPECT_NEAR(pixel(picture, x, 50).y, (1 - squared * squared / 16) * cone * cone / std::pow(squared, 1.5), 0.01)
        << x;
  }
}

TEST(Lights, AnyNumberOfSunsAddUp) {
  Scene scene = floorOf(matte());
  for (int i = 1; i <= 7; ++i) scene.addSun({0, 1, 0}, pi * static_cast<float>(i));
  EXPECT_NEAR(centerOf(renderer().still(scene, shotFromAbove(2), rawSettings({}, "standard"))).y, 28, 0.2);
}

/// The light of many small lamps that stand in for a surface which glows with a radiance of 1.
void addPatches(Scene& scene, const dmat4& place, int across, int along,
                const std::function<std::pair<dvec3, dvec3>(dvec2)>& surface, dvec3 receiver) {
  for (int i = 0; i < across * along; ++i) {
    const auto [point, area] = surface((dvec2(ivec2(i % across, i / across)) + 0.5) / dvec2(across, along));
    const dvec3 position(place * dvec4(point, 1));
    const double candela = glm::dot(dmat3(place) * area, glm::normalize(receiver - position)) / (across * along);
    if (candela > 0) scene.addLight({.intensity = static_cast<float>(candela), .range = 1e3F}, {toVec3(position)});
  }
}

void expectToMatchPatches(const Light& light, const std::function<void(Scene&, const dmat4&)>& addReference) {
  const std::vector<Transform> places{
      {{-1, 1.2, 0}, facing({1, -1.3, 0.1})}, {{0.3, 0.6, 0.2}, down}, {{-1, 0.1, 0.3}, facing({1, 0, 0})}};
  const std::vector<Material> materials{
      matte(), {.metallic = 1, .roughness = 0.25F}, {.metallic = 1, .roughness = 0.6F}};
  for (std::size_t p = 0; p < places.size(); ++p) {
    for (std::size_t m = 0; m < materials.size(); ++m) {
      Scene analytic = floorOf(materials[m]);
      Scene numeric = analytic;
      analytic.addLight(light, places[p]);
      addReference(numeric, toMatrix(places[p]));
      const Shot shot = shotOf({2, 2, 0}, {}, 1, 0.01);
      const float expected = centerOf(renderer().still(numeric, shot, rawSettings())).y;
      EXPECT_NEAR(centerOf(renderer().still(analytic, shot, rawSettings())).y, expected,
                  (m == 0 ? 0.02 : 0.07) * expected + 5e-4)
          << p << " " << m;
    }
  }
}

TEST(AreaLights, ARectangleMatchesNumericalIntegration) {
  expectToMatchPatches(
      {.type = Light::Type::Rectangle, .range = 1e3F, .width = 1.2F, .height = 0.8F},
      [](Scene& scene, const dmat4& place) {
        addPatches(
            scene, place, 50, 40,
            [](dvec2 uv) { return std::pair(dvec3((uv - 0.5) * dvec2(1.2, 0.8), 0), dvec3(0, 0, -1.2 * 0.8)); },
            dvec3(0));
      });
}

TEST(AreaLights, ACapsuleMatchesNumericalIntegration) {
  expectToMatchPatches(
      {.type = Light::Type::Capsule, .range = 1e3F, .width = 1, .radius = 0.15F}, [](Scene& scene, const dmat4& place) {
        // Equal steps along the axis cut a capsule into equal areas, as they do a sphere.
        const auto surface = [](dvec2 uv) {
          const double x = (uv.x - 0.5) * 1.3;
          const double tilt = (x - glm::clamp(x, -0.5, 0.5)) / 0.15;
          const dvec3 normal(tilt,
                             dvec2(std::cos(uv.y * 2 * pi), std::sin(uv.y * 2 * pi)) * std::sqrt(1 - tilt * tilt));
          return std::pair(dvec3(x, normal.y * 0.15, normal.z * 0.15), normal * (2 * pi * 0.15 * 1.3));
        };
        addPatches(scene, place, 100, 40, surface, dvec3(0));
      });
}

TEST(LightProfiles, AreReadAlongTheLightsAxes) {
  // 10 cd straight ahead; at right angles, 1 along +X, then 2, 3 and 4.
  const auto profile =
      std::make_shared<const LightProfile>(LightProfile{4, 3, {10, 10, 10, 10, 1, 2, 3, 4, 0, 0, 0, 0}});
  for (const auto& [direction, candela] :
       {std::pair{dvec3(0, 0, -1), 10}, {{1, 0, 0}, 1}, {{0, 1, 0}, 2}, {{-1, 0, 0}, 3}, {{0, -1, 0}, 4}}) {
    Scene scene = floorOf(matte());
    const dmat3 turn = lookAlong({0, -1, 0}) * glm::transpose(lookAlong(direction));
    scene.addLight({.intensity = 2 * pi, .profile = profile}, {{0, 1, 0}, toQuat(turn)});
    EXPECT_NEAR(centerOf(renderer().still(scene, shotFromAbove(1), rawSettings())).y, 2 * candela, 0.03 * candela);
  }
}

TEST(Projections, ASpotAndASunThrowTheirSlideUpright) {
  const auto slide = bitmapOf(2, {{255, 0, 0, 0}, {0, 255, 0, 0}, {0, 0, 255, 0}, {0, 0, 0, 0}});
  for (const Light::Type type : {Light::Type::Spot, Light::Type::Sun}) {
    Scene scene = floorOf(matte());
    // The light's up is the picture's.
    scene.addLight({.type = type, .intensity = pi, .innerAngle = 44, .width = 2, .height = 2, .projection = slide},
                   {{0, 1, 0}, toQuat(lookAlong({0, -1, 0}, {0, 0, -1}))});
    const Picture picture = renderer().still(scene, shotFromAbove(2, 66), rawSettings());
    const float lit = type == Light::Type::Sun ? 1 : std::pow(1.5F, -1.5F);
    EXPECT_LT(glm::distance(vec3(pixel(picture, 16, 16)), vec3(lit, 0, 0)), 0.02F);
    EXPECT_LT(glm::distance(vec3(pixel(picture, 49, 16)), vec3(0, lit, 0)), 0.02F);
    EXPECT_LT(glm::distance(vec3(pixel(picture, 16, 49)), vec3(0, 0, lit)), 0.02F);
  }
}

}  // namespace
}  // namespace kerare::test
