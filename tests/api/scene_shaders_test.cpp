#include <gmock/gmock.h>

#include "api/internals.hpp"
#include "scene/scene_data.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

constexpr const char* tintingShader = R"(#pragma kerare 1
uniform vec3 tint; uniform float amount; uniform bool on; uniform ColorTexture map;
void surface(Point point, inout Surface surface) { surface.color = tint; })";
constexpr const char* countingShader = "#pragma kerare 1\nvoid compute(Pixel pixel) { addToWord(0, 1); }";

constexpr const char* sceneWithShaders = R"(version = 1
[[model]]
file = "demo:materials"
shader_values = [0.5, 2]
[model.material.shader]
file = "tint.glsl"
values = { tint = [1, 0.5, 0], amount = 0.1, on = true }
textures = { map = "map.png" }

[[decal]]
shader = { file = "tint.glsl" }

[[particles]]
shader = { file = "tint.glsl", values = { amount = 3 } }

[[pass]]
name = "count"
place = "before_tone_curve"
threads = [4, 2]
words = 8
shader = { file = "count.glsl" }
)";

class SceneShaders : public testing::Test {
 protected:
  SceneShaders() {
    folder.write("tint.glsl", tintingShader);
    folder.write("count.glsl", countingShader);
    Picture{.width = 1, .height = 1, .srgb8 = {1, 2, 3, 255}}.save(folder / "map.png");
  }

  std::string errorIn(const std::string& text, bool confine = false) {
    return errorOf([&] { loadSceneFile(scene, folder.write("bad.toml", "version = 1\n" + text), confine); });
  }

  static void expectAllOfIt(const Scene& loaded, NodeId model) {
    const ShaderUse use = loaded.material(loaded.materials(model).at(0)).shader;
    EXPECT_EQ(use.values, (decltype(use.values){{"amount", {0.1F}}, {"on", {1}}, {"tint", {1, 0.5F, 0}}}));
    EXPECT_THAT(use.textures.at("map").bitmap->rgba, testing::ElementsAre(1, 2, 3, 255));
    EXPECT_EQ(Internals::of(loaded).content().instances[0].shaderValues, vec4(0.5, 2, 0, 0));
    const ShaderPass pass = loaded.passes().at(0);
    EXPECT_EQ(pass, (ShaderPass{"count", ShaderPass::Place::BeforeToneCurve, {pass.shader.code}, {4, 2}, 8}));
    const Effects& effects = Internals::of(loaded).content().effects;
    EXPECT_TRUE(effects.of<Decal>()[0].as<Decal>().shader.code);
    EXPECT_EQ(effects.of<ParticleEmitter>()[0].as<ParticleEmitter>().shader.values.at("amount"), std::vector{3.0F});
  }

  Scratch folder;
  Scene scene;
};

TEST_F(SceneShaders, AreReadAndWrittenAgain) {
  const auto file = folder.write("scene.toml", sceneWithShaders);
  const NodeId model = loadSceneFile(scene, file).models.at(0);
  expectAllOfIt(scene, model);
  EXPECT_EQ(scene.shaderFiles().size(), 2);

  const Scratch elsewhere;
  SceneFileWriter merged(elsewhere.path());
  merged.addSceneFile(file);
  SceneFileWriter built(elsewhere.path());
  const Material after = scene.material(scene.materials(model).at(0));
  Material before = after;
  before.shader = {};
  built.addModel("demo:materials");
  built.nameFile(after.shader.textures.at("map").bitmap, folder / "map.png");
  built.changeMaterial(0, before, after);
  built.setShaderValues(0, {0.5F, 2, 0, 0});
  built.addPass(scene.passes().at(0));
  built.addEffect(Decal{.shader = {after.shader.code}});
  built.addEffect(ParticleEmitter{.shader = {after.shader.code, {{"amount", {3}}}}});
  for (const SceneFileWriter* writer : {&merged, &built}) {
    Scene again;
    expectAllOfIt(again, loadSceneFile(again, elsewhere.write("again.toml", writer->text())).models.at(0));
  }

  before.shader.code = makeShader(tintingShader);
  EXPECT_THAT(errorOf([&] { built.changeMaterial(0, after, before); }), HasSubstr("is in no file"));
}

TEST_F(SceneShaders, ConfinementRefusesEveryOne) {
  for (const char* owner :
       {"[[model]]\nfile = 'demo:materials'\n[model.material]", "[[decal]]", "[[particles]]", "[[pass]]\nname = 'a'"})
    EXPECT_THAT(errorIn(std::string(owner) + "\nshader.file = 'tint.glsl'", true),
                HasSubstr("a confined scene may run none"));
}

TEST_F(SceneShaders, MistakesNameTheirPlace) {
  const std::string decal = "[[decal]]\n[decal.shader]\nfile = 'tint.glsl'\n";
  EXPECT_THAT(errorIn(decal + "values.tnit = 1"), HasSubstr("has no parameter 'tnit'; did you mean 'tint'?"));
  EXPECT_THAT(errorIn(decal + "values.tint = 1"), HasSubstr("line 2: decal: 'tint' takes 3 numbers, and has 1"));
  EXPECT_THAT(errorIn(decal + "values.tint = 'red'"), HasSubstr("line 5: 'tint' must be a number"));
  EXPECT_THAT(errorIn(decal + "values.map = 1"), HasSubstr("'map' is a texture"));
  EXPECT_THAT(errorIn(decal + "textures.tint = 'map.png'"), HasSubstr("'tint' takes numbers"));
  EXPECT_THAT(errorIn("[[pass]]\nname = 'a'\nshader.file = 'count.glsl'"),
              HasSubstr("line 2: pass 'a': 'words' must be"));
  folder.write("tint.glsl", "#pragma kerare 1\n\nvoid surface(Point p, inout Surface s) { oops; }");
  EXPECT_THAT(errorIn(decal), testing::ContainsRegex("bad.toml: line 4: .*tint.glsl: line 3: 'oops': undeclared"));
}

TEST_F(SceneShaders, ReloadingTakesAllOrNothing) {
  const NodeId model = loadSceneFile(scene, folder.write("scene.toml", sceneWithShaders)).models.at(0);
  const auto use = [&] { return scene.material(scene.materials(model).at(0)).shader; };
  const ShaderUse first = use();
  EXPECT_EQ(scene.reloadShaders(), 0);

  folder.write("tint.glsl", "#pragma kerare 1\nuniform float amount, tint;\nvoid surface(Point p, inout Surface s) {}");
  EXPECT_THAT(errorOf([&] { scene.reloadShaders(); }), HasSubstr("tint.glsl: line 2"));
  folder.write("tint.glsl", countingShader);
  EXPECT_THAT(errorOf([&] { scene.reloadShaders(); }), HasSubstr("is the shader of a pass"));
  EXPECT_EQ(use(), first);

  folder.write(
      "tint.glsl",
      "#pragma kerare 1\nuniform float amount; uniform float tint;\nvoid surface(Point p, inout Surface s) {}");
  EXPECT_EQ(scene.reloadShaders(), 1);
  EXPECT_EQ(parametersOf(*use().code).size(), 2);
  EXPECT_EQ(use(), (ShaderUse{use().code, {{"amount", {0.1F}}}}));
}

}  // namespace
}  // namespace kerare::test
