#include <fmt/format.h>

#include "stages/output/smaa/area_tables.hpp"
#include "stages/output/smaa/params.h"
#include "stages/output/upscale/upscale.hpp"
#include "support/filming.hpp"
#include "support/lacking.hpp"

namespace kerare::test {
namespace {

/// The mean of 4x4 samples in each pixel.
Picture supersampled(const Scene& scene, Shot shot) {
  shot.width *= 4;
  shot.height *= 4;
  const Picture large = renderer().still(scene, shot, plainSettings());
  return pictureOf(shot.width / 4, shot.height / 4, [&](unsigned x, unsigned y) {
    vec4 sum(0);
    for (unsigned i = 0; i < 16; ++i) sum += pixel(large, 4 * x + i % 4, 4 * y + i / 4);
    return sum / 16.0F;
  });
}

/// The last of some frames, in which the camera's target moves sideways by `pan` each and ends where the shot has it.
Picture afterFrames(int count, const Scene& scene, Shot shot, const Settings& settings, double pan = 0) {
  Picture picture;
  for (int i = 1 - count; i <= 0; ++i) {
    shot.cut = i == 1 - count;
    shot.camera.target.x = pan * i;
    picture = renderer().frame(scene, shot, settings);
  }
  return picture;
}

TEST(AntiAliasing, EachMethodComesCloserToTheSupersampledPicture) {
  Scene scene = darkScene();
  add(scene, shapes::knot(), glowing({0.8F, 0.6F, 0.2F}));
  add(scene, shapes::cube(), glowing({0.1F, 0.2F, 0.4F}), {{0.3, 0, -3}, facing({1, 0.3, 2}), {1.7, 1.2, 1}});
  const Shot shot = stageShot(160, 120);
  const Picture reference = supersampled(scene, shot);
  const auto score = [&](int frames, Changes changes) {
    const double db = displayedPsnr(afterFrames(frames, scene, shot, plainSettings(changes), 0.004), reference);
    RecordProperty(changes.size() > 0 ? changes.begin()->first : "none", std::to_string(db));
    return db;
  };
  const double none = score(1, {});
  EXPECT_GT(score(1, {{"fxaa.enabled", "true"}}), none + 1);
  EXPECT_GT(score(16, {{"taa.enabled", "true"}}), none + 1);
  const double smaa = score(1, {{"smaa.enabled", "true"}});
  EXPECT_GT(smaa, none + 2);
  EXPECT_GT(score(2, {{"smaa.temporal", "true"}, {"smaa.enabled", "true"}}), smaa + 1);
}

TEST(Smaa, RebuildsTheCoverageOfAStraightEdgeAtAnySlope) {
  for (const double degrees : {4, 20, 42, 48, 80, 100, 132, 138, 172}) {
    Scene scene = darkScene();
    const double half = glm::radians(degrees) / 2;
    add(scene, shapes::plane(), glowing({1, 1, 1}),
        {{100 * std::sin(2 * half), 0, 100 * std::cos(2 * half)},
         {0, std::sin(half), 0, std::cos(half)},
         {100, 1, 100}});
    Shot shot = shotFromAbove(64, 64);
    shot.camera.up = {0, 0, -1};
    const Picture reference = supersampled(scene, shot);
    const double none = psnr(renderer().still(scene, shot, plainSettings()), reference);
    const double single = psnr(renderer().still(scene, shot, plainSettings({{"smaa.enabled", "true"}})), reference);
    const double temporal = psnr(
        afterFrames(2, scene, shot, plainSettings({{"smaa.enabled", "true"}, {"smaa.temporal", "true"}})), reference);
    RecordProperty(fmt::format("at_{}", degrees), fmt::format("{:.1f} {:.1f} {:.1f}", none, single, temporal));
    EXPECT_GT(single, none + 6) << degrees;
    EXPECT_GT(temporal, none + 6) << degrees;
  }
}

TEST(Smaa, ItsTablesHoldTheAreasUnderKnownLines) {
  const auto areas = [](const AreaTable& table, uvec2 texel) {
    const std::size_t at = 2 * (std::size_t{texel.y} * table.size.x + texel.x);
    return dvec2(table.texels.at(at), table.texels[at + 1]) / 255.0;
  };
  // A step of four pixels falls by a quarter in each, from half a pixel inside the edge.
  const uvec2 step = uvec2(CROSSING_IN, CROSSING_OUT) * uint{STRAIGHT_DISTANCES};
  const AreaTable straight = straightAreaTable();
  EXPECT_LT(glm::distance(areas(straight, step + uvec2(0, 3)), dvec2(0.375, 0)), 0.003);
  EXPECT_LT(glm::distance(areas(straight, step + uvec2(2, 1)), dvec2(0, 0.125)), 0.003);
  EXPECT_EQ(areas(straight, {5, 5}), dvec2(0));
  EXPECT_LT(glm::distance(areas(diagonalAreaTable(), {5, 5}), dvec2(0.125)), 0.003);
}

TEST(Upscaling, BeatsBilinearAgainstTheSupersampledPicture) {
  const Stage stage = makeStage();
  const Picture reference = supersampled(stage.scene, stageShot(192, 144));
  const Picture small = renderer().still(stage.scene, stageShot(128, 96), plainSettings({{"samples", "8"}}));
  const Picture bilinear = pictureOf(192, 144, [&](unsigned x, unsigned y) {
    const vec2 at = glm::clamp((vec2(x, y) + 0.5F) / 1.5F - 0.5F, vec2(0), vec2(126.999, 94.999));
    const auto row = [&](unsigned j) {
      return glm::mix(pixel(small, uvec2(at).x, j), pixel(small, uvec2(at).x + 1, j), glm::fract(at.x));
    };
    return glm::mix(row(uvec2(at).y), row(uvec2(at).y + 1), glm::fract(at.y));
  });
  Settings settings = plainSettings({{"samples", "8"}, {"resolution.scale", "0.6667"}});
  const double sharpened = displayedPsnr(renderer().still(stage.scene, stageShot(192, 144), settings), reference);
  const double enlarged = displayedPsnr(
      renderer().still(stage.scene, stageShot(192, 144), settings.set("resolution.sharpen", 0)), reference);
  RecordProperty("db", fmt::format("{:.1f}, unsharpened {:.1f}, bilinear {:.1f}", sharpened, enlarged,
                                   displayedPsnr(bilinear, reference)));
  EXPECT_GT(enlarged, displayedPsnr(bilinear, reference) + 0.5);
  EXPECT_GT(sharpened, enlarged);
}

TEST(Upscaling, InHalfFloatsIsWithinAStepOfTheFallback) {
  Scene scene;
  add(scene, shapes::knot(), {.baseColor = {0.9F, 0.3F, 0.1F}});
  const Shot shot{.camera = scene.frame(1), .width = 96, .height = 96};
  const Settings settings = settingsOf("draft", {{"resolution.scale", "0.6"}, {"resolution.sharpen", "0"}});
  const Picture halves = gpuRenderer().still(scene, shot, settings);
  const Picture floats = rendererWithout("cpu-paths,half-floats").still(scene, shot, settings);
  EXPECT_EQ(differingPixels(halves, floats, 1), 0U);
}

TEST(Upscaling, ReadsTexturesAsSharplyAsTheFullSizeDoes) {
  // Stripes of two pixels of the full picture, which the next level of the texture has lost.
  Material striped = glowing({1, 1, 1});
  striped.emissiveTexture = {
      .bitmap = bitmapOf(2, {{0, 0, 0, 0}, {255, 255, 255, 0}, {0, 0, 0, 0}, {255, 255, 255, 0}}),
      .offset = {0.25F, 0},
      .scale = {32, 32}};
  Scene scene = darkScene();
  add(scene, shapes::plane(), striped);
  const auto contrast = [&](unsigned size, Changes changes) {
    const Picture picture = renderer().still(scene, shotFromAbove(2, size), plainSettings(changes));
    return std::abs(centerOf(picture).y - 0.5F);
  };
  EXPECT_LT(contrast(32, {}), 0.05);
  EXPECT_GT(contrast(64, {{"resolution.scale", "0.5"}}), 0.4);
}

TEST(Sharpening, RaisesAFaintEdgeAndLeavesAFullOneWithoutAHalo) {
  const auto besideEdge = [](float dark, float bright) {
    Scene scene;
    scene.setEnvironment({.color = {dark, dark, dark}});
    add(scene, shapes::plane(), glowing({bright, bright, bright}), {{1, 0, 0}});
    const Picture picture = renderer().still(scene, shotFromAbove(2, 16), plainSettings({{"display.sharpen", "1"}}));
    return vec3(pixel(picture, 7, 8).y / dark, pixel(picture, 8, 8).y / bright, pixel(picture, 10, 8).y / bright);
  };
  const vec3 faint = besideEdge(0.2F, 0.3F);
  EXPECT_LT(faint.x, 0.9);
  EXPECT_GT(faint.y, 1.1);
  EXPECT_NEAR(faint.z, 1, 0.01);
  EXPECT_NEAR(besideEdge(0.2F, 1).y, 1, 0.02);
}

TEST(DynamicResolution, SettlesJustUnderItsFrameTimeAndIgnoresASpike) {
  const ResolutionSettings settings{.frameTime = 20, .minScale = 0.25F};
  DynamicResolution resolution;
  const auto run = [&](double pixelCost) {
    double time = 0;
    for (int i = 0; i < 40; ++i) resolution.took(time = 6 + pixelCost * std::pow(resolution.scale(settings), 2));
    return time;
  };
  EXPECT_NEAR(run(60), 18, 2);
  const float settled = resolution.scale(settings);
  resolution.took(500);
  EXPECT_EQ(resolution.scale(settings), settled);
  EXPECT_NEAR(run(25), 18, 2);
  run(5);
  EXPECT_EQ(resolution.scale(settings), 1);
}

TEST(DynamicResolution, FallsToItsFloorWhenNoFrameIsFastEnoughAndKeepsTheHistory) {
  const Stage stage = makeStage();
  const Settings settings = plainSettings({{"resolution.frame_time", "0.001"}, {"taa.enabled", "true"}});
  Shot shot = stageShot(64, 48);
  shot.view = 8;
  for (int i = 0; i < 3; ++i) renderer().frame(stage.scene, shot, settings);
  EXPECT_FALSE(ran("upscale"));
  EXPECT_EQ(capture<uvec2>("previous taa", [&] { renderer().frame(stage.scene, shot, settings); }).size(), 64 * 48);
  EXPECT_EQ(capture<uvec2>("color", [&] { renderer().frame(stage.scene, shot, settings); }).size(), 32 * 24);
}

TEST(Interlacing, RebuildsAStillPictureOfAnyWidthFromHalfOfItsPixels) {
  Stage stage = makeStage();
  addCard(stage.scene, {0.5, 0, 2}, 0.02, 9, {0, 0.5F, 0});
  const Settings settings = plainSettings({{"resolution.interlace", "true"}});
  for (const unsigned width : {64U, 65U}) {
    const Shot shot = stageShot(width, 48);
    const Picture whole = renderer().still(stage.scene, shot, plainSettings());
    const double db = displayedPsnr(afterFrames(8, stage.scene, shot, settings), whole);
    RecordProperty(fmt::format("db_{}", width), std::to_string(db));
    EXPECT_GT(db, 38) << width;
    EXPECT_EQ(capture<uvec2>("color", [&] { renderer().frame(stage.scene, shot, settings); }).size(),
              (width + 1) / 2 * 48);
  }
}

TEST(Interlacing, OnASlowPanBeatsDoublingColumns) {
  const Stage stage = makeStage();
  const Shot shot = stageShot(160, 120);
  const Picture reference = supersampled(stage.scene, shot);
  const Picture whole = renderer().still(stage.scene, shot, plainSettings());
  const double doubled =
      displayedPsnr(pictureOf(160, 120, [&](unsigned x, unsigned y) { return pixel(whole, x & ~1U, y); }), reference);
  const double interlaced = displayedPsnr(
      afterFrames(8, stage.scene, shot, plainSettings({{"resolution.interlace", "true"}}), 0.01), reference);
  RecordProperty(
      "db", fmt::format("{:.1f}, doubled {:.1f}, whole {:.1f}", interlaced, doubled, displayedPsnr(whole, reference)));
  EXPECT_GT(interlaced, doubled + 1.5);
  const Settings temporal = plainSettings({{"resolution.interlace", "true"}, {"taa.enabled", "true"}});
  for (const double pan : {0.0, 0.01}) {
    const double smoothed = displayedPsnr(afterFrames(24, stage.scene, shot, temporal, pan), reference);
    RecordProperty(pan > 0 ? "taa_db" : "resting_taa_db", std::to_string(smoothed));
    EXPECT_GT(smoothed, interlaced + 1) << pan;
  }
}

TEST(Interlacing, AMovingObjectLeavesNoComb) {
  Scene scene = darkScene();
  const NodeId mover = add(scene, shapes::cube(), glowing({1, 1, 1}));
  Picture picture;
  for (int i = 0; i < 4; ++i) {
    scene.setTransform(mover, {{9.0 * i - 14, 0, 0}, {}, {6, 1, 6}});
    picture = renderer().frame(scene, shotFromAbove(64, 64), plainSettings({{"resolution.interlace", "true"}}));
  }
  for (unsigned x = 0; x < 64; ++x) {
    if (std::abs(std::abs(x + 0.5 - 45) - 6) < 1) continue;
    EXPECT_NEAR(pixel(picture, x, 32).y, std::abs(x + 0.5 - 45) < 6 ? 1 : 0, 0.01) << x;
  }
}

}  // namespace
}  // namespace kerare::test
