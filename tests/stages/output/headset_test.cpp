#include <gmock/gmock.h>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/gtc/quaternion.hpp>
#include <numeric>

#include "api/internals.hpp"
#include "core/convert.hpp"
#include "renderer/engine.hpp"
#include "support/filming.hpp"
#include "support/own_vulkan.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

/// Turned outwards by 15 degrees, on a head that is tilted and looks to the side of the camera's axis.
std::vector<Eye> cantedEyes() {
  const glm::dquat head(dvec3(-0.2, 0.5, 0.3));
  std::vector<Eye> eyes;
  for (const double side : {-1, 1}) {
    const glm::dquat turn = head * glm::dquat(dvec3(0, glm::radians(-15 * side), 0));
    eyes.push_back({toVec3(dvec3(1, 0.2, 0) + head * dvec3(0.3 * side, 0, 0)),
                    {turn.x, turn.y, turn.z, turn.w},
                    side < 0 ? -55.0 : -35.0,
                    side < 0 ? 35.0 : 55.0,
                    40,
                    -50});
  }
  return eyes;
}

Picture halfOf(const Picture& both, unsigned eye) {
  return pictureOf(both.width / 2, both.height,
                   [&](unsigned x, unsigned y) { return pixel(both, x + both.width / 2 * eye, y); });
}

TEST(Headset, EachEyeSeesWhatACalibratedCameraThereWouldAfterOneCull) {
  // Small things all around, so that some lie at every edge of each eye.
  Scene scene;
  const Mesh ball(shapes::sphere(6));
  const MaterialId grey = scene.addMaterial({.baseColor = {0.1F, 0.1F, 0.1F}, .roughness = 1});
  for (int i = 0; i < 729; ++i) {
    const dvec3 place = (dvec3(i % 9, i / 9 % 9, i / 81) - 4.1) * 0.9;
    scene.addObject(ball, grey, {toVec3(place + dvec3(5, 0, 0)), {}, {0.08, 0.08, 0.08}});
  }
  const Camera camera{.eye = {5, 0, 0}, .target = {6, 0, 0}};
  const dmat3 axes = lookAlong({1, 0, 0});
  const Shot shot{.camera = camera, .width = 192, .height = 80, .format = PixelFormat::Linear, .eyes = cantedEyes()};
  const Settings settings = rawSettings({{"lod.error", "0"}});
  std::vector<bool> culls;
  Engine& engine = Internals::of(renderer());
  engine.inspect = [&](Graph& graph) { culls.push_back(graph.hasPass("cull clusters")); };
  const Picture both = renderer().still(scene, shot, settings);
  engine.inspect = {};
  EXPECT_EQ(culls, std::vector({true, false}));

  for (const unsigned i : {0U, 1U}) {
    const Eye& eye = shot.eyes[i];
    const dmat3 own = axes * dmat3(toMatrix({.rotation = eye.rotation}));
    const dvec3 place = toGlm(camera.eye) + axes * toGlm(eye.position);
    const dvec4 edges = glm::tan(glm::radians(dvec4(eye.left, eye.right, eye.down, eye.up)));
    const dvec2 focal(96 / (edges.y - edges.x), 80 / (edges.w - edges.z));
    const Camera alone{.eye = toVec3(place),
                       .target = toVec3(place - own[2]),
                       .up = toVec3(own[1]),
                       .intrinsics = Intrinsics{focal.x, focal.y, -edges.x * focal.x - 0.5, edges.w * focal.y - 0.5}};
    const Picture expected = renderer().still(scene, {alone, 96, 80, PixelFormat::Linear}, settings);
    EXPECT_LE(differingPixels(halfOf(both, i), expected, 0.01F), 2) << i;
    EXPECT_GT(differingPixels(halfOf(both, 1 - i), expected, 0.01F), 500);
  }
}

TEST(Headset, SettingsDescribeOneToo) {
  const Stage stage = makeStage();
  Shot shot = stageShot(64, 32);
  const Picture bySettings = renderer().still(stage.scene, shot,
                                              rawSettings({{"stereo.separation", "0.5"},
                                                           {"stereo.outer_angle", "50"},
                                                           {"stereo.inner_angle", "30"},
                                                           {"stereo.up_angle", "20"},
                                                           {"stereo.cant", "10"}}));
  const double half = glm::radians(5.0);
  shot.eyes = {{{-0.25, 0, 0}, {0, std::sin(half), 0, std::cos(half)}, -50, 30, 20, -45},
               {{0.25, 0, 0}, {0, -std::sin(half), 0, std::cos(half)}, -30, 50, 20, -45}};
  EXPECT_EQ(differingPixels(renderer().still(stage.scene, shot, rawSettings()), bySettings), 0);
}

