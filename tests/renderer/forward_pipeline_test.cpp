// The forward pipeline and its MSAA.

#include <gtest/gtest.h>

#include "support/sheets.hpp"

namespace kerare::test {
namespace {

Settings forwardSettings(const char* msaa = "true") { return rawSettings({{"pipeline.msaa", msaa}}, "light"); }

/// Balls of several materials on a floor, under a sun, a lamp and an even sky.
Scene litBalls() {
  Scene scene = darkScene();
  scene.setEnvironment({.color = {0.1F, 0.15F, 0.2F}});
  add(scene, sheetOf(2), matte(), {{0, 0, -0.5}});
  add(scene, shapes::sphere(), {.baseColor = {1, 0.7F, 0.3F}, .metallic = 1, .roughness = 0.5F},
      {{-1, 0, 0}, {}, {0.5, 0.5, 0.5}});
  add(scene, shapes::sphere(), {.baseColor = {0.8F, 0, 0}, .clearcoat = 1}, {{1, 0, 0}, {}, {0.5, 0.5, 0.5}});
  add(scene, sheetOf(0.3F), {.baseColor = {0, 1, 0}, .unlit = true}, {{0, 1, 0}});
  scene.addSun({0.5, 0.5, 1}, 1.5F);
  scene.addLight({.intensity = 1}, {{0, -1, 1}});
  return scene;
}

TEST(ForwardPipeline, LightsAsTheDeferredOneDoesWithoutAGBuffer) {
  Scene scene = litBalls();
  add(scene, sheetOf(0.5F), {.alpha = 0.5F, .alphaMode = Material::AlphaMode::Blend}, {{0, -1, 0.5}});
  const Picture deferred = renderer().still(scene, frontShot(), forwardSettings().set("pipeline.kind", "deferred"));
  EXPECT_TRUE(ran("g-buffer"));
  EXPECT_FALSE(ran("forward pipeline"));
  EXPECT_GT(psnr(renderer().still(scene, frontShot(), forwardSettings("false")), deferred), 45);
  EXPECT_FALSE(ran("g-buffer"));
  EXPECT_FALSE(ran("sample ids"));
}

TEST(ForwardPipeline, AnEdgeCoversItsShareOfFourSamples) {
  for (Renderer* by : {&renderer(), &portableRenderer()}) {
    for (const double share : {0.25, 0.5, 0.75}) {
      Scene scene = darkScene();
      add(scene, sheetOf(), glowing({1, 1, 1}), {{share / 16 - 1, 0, 0}});
      const Picture picture = by->still(scene, frontShot(), forwardSettings().set("background.mode", "transparent"));
      EXPECT_EQ(pixel(picture, 31, 32), vec4(1));
      EXPECT_EQ(pixel(picture, 32, 32), vec4(share));
      EXPECT_EQ(pixel(picture, 33, 32), vec4(0));
    }
  }
}

TEST(ForwardPipeline, WhatMissesEveryPixelCentreStillShows) {
  Scene scene = darkScene();
  add(scene, sheetOf(), glowing({1, 1, 1}), {.translation = {0.125 / 16, 0, 0}, .scale = {0.1 / 16, 1, 1}});
  EXPECT_EQ(pixel(renderer().still(scene, frontShot(), forwardSettings()), 32, 32).y, 0.25F);
}

TEST(ForwardPipeline, IsCloserToAConvergedStillWithMsaaAndCullingChangesNothing) {
  const Scene scene = litBalls();
  const Picture converged = renderer().still(scene, frontShot(), forwardSettings("false").set("samples", 32));
  const Picture aliased = renderer().still(scene, frontShot(), forwardSettings("false"));
  const Picture unculled = renderer().still(scene, frontShot(), forwardSettings().set("culling.enabled", "false"));
  EXPECT_GT(psnr(unculled, converged), psnr(aliased, converged) + 3);
  // The second frame starts from the depths of one that saw something else.
  renderer().frame(scene, shotOf({3, 0, 1}, {}, 64), forwardSettings());
  EXPECT_EQ(differingPixels(renderer().frame(scene, frontShot(), forwardSettings()), unculled, 1e-3F), 0U);
}

TEST(ForwardPipeline, CutsHolesAndTakesDecals) {
  Scene scene = darkScene();
  Material holed = matte();
  holed.alphaMode = Material::AlphaMode::Mask;
  holed.baseColorTexture = {bitmapOf(2, {{255, 255, 255, 0}, {255, 255, 255, 255}})};
  add(scene, sheetOf(), holed);
  scene.addSun({0, 0, 1}, pi);
  scene.addEffect(Decal{.size = {0.5F, 0.5F, 0.5F}, .color = {1, 0, 0}}, {{0.5, 0.5, 0}});
  const Picture picture = renderer().still(scene, frontShot(), forwardSettings());
  EXPECT_EQ(seenAt(picture, -0.5, 0), vec3(0));
  EXPECT_LT(glm::distance(seenAt(picture, 0.5, -0.5), vec3(1)), 0.1);
  EXPECT_LT(glm::distance(seenAt(picture, 0.5, 0.5), vec3(1, 0, 0)), 0.15);
}

}  // namespace
}  // namespace kerare::test
