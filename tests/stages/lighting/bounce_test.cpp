// What both the high and the ultra preset must get right.

#include <gtest/gtest.h>

#include "support/rooms.hpp"

namespace kerare::test {
namespace {

class Bounce : public testing::TestWithParam<const char*> {
 protected:
  Picture draw(const Shot& shot, Changes changes = {}) {
    return renderer().still(scene, shot, bounceSettings(GetParam(), changes));
  }

  Scene scene = darkScene();
};

// L = E + albedo L.
TEST_P(Bounce, ARoomWhoseWallsEmitAndReflectHalfIsTwiceAsBright) {
  for (const float emission : {1.0F, 3000.0F}) {
    scene = darkScene();
    // glTF's gloss reflects 2% more than the base colour says.
    addRoom(scene, grey(0.48F, {emission, emission, emission}), 2);
    const Picture picture = draw(shotOf({0.5, 0.3, 1.5}, {-1, -1, -2}, 48, 80),
                                 {{"samples", "4"}, {"ao.enabled", "false"}, {"distance_field.enabled", "false"}});
    EXPECT_NEAR(meanOf(picture).y / emission, 2, 0.06);
    EXPECT_NEAR(leastOf(picture) / emission, 2, 0.2);
    EXPECT_NEAR(greatestOf(picture) / emission, 2, 0.2);
  }
  EXPECT_NEAR(meanOf(draw(shotOf({0.5, 0.3, 1.5}, {-1, -1, -2}, 48, 80))).y / 3000, 2, 0.1);
}

TEST_P(Bounce, ASealedRoomStaysDarkUnderTheSun) {
  addRoom(scene, grey(0.8F), 2);
  add(scene, shapes::plane(), grey(0.8F), {.translation = {0, -2.1, 0}, .scale = {12, 1, 12}});
  scene.setEnvironment({.color = {1000, 1000, 1000}});
  scene.addSun({0.5, 1, 0.3}, 10000);
  for (const Vec3 corner : {Vec3{2, 2, 2}, Vec3{-2, -2, -2}, Vec3{2, -2, 0}}) {
    const Shot shot = shotOf({0.2, 0.1, -0.3}, corner, 64, 100);
    EXPECT_LT(greatestOf(draw(shot, {{"probes.count", "1000"}})), 1) << "outside, white is over 3000";
    EXPECT_LT(greatestOf(renderer().frame(scene, shot, bounceSettings(GetParam(), {{"probes.count", "1000"}}))), 1);
  }
}

TEST_P(Bounce, AMirrorFloorShowsAnObjectWhereItsImageLies) {
  add(scene, shapes::plane(), mirror(), {.scale = {6, 1, 6}});
  addBlock(scene, glowing({1, 0, 0}), {0, 1, 0}, {0.3, 0.3, 0.3});
  const Shot shot = shotOf({0.3, 0.8, 5}, {0, 0, 0}, 96, 45);
  const Picture reflected = draw(shot, {{"samples", "2"}});

  scene = darkScene();
  addBlock(scene, glowing({1, 0, 0}), {0, 1, 0}, {0.3, 0.3, 0.3});
  const float alone = meanOf(renderer().still(scene, shot, rawSettings({{"samples", "2"}}))).x;
  addBlock(scene, glowing({1, 0, 0}), {0, -1, 0}, {0.3, 0.3, 0.3});
  const Picture doubled = renderer().still(scene, shot, rawSettings({{"samples", "2"}}));
  EXPECT_GT(meanOf(reflected).x, 1.7 * alone);
  // The image has some 200 pixels. The screen does not show the block's underside.
  EXPECT_LT(differingPixels(reflected, doubled, 0.4F), std::string_view(GetParam()) == "ultra" ? 45U : 55U);
}

// Half of what a wall sees is a floor of radiance albedo E / pi, so it has albedo² E / (2 pi).
TEST_P(Bounce, ASunlitFloorLightsAWallThatMovesOrIsTransparent) {
  add(scene, shapes::plane(), {.baseColor = {0.5F, 0, 0}, .roughness = 1}, {.scale = {60, 1, 60}});
  scene.addSun({0, 1, 0}, 10);
  const float expected = 0.5F * 0.5F * 10 / (2 * pi);
  for (const float alpha : {1.0F, 0.5F}) {
    Material material = grey(0.5F);
    material.alpha = alpha;
    material.alphaMode = alpha < 1 ? Material::AlphaMode::Blend : Material::AlphaMode::Opaque;
    const NodeId wall =
        add(scene, shapes::plane(), material,
            {.translation = {0, 1.5, 0}, .rotation = {0.70710678, 0, 0, 0.70710678}, .scale = {0.5, 1, 0.5}});
    scene.setMoving(wall, true);
    const vec4 seen = meanOf(draw(shotOf({0, 1.3, 3}, {0, 1.6, 0}, 24, 8), {{"samples", "4"}}));
    EXPECT_NEAR(seen.x, alpha * expected, 0.12 * alpha * expected);
    EXPECT_LT(seen.y, 0.1 * seen.x);
    scene.remove(wall);
  }
}

TEST_P(Bounce, AnObjectInTheOpenKeepsTheEnvironmentsLight) {
  add(scene, shapes::sphere(32), {.baseColor = {0.8F, 0.5F, 0.2F}, .roughness = 0.5F});
  scene.setEnvironment(Environment::studio());
  const Shot shot = shotOf({0, 1, 4}, {}, 48);
  EXPECT_GT(psnr(draw(shot), renderer().still(scene, shot, rawSettings())), 33);
}

TEST_P(Bounce, DrawsAnyScaleAndSizeTwiceTheSame) {
  for (const double scale : {1e-3, 1e4}) {
    scene = darkScene();
    const Vec3 center{300 * scale, 0, 0};
    addRoom(scene, grey(0.48F, {1, 1, 1}), scale, 0.05 * scale, center);
    Shot shot = shotOf(center, {center.x + scale, -scale, scale}, 17, 70);
    shot.height = 9;
    const Picture first = draw(shot);
    EXPECT_NEAR(meanOf(first).y, 2, 0.15);
    shot.width = shot.height = 1;
    EXPECT_NEAR(centerOf(renderer().frame(scene, shot, bounceSettings(GetParam()))).y, 2, 0.6);
    shot.width = 17;
    shot.height = 9;
    EXPECT_EQ(differingPixels(first, draw(shot)), 0U);
  }
}

TEST_P(Bounce, WorksWithoutAnyOptionalFeatureAndInAnEmptyScene) {
  const Shot shot = shotOf({0, 0, 1}, {}, 16);
  EXPECT_EQ(greatestOf(draw(shot)), 0);
  addRoom(scene, grey(0.48F, {1, 1, 1}), 2);
  EXPECT_NEAR(meanOf(portableRenderer().still(scene, shot, bounceSettings(GetParam()))).y, 2, 0.1);
}

INSTANTIATE_TEST_SUITE_P(Presets, Bounce, testing::Values("high", "ultra"));

TEST(BounceStages, AreAbsentFromThePresetsThatDoNotUseThem) {
  Scene scene;
  scene.load("demo:materials");
  scene.addSun({1, 2, 1}, 3);
  scene.setEnvironment({});
  const Shot shot{.camera = scene.frame(1), .width = 32, .height = 32, .cut = true};
  const auto passesOf = [&](const char* preset) {
    renderer().frame(scene, shot, bounceSettings(preset));
    return std::array{ran("trace bounces"),     ran("trace shadows"),   ran("choose probes"),
                      ran("trace reflections"), ran("field occlusion"), ran("ao horizon")};
  };
  EXPECT_EQ(passesOf("standard"), (std::array{false, false, false, false, false, true}));
  EXPECT_EQ(passesOf("high"), (std::array{false, false, true, true, true, true}));
  EXPECT_EQ(passesOf("ultra"), (std::array{true, true, false, false, false, false}));
}

}  // namespace
}  // namespace kerare::test