TEST(Headset, EachTargetGetsItsEyeAndItsDepth) {
  Scene scene = darkScene();
  addCard(scene, {0, 0, -5}, 1, 2, {1, 0.5F, 0.25F});
  const Shot shot{.camera = {.eye = {}, .target = {0, 0, -1}},
                  .width = 64,
                  .height = 32,
                  .cut = true,
                  .eyes = {{.position = {-0.5, 0, 0}}, {.position = {0.5, 0, -2}}}};
  const Picture both = renderer().frame(scene, shot, plainSettings());
  OwnVulkan own(renderer());
  std::array<VulkanTarget, 2> targets;
  const mat4 projection = glm::perspectiveRH_ZO(1.0F, 1.0F, 1.0F, 9.0F);
  for (VulkanTarget& target : targets) {
    target = {own.image(VK_FORMAT_R8G8B8A8_UNORM, {32, 32}, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL),
              own.image(VK_FORMAT_D32_SFLOAT, {32, 32}, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL)};
    std::memcpy(target.clipFromView.data(), &projection, sizeof projection);
  }
  drawEyesInto(renderer(), targets, scene, shot, plainSettings());
  for (const unsigned eye : {0U, 1U}) {
    const Picture drawn{32, 32, PixelFormat::Srgb8, own.download(targets[eye].color)};
    EXPECT_EQ(differingPixels(pictureOf(32, 32, [&](unsigned x, unsigned y) { return pixel(drawn, x, y); }),
                              halfOf(both, eye)),
              0);
    float depth = 0;
    std::memcpy(&depth, &own.download(targets[eye].depth)[sizeof depth * (16 * 32 + 16)], sizeof depth);
    EXPECT_NEAR(depth, 9.0 / 8 * (1 - 1.0 / (eye == 0 ? 5 : 3)), 1e-5);
  }
  EXPECT_THAT(errorOf([&] { drawEyesInto(renderer(), targets, scene, {}); }), HasSubstr("eyes"));
  EXPECT_THAT(errorOf([&] { drawEyesInto(renderer(), {targets[0], targets[0]}, scene, shot); }),
              HasSubstr("of its own"));
}

TEST(Headset, RefusesEyesThatSeeNothing) {
  const auto errorWith = [](const std::vector<Eye>& eyes) {
    return errorOf([&] { renderer().still(Scene(), {.width = 8, .height = 4, .eyes = eyes}, rawSettings()); });
  };
  EXPECT_THAT(errorWith({{}}), HasSubstr("two eyes or none"));
  EXPECT_THAT(errorWith({{}, {.left = 50}}), HasSubstr("right eye sees from 50"));
  EXPECT_THAT(errorWith({{.up = NAN}, {}}), HasSubstr("left eye"));
  EXPECT_THAT(errorWith({{.rotation = {0, 0, 0, 0}}, {}}), HasSubstr("rotation"));
  EXPECT_THAT(errorWith({{}, {.rotation = {0, 1, 0, 0.1}}}), HasSubstr("behind the head"));
}

TEST(Headset, ShadesFewerPixelsTowardsTheRimOfEachEyesOwnAxis) {
  Material speckled = glowing({1, 1, 1});
  speckled.emissiveTexture = {.bitmap = bitmapOf(2, {{0, 0, 0, 0}, {255, 255, 255, 0}}), .scale = {400, 1}};
  Scene scene = darkScene();
  add(scene, shapes::plane(), speckled, {{50, 0, 20}, {}, {100, 1, 100}});
  const Eye eye{.left = -45, .right = 56.31, .up = 51.34, .down = -51.34};
  const Shot shot{.camera = {.eye = {0, 2, 0}},
                  .width = 256,
                  .height = 128,
                  .format = PixelFormat::Linear,
                  .cut = true,
                  .eyes = {eye, eye}};
  const Picture full = renderer().frame(scene, shot, plainSettings());
  EXPECT_FALSE(ran("coarse samples"));
  Picture foveated;
  const auto counts = capture<uint>(
      "sample counts", [&] { foveated = renderer().frame(scene, shot, plainSettings({{"coarse.rim", "30"}})); });
  // The picture is 2.5 by 2.5 at a depth of 1.
  const auto within = [](double degrees) {
    return std::numbers::pi * std::pow(std::tan(glm::radians(degrees)), 2) / 6.25;
  };
  EXPECT_NEAR(std::accumulate(counts.begin(), counts.end(), 0.0) / (128 * 128),
              0.25 + 0.25 * within(40) + 0.5 * within(30), 0.015);
  const auto around = [](const Picture& picture, unsigned left) {
    return pictureOf(32, 32, [&](unsigned x, unsigned y) { return pixel(picture, left + x, 48 + y); });
  };
  EXPECT_EQ(differingPixels(around(foveated, 35), around(full, 35), 0.002F), 0) << "the axis is at 51";
  EXPECT_GT(differingPixels(around(foveated, 96), around(full, 96), 0.002F), 500);
}

}  // namespace
}  // namespace kerare::test
