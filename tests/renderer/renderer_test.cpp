#include <gmock/gmock.h>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

TEST(Renderer, AStillIsTheSameBytesWhateverCameBefore) {
  Scene scene;
  scene.load("demo:lights");
  scene.setEnvironment(Environment::studio());
  const Shot shot{.camera = scene.frame(1), .width = 120, .height = 120};
  const Picture first = Renderer().still(scene, shot);
  renderer().frame(scene, shotOf({1, 1, 1}));
  EXPECT_EQ(renderer().still(scene, shot).srgb8, first.srgb8);
}

TEST(Renderer, ThePortablePathsDrawTheSameStandardFrames) {
  Scene scene;
  scene.load("demo:lights");
  scene.setEnvironment(Environment::studio());
  scene.addSun({1, 1, 1}, 20);
  Shot shot{.camera = scene.frame(1), .width = 120, .height = 120};
  for (int i = 0; i < 3; ++i) {
    shot.cut = i == 0;
    shot.camera.eye.x += 0.3;
    EXPECT_GT(psnr(renderer().frame(scene, shot), portableRenderer().frame(scene, shot)), 45);
  }
}

TEST(Renderer, AnEmptySceneRasterizesNothing) {
  renderer().frame(darkScene(), shotOf({0, 0, 1}));
  EXPECT_FALSE(ran("triangles") || ran("cull") || ran("shadow") || ran("ao ") || ran("light"));
}

TEST(Renderer, DrawsAnySize) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(), glowing({0.5F, 0.5F, 0.5F}));
  scene.setEnvironment({.color = {0.1F, 0.1F, 0.1F}});
  for (const uvec2 size : {uvec2(1, 1), uvec2(1, 37), uvec2(301, 3), uvec2(33, 17)}) {
    for (const char* method : {"scalable", "horizon", "adaptive"}) {
      const Shot shot{.camera = {.eye = {0, 0, 1.5}}, .width = size.x, .height = size.y, .format = PixelFormat::Linear};
      const Settings settings = settingsOf("standard", {{"exposure.auto", "false"}, {"ao.method", method}});
      renderer().frame(scene, shot, settings);
      EXPECT_NEAR(centerOf(renderer().frame(scene, shot, settings)).y, 0.5, 0.02) << size.x;
    }
  }
}

TEST(Renderer, RefusesAnImpossibleShotAndCarriesOn) {
  const Scene scene = darkScene();
  EXPECT_THAT(errorOf([&] { renderer().still(scene, shotOf({}, {})); }), HasSubstr("same point"));
  EXPECT_THAT(errorOf([&] { renderer().still(scene, shotOf({0, 0, 1}, {}, 0)); }), HasSubstr("0x0"));
  EXPECT_THAT(errorOf([&] { renderer().still(scene, shotOf({0, 0, NAN})); }), HasSubstr("finite"));
  EXPECT_THAT(errorOf([&] { renderer().still(scene, shotOf({0, 0, 1}, {}, 8, 180)); }), HasSubstr("180"));
  EXPECT_EQ(renderer().still(scene, shotOf({0, 0, 1})).width, 65U);
}

TEST(Renderer, MemoryThatCannotBeHadIsAnErrorFromWhichItRecovers) {
  Renderer own;
  Scene scene = darkScene();
  add(scene, shapes::cube(), glowing({1, 1, 1}));
  Shot shot = shotOf({0, 0, 3}, {}, 16384);
  if (own.deviceName().starts_with("llvmpipe")) {
    EXPECT_THAT(errorOf([&] { own.frame(scene, shot, rawSettings()); }),
                testing::ContainsRegex("out of memory|too large for the device"));
  }
  EXPECT_EQ(centerOf(own.still(scene, shotOf({0, 0, 3}), rawSettings())).y, 1);
}

TEST(Settings, EveryKeyTakesItsOwnValueAndTheEndsOfItsRange) {
  for (const SettingInfo& info : Settings::describe()) {
    Settings settings;
    const std::string value = settings.get(info.key);
    EXPECT_EQ(settings.set(info.key, value).get(info.key), value);
    EXPECT_TRUE(info.help.ends_with('.')) << info.key;
    if (info.type != SettingInfo::Type::Number && info.type != SettingInfo::Type::Integer) continue;
    settings.set(info.key, info.low).set(info.key, info.high);
    EXPECT_THAT(errorOf([&] { settings.set(info.key, info.high * 2 + 1); }), HasSubstr(info.key));
  }
  EXPECT_THAT(errorOf([] { Settings().set("shadow.local_light", 1); }),
              HasSubstr("did you mean 'shadows.local_lights'"));
  EXPECT_THAT(errorOf([] { Settings("best"); }), HasSubstr("draft, standard"));
}

}  // namespace
}  // namespace kerare::test
