#include "kerare/scene_file.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "api/internals.hpp"
#include "io/scene_file_reader.hpp"
#include "scene/scene_data.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

std::filesystem::path versionOne() { return sourceFolder() / "tests/api/version-1/scene.toml"; }

TEST(SceneFile, VersionOnePlacesModels) {
  Scene scene;
  const SceneFile file = loadSceneFile(scene, versionOne());
  EXPECT_EQ(scene.statistics().instances, 3);
  const Content& content = Internals::of(scene).content();
  EXPECT_EQ(content.materials[content.instances[0].material].name, "red");
  // The clip has ended on a slide of 4, of which half counts; then come the scale and the quarter turn.
  scene.setTime(5);
  EXPECT_NEAR(scene.bounds().high.y, (2 + 1) * 2, 1e-5);
  EXPECT_NEAR(scene.bounds().high.x, 10, 1e-5);
  scene.remove(file.models[0]);
  EXPECT_NEAR(scene.bounds().high.x, 1, 1e-5);
}

TEST(SceneFile, VersionOneSetsLightAndSettings) {
  Scene scene;
  const Settings settings = loadSceneFile(scene, versionOne()).settings();
  EXPECT_EQ(settings.get("taa.enabled"), "false");
  EXPECT_EQ(settings.get("samples"), "2");
  EXPECT_EQ(settings.get("exposure.compensation"), "-0.5");
  EXPECT_EQ(settings.get("background.color"), "0.25,0.5,1");
  EXPECT_EQ(settings.get("fxaa.enabled"), "false");
  const Environment environment = scene.environment();
  EXPECT_EQ(environment, (Environment{environment.panorama, {1, 0.5, 0.25}, -90}));
  EXPECT_EQ(environment.panorama->width, 2);

  const auto& lights = Internals::of(scene).content().lights;
  const Light& spot = lights[0].light;
  EXPECT_EQ(
      spot,
      (Light{Light::Type::Spot, {1, 0.5, 0}, 2, 20, 10, 30, 1, 1, 0.125, 0.53F, false, spot.profile, spot.projection}));
  EXPECT_NEAR(spot.profile->candela[0], 100, 1e-3);
  EXPECT_EQ(spot.projection->rgba[1], 255);
  EXPECT_EQ(lights[1].light, (Light{.type = Light::Type::Rectangle, .width = 2, .height = 3}));
  EXPECT_EQ(lights[2].light, (Light{.type = Light::Type::Sun, .angularSize = 2}));
  EXPECT_EQ(lights[0].worldFromLight[3].y, 3);
  EXPECT_NEAR(lights[0].worldFromLight[2].y, 1, 1e-9);
  EXPECT_NEAR(lights[1].worldFromLight[2].y, 1, 1e-9);
  EXPECT_NEAR(lights[2].worldFromLight[2].x, -1, 1e-9);
}

TEST(SceneFile, VersionOneMovesAndCutsCameras) {
  Scene scene;
  const SceneFile file = loadSceneFile(scene, versionOne());
  EXPECT_EQ(file.cameras.at(0).at(0.5), (Camera{{1, 1, 8}, {0, 1, 0}, {0, 1, 0}, 35, 0, 0.5, 100, "dolly"}));
  EXPECT_EQ(file.cameras.at(1).at(7), (Camera{{0, 9, 0}, {}, {0, 0, -1}, 40, 6, 0, 0, "plan"}));
  EXPECT_EQ(file.cuts.at(0).time, 1.5);
  EXPECT_EQ(file.cuts.at(0).camera, "plan");
}

