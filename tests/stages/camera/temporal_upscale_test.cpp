#include "support/filming.hpp"

namespace kerare::test {
namespace {

Settings halfSize() { return plainSettings({{"taa.enabled", "true"}, {"resolution.scale", "0.5"}}); }

/// The last of some frames, in which the camera's target moves sideways by `pan` each and ends where the shot has it.
Picture afterAPan(const Scene& scene, Shot shot, const Settings& settings, double pan) {
  Picture picture;
  for (int i = -31; i <= 0; ++i) {
    shot.cut = i == -31;
    shot.camera.target.x = pan * i;
    picture = renderer().frame(scene, shot, settings);
  }
  return picture;
}

TEST(TemporalUpscaling, BeatsTheSpatialMethodAtRestAndInMotion) {
  const Stage stage = makeStage();
  const Shot shot = stageShot(160, 120);
  const Picture reference = renderer().still(stage.scene, shot, plainSettings({{"samples", "32"}}));
  for (const double pan : {0.0, 0.03}) {
    const double temporal = displayedPsnr(afterAPan(stage.scene, shot, halfSize(), pan), reference);
    EXPECT_TRUE(ran("temporal upscale") && !ran("taa"));
    const double spatial =
        displayedPsnr(afterAPan(stage.scene, shot, halfSize().set("resolution.temporal", false), pan), reference);
    EXPECT_TRUE(!ran("temporal upscale") && ran("taa"));
    RecordProperty(pan > 0 ? "moving_db" : "resting_db", std::to_string(temporal) + " " + std::to_string(spatial));
    EXPECT_GT(temporal, spatial + 3) << pan;
  }
}

TEST(TemporalUpscaling, ResolvesBarsThatAreAsNarrowAsItsSamplesAreApart) {
  Scene scene = darkScene();
  // Two pixels wide and two apart, and each astride two texels of the half-size frame, which sees them as even grey.
  for (int x = -15; x < 16; x += 4)
    add(scene, shapes::plane(), glowing({0.2F, 0.2F, 0.2F}), {{x + 1.0, 0, 0}, {}, {1, 1, 40}});
  Picture picture;
  for (int i = 0; i < 40; ++i) picture = renderer().frame(scene, shotFromAbove(32, 32), halfSize());
  EXPECT_GT(pixel(picture, 17, 16).y, 0.15);
  EXPECT_LT(pixel(picture, 19, 16).y, 0.05);
}

TEST(TemporalUpscaling, IsChosenOnlyForALargeMovingPictureWhoseScaleIsLeftOpen) {
  const Scene scene = darkScene();
  const Settings open = plainSettings({{"taa.enabled", "true"}, {"raw", "false"}, {"resolution.scale", "0"}});
  const auto pixelsRendered = [&](unsigned side, const Settings& settings) {
    return capture<float>("depth", [&] { renderer().frame(scene, shotFromAbove(2, side), settings); }).size();
  };
  EXPECT_EQ(pixelsRendered(480, open), 480 * 480);
  EXPECT_EQ(pixelsRendered(600, open), 480 * 480);
  EXPECT_EQ(pixelsRendered(900, open), 600 * 600);
  for (const auto& [key, value] : {std::pair("resolution.scale", "1"), std::pair("taa.enabled", "false"),
                                   std::pair("resolution.temporal", "false"), std::pair("raw", "true")})
    EXPECT_EQ(pixelsRendered(500, Settings(open).set(key, value)), 500 * 500) << key;
  renderer().still(scene, shotFromAbove(2, 500), open);
  EXPECT_FALSE(ran("upscale") || ran("temporal upscale"));
}

}  // namespace
}  // namespace kerare::test
