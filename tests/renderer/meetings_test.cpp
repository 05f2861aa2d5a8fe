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

TEST(Meetings, RaysFindDecalsThatAreOffScreenInTheirOrder) {
  for (const char* preset : {"ultra", "reference"}) {
    Scene scene;
    scene.setEnvironment({.color = {1, 1, 1}});
    addBlock(scene, mirror(), {0, 0, -0.1}, {9, 9, 0.1});
    addBlock(scene, grey(0.5F), {0, 0, 6}, {2, 2, 0.1});
    const Shot shot = shotOf({0, 0, 5}, {}, 33, 15);
    const Settings settings = bounceSettings(preset, {{"samples", "8"}});
    const Picture bare = renderer().still(scene, shot, settings);
    const Transform onTheWall{{0, 0, 5.9}, {0, 1, 0, 0}};
    // The left of its texture lies at +X, and a triangle covers the top.
    scene.addEffect(Decal{.size = {2, 2, 0.1},
                          .mesh = Mesh({.positions = {-2, 0.3F, 0, 2, 0.3F, 0, 0, 2, 0}}),
                          .color = {0, 0, 0.5F},
                          .roughness = 1,
                          .order = 1},
                    onTheWall);
    scene.addEffect(
        Decal{.size = {3, 3, 0.1},
              .texture = bitmapOf(4, {{255, 0, 0, 255}, {255, 0, 0, 255}, {0, 255, 0, 255}, {0, 255, 0, 255}}),
              .color = {0.5F, 0.5F, 0.5F},
              .roughness = 1},
        onTheWall);
    const Picture marked = renderer().still(scene, shot, settings);
    for (const auto& [x, y, color] : {std::tuple{25U, 20U, vec3(1, 0, 0)}, {7, 20, {0, 1, 0}}, {16, 7, {0, 0, 1}}})
      EXPECT_LT(glm::distance(vec3(pixel(marked, x, y) / pixel(bare, x, y)), color), 0.2F) << preset << x;
  }
}

TEST(Meetings, RaysFindWetGroundOffScreenAndDryGroundUnderARoof) {
  Scene scene;
  scene.setEnvironment({.color = {}});
  scene.addSun({0, 1, -1}, pi);
  addBlock(scene, mirror(), {0, 2, -0.1}, {3, 1, 0.1});
  addBlock(scene, grey(0.5F), {0, -0.1, 0}, {20, 0.1, 20});
  addBlock(scene, grey(0), {2, 9, 8}, {2, 0.1, 4});
  // The mirror shows the ground 8 m before it, behind the eye.
  const Shot shot = shotOf({0, 2.5, 2}, {0, 2, 0}, 33, 15);
  const Settings settings = bounceSettings("ultra", {{"samples", "8"}, {"rays.bounces", "1"}});
  const Picture dry = renderer().still(scene, shot, settings);
  scene.addEffect(Wetness{.puddles = 0, .streaks = 0});
  const Picture wet = renderer().still(scene, shot, settings);
  EXPECT_NEAR(pixel(wet, 4, 16).g / pixel(dry, 4, 16).g, 0.45, 0.1);
  EXPECT_NEAR(pixel(wet, 28, 16).g / pixel(dry, 28, 16).g, 1, 0.05);
}

TEST(Meetings, NoRainWetsTheBottomOfAPool) {
  Scene scene;
  scene.setEnvironment({.color = {1, 1, 1}});
  addBlock(scene, grey(0.5F), {0, -1.1, 0}, {9, 0.1, 9});
  scene.setOutdoors({.waters = {{{-2, 0, 0}, {4, 1, 8}, 0, 1, 0, 0, {}}}});
  const Picture dry = renderer().still(scene, shotFromAbove(4), rawSettings());
  scene.addEffect(Wetness{.puddles = 0, .ripples = 0});
  const Picture wet = renderer().still(scene, shotFromAbove(4), rawSettings());
  EXPECT_EQ(pixel(wet, 10, 32), pixel(dry, 10, 32));
  EXPECT_LT(pixel(wet, 54, 32).g, 0.6F * pixel(dry, 54, 32).g);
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
