#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

Picture debugView(const Scene& scene, Shot shot, const char* view, Changes changes = {}, Renderer& by = renderer()) {
  shot.format = PixelFormat::Srgb8;
  Settings settings = settingsOf("standard", changes);
  return by.still(scene, shot, settings.set("samples", 1).set("debug.view", view));
}

/// Which of the palette's first steps a colour is, whatever its brightness; -1 for none.
int stepOf(vec3 color) {
  const std::vector<vec3> steps{
      {0.2, 0.35, 0.9}, {0.15, 0.75, 0.85}, {0.25, 0.8, 0.3}, {0.95, 0.9, 0.2}, {1, 0.55, 0.1}};
  const auto step = std::ranges::find_if(
      steps, [&](vec3 known) { return glm::dot(glm::normalize(known), glm::normalize(color)) > 0.998F; });
  return step == steps.end() ? -1 : static_cast<int>(step - steps.begin());
}

TEST(DebugViews, ShowTheGBufferWithNoLightingAndCostNothingWhenOff) {
  Scene scene;
  add(scene, shapes::plane(), {.baseColor = {1, 0.2158F, 0}, .metallic = 1, .roughness = 0.4F, .emissive = {0, 0, 7}});
  for (const auto& [view, expected] : {std::pair{"base_color", vec3(255, 128, 0)},
                                       {"normal", vec3(128, 255, 128)},
                                       {"roughness", vec3(102)},
                                       {"metallic", vec3(255)},
                                       {"emission", vec3(0, 0, 255)}}) {
    EXPECT_LE(glm::distance(vec3(centerOf(debugView(scene, shotFromAbove(4), view))), expected), 2) << view;
    EXPECT_FALSE(ran("shade") || ran("bloom") || ran("meter"));
  }
  debugView(scene, shotFromAbove(4), "none");
  EXPECT_FALSE(ran("debug") || ran("overdraw") || ran("frozen"));
}

TEST(DebugViews, DrawEdgesAndBoxesWhereTheyAre) {
  Scene scene;
  add(scene, shapes::plane());
  // The square's edges run through the middle of pixels 16 and 48, and its diagonal through the centre.
  const Shot shot = shotFromAbove(65.0 / 16);
  const Picture wires = debugView(scene, shot, "wireframe");
  EXPECT_LT(centerOf(wires).x, 30);
  EXPECT_GT(pixel(wires, 32, 24).x, 180);
  const Picture boxes = debugView(scene, shot, "bounds");
  const auto isGray = [&](unsigned x) {
    return pixel(boxes, x, 32).x == pixel(boxes, x, 32).y && pixel(boxes, x, 32).y == pixel(boxes, x, 32).z;
  };
  for (unsigned x = 0; x < 65; ++x) EXPECT_EQ(isGray(x), x != 16 && x != 48) << x;
}

TEST(DebugViews, CountOverdrawOnEitherRasterizer) {
  for (const unsigned cells : {1U, 40U}) {
    Scene scene;
    for (int layer = 0; layer < 3; ++layer) add(scene, shapes::plane(cells), {}, {{0.5 * layer, 0.1 * layer, 0}});
    for (Renderer* by : {&renderer(), &portableRenderer()}) {
      const Picture picture = debugView(scene, shotFromAbove(4), "overdraw", {{"lod.error", "0"}}, *by);
      for (int layer = 0; layer < 3; ++layer) EXPECT_EQ(stepOf(pixel(picture, 20 + 8 * layer, 30)), layer);
    }
  }
}

TEST(DebugViews, TellClustersLevelsOfDetailAndDepthsApart) {
  Scene scene;
  add(scene, shapes::sphere());
  const Shot shot = shotOf({0, 0, 4});
  EXPECT_EQ(stepOf(centerOf(debugView(scene, shot, "lods", {{"lod.error", "0"}}))), 0);
  EXPECT_NE(stepOf(centerOf(debugView(scene, shot, "lods", {{"lod.error", "2"}}))), 0);

  const Picture clusters = debugView(scene, shot, "clusters", {{"lod.error", "0"}});
  std::set<int> hues;
  for (unsigned x = 16; x < 48; ++x)
    hues.insert(static_cast<int>(8 * pixel(clusters, x, 30).x / pixel(clusters, x, 30).y));
  EXPECT_GT(hues.size(), 3U);

  // The pyramid is never nearer than what it stands for.
  const Picture depth = debugView(scene, shot, "depth");
  const Picture pyramid = debugView(scene, shot, "depth_pyramid");
  for (unsigned x = 14; x < 52; ++x) EXPECT_LE(pixel(pyramid, x, 32).x, pixel(depth, x, 32).x + 1) << x;
  EXPECT_GT(centerOf(pyramid).x, 100);
  EXPECT_EQ(pixel(pyramid, 32, 32), pixel(pyramid, 39, 39));
}

TEST(DebugViews, CountLightsAndNameCascades) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), {}, {.scale = {40, 1, 40}});
  for (int i = 0; i < 5; ++i)
    scene.addLight({.intensity = 9, .range = 2, .castsShadows = false}, {{i == 0 ? -30.0 : 30.0, 1, -30}});
  const Picture lights = debugView(scene, shotFromAbove(80, 128), "lights");
  EXPECT_EQ(stepOf(pixel(lights, 16, 16)), 0);
  EXPECT_EQ(stepOf(pixel(lights, 112, 16)), 2);
  EXPECT_EQ(stepOf(pixel(lights, 112, 112)), -1);

  scene.addSun({0.3, 1, 0}, 3);
  const Picture cascades = debugView(scene, shotOf({0, 1, 30}, {0, 0, 28}, 65, 70), "cascades");
  std::vector<int> outwards;
  for (unsigned y = 64; y > 12; --y) outwards.push_back(stepOf(pixel(cascades, 32, y)));
  EXPECT_TRUE(std::ranges::is_sorted(outwards));
  EXPECT_EQ(outwards.front(), 0);
  EXPECT_GT(outwards.back(), 0);
}

TEST(FrozenCulling, LeavesOutWhatTheFrozenCameraCouldNotSee) {
  Scene scene = darkScene();
  add(scene, shapes::cube(), glowing({1, 0, 0}));
  add(scene, shapes::cube(), glowing({0, 1, 0}), {{0, 0, -3}, {}, {0.2, 0.2, 0.2}});
  add(scene, shapes::cube(), glowing({0, 0, 1}), {{0, 0, 7}});
  const Shot front = shotOf({0, 0, 4});
  const Shot aside = shotOf({20, 0, 9}, {0, 0, 2});
  const Settings frozen = rawSettings({{"debug.freeze_culling", "true"}});
  const Picture before = renderer().still(scene, front, rawSettings());
  EXPECT_EQ(differingPixels(renderer().still(scene, front, frozen), before), 0U);
  const Picture held = renderer().still(scene, aside, frozen);
  const Picture thawed = renderer().still(scene, aside, rawSettings());
  EXPECT_GT(greatestOf(held, 0), 0.9);
  EXPECT_LE(meanOf(held).x, meanOf(thawed).x);
  for (const int channel : {1, 2}) {
    EXPECT_EQ(greatestOf(held, channel), 0);
    EXPECT_GT(greatestOf(thawed, channel), 0.9);
  }
}

}  // namespace
}  // namespace kerare::test
