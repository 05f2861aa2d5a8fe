#include <gtest/gtest.h>

#include "support/landscapes.hpp"

namespace kerare::test {
namespace {

Scene sceneOfTerrain(const Terrain& terrain) {
  Scene scene = darkScene();
  scene.setOutdoors({terrain});
  return scene;
}

double roughGround(dvec2 at) {
  return 9 * std::sin(at.x / 31) * std::cos(at.y / 23) + std::sin(1.3 * at.x) * std::sin(1.7 * at.y);
}

TEST(Terrain, DepthAndNormalsMatchTheHeightMap) {
  const auto height = [](dvec2 at) { return 3 * std::sin(at.x / 9) + 0.2 * at.y; };
  // Neither a power of two, nor at the origin.
  Terrain terrain = terrainOf(150, 74.5, height);
  terrain.position = {0, -7, 0};
  const Shot shot = mapShot(70, 64, 10);
  const DataLayers data = dataOf(sceneOfTerrain(terrain), shot);
  double worstDepth = 0;
  double worstNormal = 0;
  for (std::size_t i = 0; i < data.depth.size(); ++i) {
    const dvec2 at = placeOnMap(shot, i);
    worstDepth = std::max(worstDepth, std::abs(10 - data.depth[i] - (height(at) - 7)));
    const dvec3 normal(data.normal[3 * i], data.normal[3 * i + 1], data.normal[3 * i + 2]);
    worstNormal = std::max(worstNormal, glm::distance(normal, glm::normalize(dvec3(-std::cos(at.x / 9) / 3, 1, -0.2))));
  }
  EXPECT_LT(worstDepth, 0.005);
  EXPECT_LT(worstNormal, 0.02);
}

TEST(Terrain, RaysFromACoarseOneStartAboveTheFineOne) {
  Terrain terrain = terrainOf(1025, 1024, [](dvec2 at) { return std::sin(at.x / 3) * std::sin(at.y / 3); });
  terrain.material = matte();
  Scene scene = sceneOfTerrain(terrain);
  scene.addSun({0, 1, 0}, pi);
  const Settings settings = rawSettings({{"shadows.enabled", "true"}, {"rays.shadows", "1"}});
  // Nothing hangs over a terrain, so a sun overhead casts no shadow.
  EXPECT_GT(leastOf(renderer().still(scene, shotOf({0, 900, 100}, {}, 96, 20), settings)), 0.8);
  EXPECT_TRUE(ran("trace shadows"));
}

TEST(Terrain, NoSkyShowsThroughASeamInAFlyOver) {
  Terrain terrain = terrainOf(1500, 1500, roughGround);
  terrain.material = glowing({1, 1, 1});
  const Scene scene = sceneOfTerrain(terrain);
  const Settings settings = rawSettings({{"lod.terrain", "64"}});
  for (int step = 0; step < 12; ++step) {
    // Low over a long lens and high over a wide one, both across several levels.
    const double x = -700 + 23.7 * step;
    const Shot shot = step % 2 == 0 ? shotOf({x, 60, x / 2}, {x + 220, 0, x / 2 + 130}, 256, 17)
                                    : shotOf({x / 9, 200, 5}, {x / 9, 0, 0}, 256, 135);
    EXPECT_GT(leastOf(renderer().frame(scene, shot, settings)), 0.99) << step;
    EXPECT_TRUE(ran("terrain vertices"));
  }
}

TEST(Terrain, LevelsMeltIntoEachOtherWithoutAPop) {
  const Scene scene = sceneOfTerrain(terrainOf(513, 512, roughGround));
  std::vector<float> first, before;
  double largestStep = 0;
  double whole = 0;
  for (double altitude = 80; altitude < 290; altitude += 3) {
    std::vector<float> heights = dataOf(scene, mapShot(60, 24, altitude)).depth;
    for (float& value : heights) value = static_cast<float>(altitude) - value;
    if (first.empty()) first = before = heights;
    for (std::size_t i = 0; i < heights.size(); ++i) {
      largestStep = std::max<double>(largestStep, std::abs(heights[i] - before[i]));
      whole = std::max<double>(whole, std::abs(heights[i] - first[i]));
    }
    before = heights;
  }
  EXPECT_GT(whole, 1) << "two levels were left behind";
  EXPECT_LT(largestStep, 0.2 * whole);
}

TEST(Terrain, CastsShadowsByMapsAndByRaysAndRestsWhileTheEyeDoes) {
  // A ridge 10 m high, under a sun at 45 degrees.
  Scene scene = sceneOfTerrain(terrainOf(65, 64, [](dvec2 at) { return std::abs(at.x) <= 1 ? 10 : 0; }));
  scene.addSun({-1, 1, 0}, 5);
  const Shot shot = mapShot(40, 40);
  for (const char* rays : {"0", "1"}) {
    const Settings settings = rawSettings({{"shadows.enabled", "true"}, {"rays.shadows", rays}});
    const Picture picture = renderer().frame(scene, shot, settings);
    EXPECT_EQ(pixel(picture, 29, 20).y, 0) << rays;
    EXPECT_NEAR(pixel(picture, 33, 20).y, pixel(picture, 5, 20).y, 0.01) << rays;
    EXPECT_GT(pixel(picture, 33, 20).y, 0.2);
    renderer().frame(scene, shot, settings);
    EXPECT_FALSE(ran("terrain"));
    EXPECT_FALSE(ran("shadow copy"));
  }
}

TEST(Terrain, WithADepthIsAClosedBlockFromEverySide) {
  // Its edges fall within sectors, and it is seen from so far that those differ in detail.
  Terrain terrain = terrainOf(300, 100, [](dvec2 at) { return 10 + 4 * std::sin(at.x / 3) * std::cos(at.y / 4); });
  terrain.depth = 16;
  Scene scene = darkScene();
  scene.setOutdoors({.terrain = terrain});
  EXPECT_NEAR(scene.bounds().low.y, -10, 0.01);
  for (const Vec3 eye : {Vec3{60, 0, 0}, {-60, 0, 0}, {0, 0, 60}, {0, 0, -60}, {0, -20, 1e-9}}) {
    Shot shot = shotOf(eye, {}, 64);
    shot.camera.height = eye.y < 0 ? 98 : 11;
    shot.width = eye.y < 0 ? 64 : 560;
    EXPECT_NEAR(castRay(scene, {eye, {-eye.x, -eye.y, -eye.z}}).value().distance, 10, 0.01);
    const DataLayers data = dataOf(scene, shot);
    for (std::size_t i = 0; i < data.depth.size(); ++i) {
      ASSERT_NEAR(data.depth[i], 10, 0.01) << eye.x << ' ' << eye.z << ' ' << i;
      ASSERT_GT(data.normal[3 * i] * eye.x + data.normal[3 * i + 1] * eye.y + data.normal[3 * i + 2] * eye.z, 19.9);
    }
  }
  // No crack lets the eye in at the top of a wall: under its outline, all is at the wall's own depth or is the top.
  Shot shot = shotOf({0, 10, 60}, {0, 10, 0}, 128);
  shot.camera.height = 10;
  shot.width = 1200;
  const DataLayers data = dataOf(scene, shot);
  for (std::size_t i = shot.width; i < data.depth.size(); ++i) {
    ASSERT_TRUE(data.depth[i - shot.width] > 10.01F || data.depth[i] < 10.01F) << i;
  }
}

TEST(Terrain, HasHolesForTheEyeTheSunRaysAndPlants) {
  Terrain terrain = terrainOf(129, 40, [](dvec2) { return 0; });
  Bitmap holes{40, 40};
  for (int i = 0; i < 1600; ++i) holes.rgba.insert(holes.rgba.end(), 4, i % 40 / 10 == 1 && i / 400 == 1 ? 0 : 255);
  terrain.holeTexture = std::make_shared<const Bitmap>(holes);
  terrain.material.layers = {{}};
  Scene scene = darkScene();
  scene.setOutdoors({terrain, {{.plant = loadPlant("demo:rock"), .density = 0.5F, .scales = {0.2F, 0.2F}}}});
  add(scene, shapes::plane(), matte(), {{0, -5, 0}, {}, {20, 1, 20}});
  const Shot shot = mapShot(40, 80);
  const DataLayers data = dataOf(scene, shot);
  for (std::size_t i = 0; i < data.depth.size(); ++i) {
    const double fromHole = maxComponent(dvec3(glm::abs(placeOnMap(shot, i) + 5.0), 0)) - 5;
    ASSERT_TRUE(std::abs(fromHole) < 0.6 || (data.depth[i] > 104) == (fromHole < 0)) << i;
  }
  EXPECT_NEAR(castRay(scene, {{-5, 1, -5}, {0, -1, 0}}).value().distance, 6, 1e-4);
  EXPECT_NEAR(castRay(scene, {{5, 1, 5}, {0, -1, 0}}).value().distance, 1, 1e-4);
  scene.addSun({0, 1, 0}, pi);
  for (const char* preset : {"standard", "reference"}) {
    const Settings settings =
        rawSettings({{"samples", "2"}, {"shadows.enabled", "true"}, {"rays.bounces", "1"}}, preset);
    EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({-5, -1, -5}, {-5, -5, -5.1}, 9), settings)).g, 1, 0.05)
        << preset;
    EXPECT_LT(centerOf(renderer().still(scene, shotOf({5, -1, 5}, {5, -5, 5.1}, 9), settings)).g, 0.01) << preset;
  }
}

}  // namespace
}  // namespace kerare::test