TEST(SceneFile, ErrorsGiveTheLineAndLeaveTheSceneAlone) {
  const Scratch folder;
  Scene scene;
  const auto errorFor = [&](const std::string& text) {
    return errorOf([&] { loadSceneFile(scene, folder.write("s.toml", text)); });
  };
  EXPECT_THAT(errorFor(""), EndsWith("s.toml: line 1: a scene file must start with version = 1"));
  EXPECT_THAT(errorFor("version = 2\nnew = 1"), HasSubstr("line 1: 'version' must be the number 1"));
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"[[light]]\n\nintensty = 3", "line 4: unknown key 'intensty'; did you mean 'intensity'?"},
           {"[[lights]]", "line 2: unknown key 'lights'; did you mean 'light'?"},
           {"[settings]\nsampels = 3", "line 3: unknown setting 'sampels'; did you mean 'samples'?"},
           {"[settings]\nsamples = 0", "line 3: samples: '0' is not a number from 1"},
           {"[[light]]\nposition = [1, nan, 2]", "line 3: 'position' must be three numbers"},
           {"[[light]]\ntype = 'lamp'", "line 3: 'type' is 'lamp', and must be one of point, spot"},
           {"[[light]]\ntarget = [0, 0, 0]", "line 3: 'target' gives the light no direction"},
           {"[[light]]\n[[light]]\nprofile = 'no.ies'", "line 4: " + (folder / "no.ies").string() + ": cannot read"},
           {"[[model]]", "line 2: 'file' is missing"},
           {"[[camera]]\n[[camera.key]]\ntime = 1\n[[camera.key]]\ntime = 1", "line 6: 'time' must be later"},
           {"[[camera]]\nname = 'wide'\n[[cut]]\ntime = 1\ncamera = 'wde'", "line 6: there is no camera 'wde'; did"},
           {"preset = ", "s.toml: line 2: "},
           {std::string(100000, '.'), "line 2: it has more than 4096 dots"}}) {
    EXPECT_THAT(errorFor("version = 1\n" + text), HasSubstr(message));
  }
  EXPECT_EQ(scene.statistics().nodes, 0);
}

TEST(SceneFile, PathsAreRelativeToItAndCanBeConfined) {
  const Scratch folder;
  std::filesystem::copy(versionOne().parent_path() / "parts/slide.png", folder / "a%20b.png");
  const auto known = Settings::describe();
  const auto setting = std::ranges::find(known, SettingInfo::Type::Path, &SettingInfo::type);
  ASSERT_NE(setting, known.end());
  const auto path = folder.write("in/s.toml", "version = 1\nsettings." + setting->key + " = '../a%20b.png'");
  Scene scene;
  EXPECT_TRUE(equivalent(loadSceneFile(scene, path).settings().get(setting->key), folder / "a%20b.png"));
  EXPECT_THAT(errorOf([&] { loadSceneFile(scene, path, true); }), HasSubstr("confined"));
}

RC_GTEST_PROP(SceneFile, DamageIsReadOrBlamedOnALine, ()) {
  Bytes bytes = readFile(versionOne());
  bytes[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, bytes.size()))] =
      *rc::gen::elementOf(std::string("09-e.,[]{}\"=x\n"));
  const std::string error = errorOf([&] { decodeSceneFile(bytes); });
  RC_ASSERT(error == "no error" || error.starts_with("line "));
}

RC_GTEST_PROP(CameraPath, MeetsEachKeyAndNeverOvershoots, ()) {
  CameraPath path;
  for (double time = 0; path.keys.size() < 5; time += *rc::gen::inRange(1, 50)) {
    path.keys.push_back({time, {.eye = {1.0 * *rc::gen::inRange(-99, 99), 0, 1}}});
  }
  for (std::size_t i = 0; i + 1 < path.keys.size(); ++i) {
    const CameraPath::Key& from = path.keys[i];
    const CameraPath::Key& to = path.keys[i + 1];
    RC_ASSERT(path.at(from.time) == from.camera);
    for (int step = 1; step < 10; ++step) {
      const double x = path.at(std::lerp(from.time, to.time, step / 10.0)).eye.x;
      RC_ASSERT((x - from.camera.eye.x) * (x - to.camera.eye.x) <= 0);
    }
  }
}

TEST(CameraPath, EasesAtItsEndsAndKeepsItsSpeedThroughAKey) {
  const CameraPath path{{{0, {.fov = 10}}, {1, {.fov = 20}}, {3, {.fov = 40}}}};
  EXPECT_NEAR((path.at(1e-4).fov - 10) / 1e-4, 0, 0.01);
  EXPECT_NEAR((20 - path.at(1 - 1e-4).fov) / 1e-4, 10, 0.01);
  EXPECT_NEAR((path.at(1 + 1e-4).fov - 20) / 1e-4, 10, 0.01);
  EXPECT_THROW(static_cast<void>(CameraPath().at(0)), Error);
}

}  // namespace
}  // namespace kerare::test
