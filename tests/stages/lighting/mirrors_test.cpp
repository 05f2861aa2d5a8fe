#include <gtest/gtest.h>

#include "support/sheets.hpp"

namespace kerare::test {
namespace {

/// Where the light of one channel is centred, in pixels, and how much of it there is.
dvec3 blobOf(const Picture& picture, int channel = 1) {
  dvec3 sum(0);
  for (unsigned y = 0; y < picture.height; ++y) {
    for (unsigned x = 0; x < picture.width; ++x)
      sum += dvec3(x + 0.5, y + 0.5, 1) * double{pixel(picture, x, y)[channel]};
  }
  return {dvec2(sum) / sum.z, sum.z};
}

/// A green card behind the eye, and a red one behind the mirror that reaches through its plane.
class Mirrors : public testing::Test {
 protected:
  Mirrors() {
    Material red = glowing({1, 0, 0});
    red.doubleSided = true;
    add(scene, {.positions = {-9, -9, -1, 9, -9, -1, 0, 300, 0.5F}}, red);
  }
  /// The picture of the card where its image is, with no mirror.
  [[nodiscard]] dvec3 expectedBlob(const Shot& from) const {
    Scene through = darkScene();
    add(through, sheetOf(), glowing({0, 0.95F, 0}), {{1, 0.5, -6}});
    return blobOf(renderer().still(through, from, rawSettings({{"samples", "4"}})));
  }
  void expectImage(const Shot& from, const Settings& settings, Renderer& by = renderer()) const {
    const dvec3 expected = expectedBlob(from);
    const dvec3 found = blobOf(by.still(scene, from, settings));
    EXPECT_LT(glm::distance(dvec2(found), dvec2(expected)), 0.3);
    EXPECT_NEAR(found.z / expected.z, 1, 0.06);
  }

  Scene scene = darkScene();
  NodeId card = add(scene, sheetOf(), glowing({0, 1, 0}), {{1, 0.5, 6}, halfTurn});
  NodeId mirror = scene.addMirror({.size = {20, 20}});
  Shot shot = shotOf({-0.5, 0, 3}, {}, 96, 60);
};

TEST_F(Mirrors, ShowWhatIsBehindTheEyeWhereItsImageLiesAndNothingFromBehindTheGlass) {
  const Settings settings = rawSettings({{"samples", "4"}});
  expectImage(shot, settings);
  expectImage(shot, settings, portableRenderer());
  EXPECT_EQ(greatestOf(renderer().still(scene, shot, settings), 0), 0);
  Shot parallel = frontShot();
  parallel.camera.eye.z = 3;
  parallel.camera.height = 5;
  expectImage(parallel, settings);
  scene.setMirror(mirror, {.size = {20, 20}, .resolution = 0.5F});
  expectImage(shot, rawSettings({{"samples", "4"}, {"reflections.enabled", "true"}}));
}

TEST_F(Mirrors, ASmallOneDrawsFewPixelsAndShowsTheSame) {
  scene.setMirror(mirror, {.size = {1, 1}});
  scene.setTransform(mirror, {{0, 0.17, 0}});
  shot.camera.target = {0.7, -0.4, 0};
  expectImage(shot, rawSettings({{"samples", "4"}}));
  const auto depths = capture<float>("mirrored depth", [&] { renderer().still(scene, shot, rawSettings()); });
  EXPECT_LE(depths.size(), 48U * 48);
}

TEST_F(Mirrors, FollowEachFrameWithTheirOwnLayersAndCompileNothingOnLeavingTheView) {
  const Settings settings = rawSettings({{"reflections.enabled", "true"}});
  scene.setLayers(card, 2);
  shot.layers = 1;
  renderer().frame(scene, shot, settings);
  EXPECT_NEAR(greatestOf(renderer().frame(scene, shot, settings)), 0.95, 0.01);
  scene.setMirror(mirror, {.size = {20, 20}, .layers = 1});
  EXPECT_EQ(greatestOf(renderer().frame(scene, shot, settings)), 0);

  shot.camera.target.z = 90;
  shot.camera.eye.z = 50;
  renderer().frame(scene, shot, settings);
  EXPECT_EQ(renderer().report().compiledPipelines, 0U);
  scene.remove(mirror);
  renderer().frame(scene, shot, settings);
  EXPECT_FALSE(ran("mirrors"));
}

TEST_F(Mirrors, WithoutGlassServeAPolishedSurfaceByItsOwnMaterial) {
  scene.setMirror(mirror, {.size = {20, 20}, .glass = false});
  const MaterialId polish = scene.addMaterial({.baseColor = {}, .roughness = 0});
  scene.addObject(Mesh(sheetOf(9)), polish);
  const Picture sharp = renderer().still(scene, shot, rawSettings());
  EXPECT_NEAR(greatestOf(sharp), 0.04, 0.002);
  scene.setMaterial(polish, {.baseColor = {}, .roughness = 0.25F});
  const Picture blurred = renderer().still(scene, shot, rawSettings({{"samples", "4"}}));
  EXPECT_NEAR(blobOf(blurred).z / blobOf(sharp).z, 1, 0.12);
  const ScreenPoint beside = project(shot, {2.4, 0.5, -6}).value();
  EXPECT_EQ(pixel(sharp, beside.x, beside.y).y, 0);
  EXPECT_GT(pixel(blurred, beside.x, beside.y).y, 0.002);
}

TEST(WaterMirror, ShowsWhatIsAboveThePictureAndNotWhatIsUnderTheSurface) {
  Scene scene = darkScene();
  // From 2 m up, its image lies 45 degrees down, where water reflects 2.2%.
  add(scene, sheetOf(0.5F), glowing({0, 100, 0}), {{0, 4, -6}});
  add(scene, sheetOf(0.2F), glowing({100, 0, 0}), {{0, -1, -1}});
  const Shot shot = shotOf({0, 2, 0}, {0, 0, -2}, 64, 30);
  Water water{.waveHeight = 0, .foam = 0, .color = {}};
  for (const float resolution : {0.0F, 0.5F}) {
    water.mirrorResolution = resolution;
    scene.setOutdoors({.waters = {water}});
    const Picture picture = renderer().still(scene, shot, rawSettings({{"samples", "6"}}));
    EXPECT_NEAR(centerOf(picture).y, resolution > 0 ? 2.2 : 0, 0.1);
    EXPECT_EQ(greatestOf(picture, 0), 0);
    if (resolution == 0) continue;
    EXPECT_LT(glm::distance(dvec2(blobOf(picture)), dvec2(32)), 1);
  }
}

}  // namespace
}  // namespace kerare::test
