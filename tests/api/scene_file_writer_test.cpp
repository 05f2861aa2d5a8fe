#include "kerare/scene_file_writer.hpp"

#include <gmock/gmock.h>

#include "support/files.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

TEST(SceneFileWriter, WritesWhatPeopleWould) {
  SceneFileWriter writer("here");
  writer.addModel("here/parts/a \"b\".glb", {.variant = "red"});
  writer.addLight({.type = Light::Type::Spot, .intensity = 0.3F, .range = 1e20F}, {.translation = {0, 2, 0}});
  EXPECT_EQ(writer.text({.preset = "draft", .changes = {{"samples", "3"}}}), R"(version = 1
preset = "draft"

[[light]]
intensity = 0.3
position = [0.0, 2.0, 0.0]
range = 1e+20
type = "spot"

[[model]]
file = "parts/a \"b\".glb"
variant = "red"

[settings]
samples = 3
)");
}

void expectSameDirection(const SceneFile& back, const SceneFile& first) {
  for (const SettingInfo& info : Settings::describe()) {
    if (info.type == SettingInfo::Type::Path) continue;
    EXPECT_EQ(back.settings().get(info.key), first.settings().get(info.key)) << info.key;
  }
  EXPECT_EQ(back.keyframes.size(), first.keyframes.size());
  EXPECT_EQ(back.cuts.size(), first.cuts.size());
  ASSERT_EQ(back.cameras.size(), first.cameras.size());
  for (std::size_t i = 0; i < back.cameras.size(); ++i) {
    for (const double time : {0.0, 0.7, 5.0, 30.0}) EXPECT_EQ(back.cameras[i].at(time), first.cameras[i].at(time));
  }
}

TEST(SceneFileWriter, MovesEachVersionOneFileToAnotherFolder) {
  for (const char* name : {"scene", "baked", "characters", "effects", "outdoors", "ui"}) {
    SCOPED_TRACE(name);
    const auto path = sourceFolder() / "tests/api/version-1" / (name + std::string(".toml"));
    Scene first;
    const SceneFile direction = loadSceneFile(first, path);
    const Scratch folder;
    SceneFileWriter writer(folder.path());
    writer.addSceneFile(path);
    Scene back;
    expectSameDirection(loadSceneFile(back, folder.write("a.toml", writer.text(direction))), direction);
    EXPECT_EQ(back.statistics().nodes, first.statistics().nodes);
    EXPECT_EQ(back.statistics().textures, first.statistics().textures);
    EXPECT_EQ(back.bounds().high, first.bounds().high);
  }
}

TEST(SceneFileWriter, KeepsTheCameraWorkOfADemo) {
  Scene scene;
  const SceneFile direction = loadSceneFile(scene, "demo:station");
  ASSERT_FALSE(direction.cameras.empty());
  const Scratch folder;
  SceneFileWriter writer(folder.path());
  writer.addModel("demo:station");
  expectSameDirection(loadSceneFile(scene, folder.write("a.toml", writer.text(direction))), direction);
}

TEST(SceneFileWriter, ChangesOnlyWhatDiffers) {
  const Scratch folder;
  const auto path =
      folder.write("a.toml", "version = 1\nlight = [{}, { range = 3, width = 2 }]\nparticles.preset = 'smoke'");
  SceneFileWriter writer(folder.path());
  writer.addSceneFile(path);
  writer.changeLight(1, {.range = 3, .width = 2}, {.width = 2, .shaft = {.mie = 1}});
  const auto smoke = ParticleEmitter::preset("smoke");
  ParticleEmitter thicker = smoke;
  thicker.rate = 77;
  writer.changeEffect(0, smoke, thicker);
  Scene scene;
  loadSceneFile(scene, folder.write("b.toml", writer.text()));
  const std::vector<NodeId> nodes = scene.describe(NodeId::None).children;
  EXPECT_EQ(scene.light(nodes.at(0)), Light());
  EXPECT_EQ(scene.light(nodes.at(1)), (Light{.width = 2, .shaft = {.mie = 1}}));
  EXPECT_THAT(writer.text(), testing::EndsWith("[[particles]]\npreset = \"smoke\"\nrate = 77.0\n"));
}

TEST(SceneFileWriter, RefusesWhatNoFileCanSayAndStaysAsItWas) {
  SceneFileWriter writer(".");
  writer.addModel("demo:materials");
  const std::string before = writer.text();
  EXPECT_EQ(errorOf([&] { writer.addEffect(Decal::preset("poster")); }),
            "decal: 'texture' is in no file that the writer was told of");
  EXPECT_THAT(errorOf([&] { writer.addEffect(Fog(), {.scale = {2, 2, 2}}); }), HasSubstr("cannot scale"));
  EXPECT_THAT(errorOf([&] { writer.addLight({.intensity = -1}); }), HasSubstr("light: 'intensity' must be"));
  EXPECT_THAT(errorOf([&] { writer.changeLight(0, {}, {}); }), HasSubstr("no [[light]] of index 0"));
  EXPECT_THAT(errorOf([&] { writer.changeMaterial(0, {}, {.roughness = 2}); }), HasSubstr("'roughness' must be"));
  EXPECT_THAT(errorOf([&] { writer.changeMaterial(0, {}, {.normalTexture = {.uvSet = 1}}); }),
              HasSubstr("'normal_texture' has a sampler, a UV set"));
  EXPECT_THAT(errorOf([&] { writer.changeMaterial(0, {.layers = {{}}}, {}); }), HasSubstr("only add layers"));
  EXPECT_THAT(errorOf([&] { writer.addOutdoors({Terrain{.material = {.metallic = 1}}}); }), HasSubstr("terrain: "));
  EXPECT_THAT(errorOf([&] { writer.addSceneFile("absent.toml"); }), HasSubstr("absent.toml"));
  EXPECT_THAT(errorOf([&] { std::ignore = writer.text({.preset = "best"}); }), HasSubstr("'preset' is 'best'"));
  EXPECT_THAT(errorOf([&] { std::ignore = writer.text({.changes = {{"sampels", "3"}}}); }), HasSubstr("'samples'"));
  EXPECT_EQ(writer.text(), before);
}

}  // namespace
}  // namespace kerare::test
