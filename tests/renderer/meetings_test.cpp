// Where techniques meet.

#include "support/filming.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

Material clearPane() { return {.roughness = 0, .doubleSided = true, .ior = 1, .transmission = 1}; }

TEST(Meetings, HairHidesOnlyItsShareOfTheAirBehindIt) {
  // Pixels are 1 cm wide, and a black strand covers half of the middle row.
  const auto strand = std::make_shared<const Strands>(Strands{{-1, 1, 0, 1, 1, 0}, {2}});
  const auto shareLeft = [&](double height, bool beam) {
    Scene scene = darkScene();
    addBlock(scene, glowing({}), {0, -0.1, 0}, {2, 0.1, 2});
    if (beam) {
      scene.addLight({.range = 0.1F, .castsShadows = false, .shaft = {.mie = 0.1F}}, {{0.06, height, 0}});
    } else {
      scene.setEnvironment({.color = {1, 1, 1}});
      scene.addEffect(Fog{.shape = Fog::Shape::Box, .size = {4, 0.15, 4}, .density = 20}, {{0, height, 0}});
    }
    const float bare = centerOf(renderer().still(scene, shotFromAbove(0.65), rawSettings())).g;
    scene.addHair({.strands = strand, .width = 0.005F, .tipWidth = 1, .melanin = 1, .guides = 0});
    return centerOf(renderer().still(scene, shotFromAbove(0.65), rawSettings())).g / bare;
  };
  for (const bool beam : {false, true}) {
    EXPECT_NEAR(shareLeft(0.5, beam), 0.5, 0.04) << beam;
    EXPECT_NEAR(shareLeft(1.15, beam), 1, 0.04) << beam;
  }
}

TEST(Meetings, WhatIsBehindAClearPaneKeepsItsOwnFocus) {
  Scene scene = darkScene();
  addCard(scene, {0, 0, -9}, 0.5, 0.5, {1, 1, 1});
  const Settings lens = plainSettings({{"dof.enabled", "true"}, {"dof.f_stop", "0.2"}, {"dof.max_blur", "20"}});
  const Shot shot = shotOf({0, 0, 1});
  const Picture blurred = renderer().still(scene, shot, lens);
  EXPECT_GT(differingPixels(blurred, renderer().still(scene, shot, plainSettings()), 0.1F), 50U);
  addBlock(scene, clearPane(), {}, {1, 1, 1e-3});
  EXPECT_EQ(differingPixels(renderer().still(scene, shot, lens), blurred, 0.02F), 0U);
}

TEST(Meetings, GlassTintsOnlyTheParticlesBehindIt) {
  for (const double z : {-1.0, 1.0}) {
    Scene scene = darkScene();
    scene.addEffect(ParticleEmitter{.rate = 0,
                                    .bursts = {{.time = -0.5}},
                                    .speed = {},
                                    .diameter = {1},
                                    .color = {{}},
                                    .emission = {{1, 1, 1}}},
                    {{0, 0, z}});
    Material pane = clearPane();
    pane.baseColor = {1, 0.5F, 1};
    pane.doubleSided = false;
    addBlock(scene, pane, {}, {2, 2, 1e-3});
    const vec4 seen = centerOf(renderer().still(scene, shotOf({0, 0, 4}), rawSettings()));
    EXPECT_NEAR(seen.g / seen.r, z < 0 ? 0.5 : 1, 0.01);
  }
}

TEST(Meetings, MirrorsAndPuddlesShowDecals) {
  for (const char* preset : {"high", "ultra"}) {
    for (const bool puddle : {false, true}) {
      Scene scene;
      scene.setEnvironment({.color = {1, 1, 1}});
      addBlock(scene, puddle ? grey(0) : mirror(), {0, -0.1, 0}, {9, 0.1, 9});
      if (puddle) scene.addEffect(Wetness{.puddles = 1, .streaks = 0, .ripples = 0});
      addBlock(scene, grey(0.5F), {0, 1, -0.1}, {2, 1, 0.1});
      scene.addEffect(Decal{.size = {1.4, 1.2, 0.1}, .color = {1, 0, 0}, .roughness = 1}, {{0, 0.9, 0}});
      const Picture picture = renderer().still(scene, shotOf({0, 0.5, 5}), bounceSettings(preset, {{"samples", "2"}}));
      const vec4 poster = pixel(picture, 32, 32 - 16);
      const vec4 mirrored = pixel(picture, 32, 32 + 15);
      // Water reflects a quarter at 15 degrees above its surface.
      EXPECT_NEAR((mirrored.r - mirrored.g) / (poster.r - poster.g), puddle ? 0.24 : 1, puddle ? 0.06 : 0.15) << preset;
    }
  }
}

TEST(Meetings, ALampsHaloInFogHasNoGrain) {
  Scene scene = darkScene();
  scene.addEffect(Fog{.density = 0.05F});
  scene.addLight({.intensity = 100, .castsShadows = false});
  const Picture picture =
      renderer().still(scene, shotOf({0, 0, 5}, {}, 128), rawSettings({{"samples", "4"}, {"fog.resolution", "16"}}));
  // Away from the lamp, each pixel is darker than the one before.
  for (unsigned y = 56; y < 72; ++y) {
    for (unsigned x = 72; x < 110; ++x) ASSERT_LT(pixel(picture, x + 1, y).g, pixel(picture, x, y).g) << x << ' ' << y;
  }
}

}  // namespace
}  // namespace kerare::test
