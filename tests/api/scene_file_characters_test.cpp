#include <gmock/gmock.h>

#include "api/internals.hpp"
#include "kerare/scene_file.hpp"
#include "scene/scene_data.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

TEST(SceneFile, VersionOneDressesAModel) {
  Scene scene;
  loadSceneFile(scene, sourceFolder() / "tests/api/version-1/characters.toml");
  const Material table = scene.material(*scene.findMaterial("table"));
  EXPECT_EQ(table.scattering, Material::marble);
  EXPECT_EQ(table.alphaMode, Material::AlphaMode::Dither);
  EXPECT_EQ(table.roughness, 0.25F);
  const Content& content = Internals::of(scene).content();
  const Hair& hair = content.hairs[content.hairs.extent() - 1].hair;
  EXPECT_EQ(hair.strands->counts.size(), 300);
  EXPECT_EQ(hair.air.wind.x, 1);
  EXPECT_EQ(content.cloths[content.cloths.extent() - 1].model->cloth.stretch, 0.1F);
  EXPECT_EQ(content.colliders[0].collider.length, 0.5F);
}

TEST(SceneFile, RootsHairInASkinAndDisplacesAndMakesEyes) {
  const Scratch scratch;
  Scene scene;
  loadSceneFile(scene, scratch.write("a.toml", R"(version = 1
[[model]]
file = "demo:atelier"
material = [{ name = "screen", displacement = 0.1, displacement_triangles = 500 }, { name = "eye", iris_depth = 0.4 }]
hair = [{ node = "sweater", count = 50, follows_skin = true, collides_with_bodies = true, traced_strands = 20 }]
cloth = [{ node = "pole", collides_with_itself = true }]
)"));
  const Content& content = Internals::of(scene).content();
  const PlacedHair& hair = content.hairs[content.hairs.extent() - 1];
  ASSERT_EQ(hair.scalpRows.size(), 1U);
  EXPECT_EQ(content.materials[content.instances[hair.scalpRows[0].row].material].name, "sweater");
  EXPECT_TRUE(content.cloths[content.cloths.extent() - 1].model->cloth.collidesWithItself);
  const Bounds wall = scene.bounds(*scene.findNode("screen"));
  EXPECT_GT(wall.high.z - wall.low.z, 0.03);
  EXPECT_EQ(scene.material(*scene.findMaterial("eye")).irisDepth, 0.4F);
}

TEST(SceneFile, ErrorsInDressingGiveTheLineAndChangeNothing) {
  const Scratch scratch;
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"[[model.material]]\nname = 'tabel'", "line 5: "},
           {"[[model.material]]\nscattering = 'jade'", "line 5: "},
           {"[[model.material]]\nnormal_texture = 'gone.png'", "line 5: "},
           {"[[model.hair]]\nnode = 'nobody'", "line 5: "},
           {"[[model.material]]\ndisplacement_triangles = 0", "line 5: 'displacement_triangles' must"},
           {"[[model.hair]]\ncount = 2.5", "line 5: 'count' must be a whole number"},
           {"[[model.cloth]]\npins = [{ low = [1, 0, 0], high = [0, 0, 0] }]", "line 5: 'high' is below 'low'"}}) {
    Scene scene;
    const auto file = scratch.write("a.toml", "version = 1\n[[model]]\nfile = 'demo:materials'\n" + text);
    EXPECT_THAT(errorOf([&] { loadSceneFile(scene, file); }), testing::HasSubstr("a.toml: " + message)) << text;
    EXPECT_EQ(scene.statistics().nodes, 0);
  }
}

}  // namespace
}  // namespace kerare::test
