#include <numeric>

#include "support/filming.hpp"

namespace kerare::test {
namespace {

Settings coarse(const char* tolerance = "2") {
  return plainSettings({{"taa.enabled", "true"}, {"coarse.enabled", "true"}, {"coarse.tolerance", tolerance}});
}

Picture filmed(const Scene& scene, Shot shot, const Settings& settings, int frames) {
  Picture picture;
  for (int i = 0; i < frames; ++i) {
    shot.cut = i == 0;
    picture = renderer().frame(scene, shot, settings);
  }
  return picture;
}

/// In the third frame after a cut.
double samplesPerPixel(const Scene& scene, const Shot& shot, const Settings& settings) {
  filmed(scene, shot, settings, 2);
  const auto counts = capture<uint>("sample counts", [&] { renderer().frame(scene, shot, settings); });
  return std::accumulate(counts.begin(), counts.end(), 0.0) / (shot.width * shot.height);
}

/// Stripes that are two pixels of 64 wide.
Scene stripedFloor(float radiance) {
  Material striped = glowing({radiance, radiance, radiance});
  striped.emissiveTexture = {.bitmap = bitmapOf(2, {{0, 0, 0, 0}, {255, 255, 255, 0}}), .scale = {1600, 1}};
  Scene scene = darkScene();
  add(scene, shapes::plane(), striped, {{50, 0, 20}, {}, {100, 1, 100}});
  return scene;
}

TEST(CoarseShading, HalvesTheRateAlongStripesAndQuartersItWhereTheyAreTooDarkToSee) {
  const Shot shot = shotFromAbove(2, 64);
  EXPECT_NEAR(samplesPerPixel(stripedFloor(0.5F), shot, coarse()), 0.5, 0.01);
  EXPECT_NEAR(samplesPerPixel(stripedFloor(0.0005F), shot, coarse()), 0.25, 0.01);
}

TEST(CoarseShading, QuartersTheRateWhereDetailIsOutOfFocus) {
  const Scene scene = stripedFloor(0.5F);
  Shot shot = shotOf({0, 2, 0}, {}, 64, 53);
  shot.camera.up = {0, 0, -1};
  Settings settings = coarse();
  EXPECT_GT(samplesPerPixel(scene, shot, settings), 0.49);
  settings.set("dof.enabled", true).set("dof.focus_distance", 0.3).set("dof.f_stop", 0.7).set("dof.focal_length", 200);
  settings.set("dof.max_blur", 30).set("dof.detail", 16);
  EXPECT_LT(samplesPerPixel(scene, shot, settings), 0.35);
}

TEST(CoarseShading, ShadesEachPixelAfterACut) {
  const Scene scene = stripedFloor(0);
  Shot shot = shotFromAbove(2, 64);
  filmed(scene, shot, coarse(), 2);
  shot.cut = true;
  EXPECT_EQ(capture<uint>("sample counts", [&] { renderer().frame(scene, shot, coarse()); }).at(0), 64 * 64);
}

TEST(CoarseShading, NeverJoinsTwoObjectsInAPictureOfAnySize) {
  Scene scene = darkScene();
  add(scene, shapes::knot(), glowing({0.8F, 0.6F, 0.2F}));
  add(scene, shapes::cube(), glowing({0.1F, 0.2F, 0.4F}), {{0.3, 0, -3}, facing({1, 0.3, 2}), {1.7, 1.2, 1}});
  for (const uvec2 size : {uvec2(1, 1), uvec2(3, 70), uvec2(65, 65), uvec2(130, 67), uvec2(127, 2)}) {
    const Shot shot = stageShot(size.x, size.y);
    const Picture whole = filmed(scene, shot, coarse().set("coarse.enabled", false), 3);
    EXPECT_FALSE(ran("coarse samples") || ran("expand samples") || ran("measure detail"));
    EXPECT_EQ(differingPixels(filmed(scene, shot, coarse("255"), 3), whole), 0U) << size.x << " " << size.y;
    EXPECT_TRUE(ran("coarse samples"));
  }
}

TEST(CoarseShading, StaysWithinItsToleranceOfALitPicture) {
  Stage stage = makeStage();
  stage.scene.addSun({1, 2, 1}, 2);
  const Shot shot = stageShot(256, 192);
  for (const bool decal : {false, true}) {
    if (decal) stage.scene.addEffect(Decal{.size = {3, 3, 3}, .roughness = 1}, {{0, -1, 1}, facing({0, -1, 0})});
    Settings settings = coarse().set("ao.enabled", true).set("shadows.enabled", true).set("shadows.resolution", 512);
    EXPECT_LT(samplesPerPixel(stage.scene, shot, settings), 0.8);
    const Picture picture = filmed(stage.scene, shot, settings, 4);
    // An error of two steps everywhere would be 42.1 dB.
    EXPECT_GT(displayedPsnr(picture, filmed(stage.scene, shot, settings.set("coarse.enabled", false), 4)), 42.1);
  }
}

}  // namespace
}  // namespace kerare::test
