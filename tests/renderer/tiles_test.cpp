#include <gmock/gmock.h>

#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// Dark at one side and bright at the other, so that tiles which metered themselves would differ.
Scene unevenlyLitBalls() {
  Scene scene;
  scene.setEnvironment({.color = {0.05F, 0.06F, 0.08F}});
  addBlock(scene, grey(0.6F), {0, -0.6, 0}, {9, 0.1, 9});
  for (int i = 0; i < 7; ++i) {
    add(scene, shapes::sphere(24), i == 5 ? glowing({30, 20, 10}) : grey(0.8F),
        {.translation = {i - 3.0, 0, i % 3 - 1.0}, .scale = {0.5, 0.5, 0.5}});
  }
  scene.addSun({1, 1, 0.5}, 0.3F);
  scene.addLight({.intensity = 8}, {.translation = {3, 1.5, 2}});
  return scene;
}

Shot wideShot(PixelFormat format = PixelFormat::Srgb8) {
  return {.camera = {.eye = {0, 2, 6}, .shiftY = 0.05}, .width = 200, .height = 120, .format = format};
}

double tiledAgainstWhole(const Scene& scene, const Shot& shot, Settings settings) {
  // FXAA comes before the meter, so it works at a guessed exposure in a whole picture and at the true one in a tile.
  settings.set("fxaa.enabled", "false");
  const Picture whole = renderer().still(scene, shot, settings);
  const double exposure = renderer().report().exposure;
  const Picture tiled = renderer().still(scene, shot, settings.set("tiles.size", 96));
  EXPECT_NEAR(renderer().report().exposure / exposure, 1, 1e-4);
  return psnr(whole, tiled);
}

TEST(Tiles, GiveThePictureThatIsDrawnWhole) {
  const Scene scene = unevenlyLitBalls();
  for (const char* preset : {"draft", "light", "standard"})
    EXPECT_GT(tiledAgainstWhole(scene, wideShot(), settingsOf(preset, {{"samples", "2"}})), 45) << preset;
  EXPECT_GT(tiledAgainstWhole(scene, wideShot(PixelFormat::Linear),
                              settingsOf("draft", {{"background.mode", "transparent"}, {"outlines.enabled", "true"}})),
            45);
}

TEST(Tiles, ShareTheLensOfTheWholePicture) {
  const Scene scene = unevenlyLitBalls();
  const Settings plain = settingsOf("draft", {{"shadows.enabled", "true"}});
  EXPECT_GT(tiledAgainstWhole(scene, wideShot(), Settings(plain).applyLook("cinematic")), 42);
  for (const auto& [key, value] :
       {std::pair("lens.distortion", 0.4), std::pair("lens.panini", 0.8), std::pair("lens.aberration", 3.0),
        std::pair("radial_blur.amount", 0.2), std::pair("gradient.amount", 1.0)})
    EXPECT_GT(tiledAgainstWhole(scene, wideShot(), Settings(plain).set(key, value)), 45) << key;
}

TEST(Tiles, ShareWidgetsAndTheGroundsBorder) {
  Scene scene;
  add(scene, shapes::cube(), grey(0.5F));
  scene.addUi({.widgets = {{.size = {130, 70}, .sprite = Widget::Sprite{.color = {0.5F, 0, 0}}}}, .height = 120});
  const Settings settings = settingsOf("draft", {{"ground.mode", "shadow"}, {"background.mode", "transparent"}});
  EXPECT_GT(tiledAgainstWhole(scene, wideShot(), settings), 45);
}

TEST(Tiles, DrawWhatIsWiderThanAnyImageAndCanBeCalledOff) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), glowing({1, 1, 1}), {.translation = {-1250, 0, 0}, .scale = {1250, 1, 9}});
  Shot shot = shotFromAbove(1, 4);
  shot.width = 40000;
  const Picture picture = renderer().still(scene, shot, rawSettings());
  EXPECT_NEAR(meanOf(picture).g, 0.25, 1e-4);
  EXPECT_EQ(pixel(picture, 19999, 2).g, 1);
  EXPECT_EQ(pixel(picture, 20000, 2).g, 0);

  std::vector<double> shares;
  EXPECT_FALSE(
      renderer().still(scene, shot, rawSettings(), [&](double share) { return shares.emplace_back(share) < 0.3; }));
  EXPECT_TRUE(shares.size() > 2 && std::ranges::is_sorted(shares));
}

}  // namespace
}  // namespace kerare::test
