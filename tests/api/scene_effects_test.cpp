#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "api/internals.hpp"
#include "io/fga_reader.hpp"
#include "kerare/scene_file.hpp"
#include "scene/scene_data.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

const Effects& effectsOf(const Scene& scene) { return Internals::of(scene).content().effects; }

TEST(SceneFile, VersionOneHasEffects) {
  Scene scene;
  loadSceneFile(scene, sourceFolder() / "tests/api/version-1/effects.toml");
  const Content& content = Internals::of(scene).content();
  EXPECT_EQ(content.instances[0].decalLayers, 3U);
  EXPECT_EQ(content.lights[0].light.shaft, (Light::Shaft{0.02F, 0.01F, 0.7F}));

  const PlacedEffect& fog = content.effects.of<Fog>()[0];
  EXPECT_EQ(fog.worldFromEffect[3], dvec4(0, 1, 0, 1));
  EXPECT_EQ(fog.as<Fog>().density, 0.5F);
  EXPECT_EQ(fog.as<Fog>().height, Fog::preset("mist").height);

  const auto& smoke = content.effects.of<ParticleEmitter>()[0].as<ParticleEmitter>();
  EXPECT_EQ(smoke.color, (std::vector<Color>{{1, 0, 0}, {0, 0, 1}}));
  EXPECT_EQ(smoke.life.high, 2);
  EXPECT_EQ(smoke.columns, 1U);
  EXPECT_EQ(smoke.bursts.at(0).count, 20U);
  EXPECT_EQ(smoke.field->xyz, (std::vector<float>{1, 0, 0, 0, 2.5F, 0}));
  const PlacedEffect& chips = content.effects.of<ParticleEmitter>()[1];
  EXPECT_EQ(chips.as<ParticleEmitter>().form, ParticleEmitter::Form::Mesh);
  EXPECT_EQ(chips.as<ParticleEmitter>().seed, 1U);
  EXPECT_EQ(chips.source->geometry->triangleCount(), 1U);

  const PlacedEffect& poster = content.effects.of<Decal>()[0];
  EXPECT_EQ(poster.as<Decal>().texture, Decal::preset("poster", 11).texture);
  EXPECT_NEAR(poster.worldFromEffect[2].y, 1, 1e-9);
  EXPECT_EQ(content.effects.of<Wetness>()[0].as<Wetness>().puddles, 0.5F);
}

TEST(SceneFile, ABadEffectIsBlamedOnItsLine) {
  const Scratch folder;
  for (const auto& [text, error] :
       {std::pair{"[[fog]]\ndensity = -1", "line 3: 'density' must be a number from 0 to 1e+09"},
        {"[[fog]]\ndensty = 1", "line 3: unknown key 'densty'; did you mean 'density'?"},
        {"[[fog]]\ncolor = 2", "line 3: 'color' must be from 0 to 1"},
        {"[[particles]]\npreset = 'smog'", "line 3: unknown preset 'smog'; those of particles are smoke, steam"},
        {"[[particles]]\nlife = [2, 1]", "line 3: 'life' must give its lower end first"},
        {"[[particles]]\ncolor = [[1, 2]]", "line 3: 'color' must be a colour, or a list"},
        {"[[particles]]\ncolumns = 1.5", "line 3: 'columns' must be a whole number"},
        {"[[particles]]\nform = 'mesh'\nlate = true", "line 2: particles: meshes are opaque"},
        {"[[particles]]\n\nfield = 'none.fga'", "line 4: "},
        {"[[decal]]\nsize = [1, 0, 1]", "line 3: 'size' must be from 1e-09"},
        {"[wetness]\ndirection = [0, 0, 0]", "line 2: wetness: 'direction' must not be zero"},
        {"[[light]]\ntype = 'sun'\nshaft.mie = 1", "line 2: only a point or a spot light can have a shaft"}}) {
    Scene scene;
    const auto path = folder.write("bad.toml", std::string("version = 1\n") + text);
    EXPECT_THAT(errorOf([&] { loadSceneFile(scene, path); }), testing::StartsWith(path.string() + ": " + error));
  }
}

TEST(SceneEffects, FollowTheirNodes) {
  Scene scene;
  const NodeId group = scene.addGroup({.translation = {1, 0, 0}});
  const NodeId node = scene.addEffect(Fog(), {.translation = {0, 2, 0}}, group);
  const Scene snapshot = scene;
  scene.setEffect(node, Decal());
  EXPECT_EQ(effectsOf(scene).of<Fog>().size(), 0U);
  EXPECT_EQ(effectsOf(scene).of<Decal>()[0].worldFromEffect[3], dvec4(1, 2, 0, 1));
  scene.setVisible(group, false);
  EXPECT_EQ(effectsOf(scene).of<Decal>().size(), 0U);
  EXPECT_TRUE(std::holds_alternative<Decal>(*scene.effect(node)));
  EXPECT_FALSE(scene.effect(group));
  scene.setVisible(group, true);
  EXPECT_EQ(effectsOf(scene).of<Decal>().size(), 1U);
  scene.remove(group);
  EXPECT_EQ(effectsOf(scene).of<Decal>().size(), 0U);
  EXPECT_EQ(effectsOf(snapshot).of<Fog>().size(), 1U);
  EXPECT_THAT(errorOf([&] { scene.addEffect(Fog{.density = NAN}); }), testing::HasSubstr("'density'"));
  EXPECT_EQ(scene.statistics().nodes, 0U);
}

TEST(SceneEffects, OfEveryPresetAndOfTheDemoPassTheChecks) {
  Scene scene;
  const NodeId alley = scene.load("demo:alley");
  EXPECT_EQ(scene.frame(1).name, "street");
  for (const NodeId node : scene.describe(alley).children) {
    if (const auto effect = scene.effect(node)) scene.setEffect(node, *effect);
  }
  scene.remove(alley);
  for (const char* name : {"haze", "mist", "dust"}) scene.addEffect(Fog::preset(name));
  for (const char* name : {"damp", "rain", "storm"}) scene.addEffect(Wetness::preset(name));
  for (const char* name : {"poster", "stain", "crack", "hole", "paint"}) scene.addEffect(Decal::preset(name));
  for (const char* name : {"smoke", "steam", "fire", "sparks", "rain", "snow", "dust", "debris", "trail", "haze"})
    scene.addEffect(ParticleEmitter::preset(name));
  EXPECT_EQ(scene.statistics().nodes, 21U);
}

RC_GTEST_PROP(VectorFields, AnyTextIsRefusedOrFitsAnEmitter, ()) {
  std::vector<std::string> words{"2", "1", "1", "0", "0", "0", "1", "1", "1", "1", "2", "3", "4", "5", "6"};
  for (int changes = *rc::gen::inRange(0, 3); changes > 0; --changes) {
    words[*rc::gen::inRange<std::size_t>(0, words.size())] =
        *rc::gen::element<std::string>("", "-1", "0", "1.5", "1e9", "1e99", "nan", "x", "3 3", "\n7");
  }
  std::string text;
  for (const std::string& word : words) text += word + ",";
  ParticleEmitter emitter;
  const std::string error =
      errorOf([&] { emitter.field = std::make_shared<const VectorField>(decodeFga(Bytes(text.begin(), text.end()))); });
  RC_ASSERT(emitter.field || error.starts_with("line "));
  Scene().addEffect(emitter);
}

}  // namespace
}  // namespace kerare::test
