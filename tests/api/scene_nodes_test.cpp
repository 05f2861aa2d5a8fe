#include <gmock/gmock.h>

#include <random>

#include "support/gltf_builder.hpp"
#include "support/loaded.hpp"
#include "support/sheets.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr Quat quarterAboutZ{0, 0, 0.7071067811865476, 0.7071067811865476};

/// Its node "body" walks 4 m along X in two seconds, and its one morph target raises it by its weight, from 0 to 1.
NodeId addWalker(Scene& scene) {
  Gltf file;
  file.set("/nodes/0/name", "'body'").set("targets", "[{}]");
  file.set("targets/0/POSITION", file.accessor("VEC3", std::vector<float>{0, 1, 0, 0, 1, 0, 0, 1, 0}));
  file.animate(0, "/nodes/0/translation", {0, 2}, {0, 0, 0, 4, 0, 0}).animate(0, "/nodes/0/weights", {0, 2}, {0, 1});
  return file.addTo(scene);
}

/// A sheet whose top follows the second joint, and whose bottom the first.
MeshData hingedSheet() {
  MeshData mesh = sheetOf();
  mesh.joints = {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0};
  mesh.weights = {2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};
  return mesh;
}

TEST(Nodes, GiveBackTheirTransformAndComposeItWithTheirParents) {
  Scene scene;
  const Transform outer{{1, 2, 3}, quarterAboutZ, {2, 2, 2}};
  const Transform inner{{1, 0, 0}, {}, {1, -3, 1}};
  const NodeId child = scene.addGroup(inner, scene.addGroup(outer));
  EXPECT_EQ(scene.transform(child), inner);
  const Transform world = scene.worldTransform(child);
  EXPECT_THAT(world.translation, isAt(1, 4, 3));
  EXPECT_THAT(toVec3(toMatrix(world) * dvec4(1, 1, 1, 0)), isAt(6, 2, 2));
}

TEST(Nodes, KeepTheirPlaceThroughAnyChangesOfParent) {
  std::mt19937 random(7);
  const auto any = [&] { return std::uniform_real_distribution(-2.0, 2.0)(random); };
  Scene scene;
  const MaterialId material = scene.addMaterial({});
  std::vector<NodeId> nodes;
  std::vector<Bounds> places;
  for (int i = 0; i < 12; ++i) {
    const Transform transform{{any(), any(), any()}, {any(), any(), any(), any()}, {3 + any(), 3 + any(), -3 + any()}};
    nodes.push_back(scene.addObject(Mesh(sheetOf()), material, transform));
    places.push_back(scene.bounds(nodes.back()));
  }
  int refused = 0;
  for (int i = 0; i < 200; ++i)
    refused += errorOf([&] { scene.setParent(nodes[random() % 12], nodes[random() % 12]); }) != "no error" ? 1 : 0;
  EXPECT_THAT(refused, testing::AllOf(testing::Gt(10), testing::Lt(150)));
  for (const NodeId node : nodes) scene.setParent(node, NodeId::None);
  for (std::size_t i = 0; i < nodes.size(); ++i)
    EXPECT_THAT(scene.bounds(nodes[i]).high, isAt(places[i].high.x, places[i].high.y, places[i].high.z));
}

TEST(Nodes, TakeOverWhatANewParentIsAndRefuseALoop) {
  Scene scene;
  const NodeId parent = scene.addGroup({{5, 0, 0}});
  scene.setLayers(parent, 6);
  scene.setCastsShadows(parent, false);
  const NodeId child = scene.addGroup({{0, 1, 0}});
  scene.setParent(child, parent, Keep::Local);
  EXPECT_THAT(scene.worldTransform(child).translation, isAt(5, 1, 0));
  EXPECT_EQ(scene.describe(child).layers, 6U);
  EXPECT_FALSE(scene.describe(child).castsShadows);
  EXPECT_THAT(errorOf([&] { scene.setParent(parent, child); }), HasSubstr("cannot hang from itself"));
  EXPECT_THAT(errorOf([&] { scene.setLayers(parent, 1U << 16U); }), HasSubstr("16 layers"));
  addWalker(scene);
  EXPECT_THAT(errorOf([&] { scene.setParent(*scene.findNode("body"), parent); }), HasSubstr("part of a model"));
}

TEST(Nodes, AModelInTheHandOfAnotherFollowsItAndGoesWithIt) {
  Scene scene;
  const NodeId holder = addWalker(scene);
  const NodeId held = addWalker(scene);
  scene.setParent(held, *scene.findNode("body", holder));
  scene.setTime(1);
  EXPECT_THAT(scene.worldTransform(*scene.findNode("body", held)).translation, isAt(4, 0, 0));
  scene.remove(holder);
  scene.setTime(2);
  EXPECT_EQ(scene.statistics().nodes + scene.statistics().materials + scene.clips().size(), 0U);
}

TEST(Duplicate, AModelHasItsOwnClipsAndMaterialsAndSharesItsMeshes) {
  Scene scene;
  const NodeId first = addWalker(scene);
  const NodeId second = scene.duplicate(first);
  scene.play(second, {{.clip = "0", .speed = 0.5}});
  scene.setTime(1);
  EXPECT_THAT(scene.bounds(first).low, isAt(2, 0.5, 0));
  EXPECT_THAT(scene.bounds(second).low, isAt(1, 0.25, 0));
  EXPECT_NE(scene.materials(first), scene.materials(second));
  EXPECT_EQ(scene.statistics().meshes, 1U);

  const NodeId part = scene.duplicate(*scene.findNode("body", first));
  scene.setParent(part, NodeId::None);
  scene.remove(first);
  scene.setTime(0);
  EXPECT_THAT(scene.bounds(part).low, isAt(2, 0.5, 0));
  EXPECT_THAT(scene.bounds(second).low, isAt(0, 0, 0));
}

TEST(Duplicate, CopiesAllThatNodesCarry) {
  Scene scene;
  const NodeId group = scene.addGroup();
  scene.setVisible(scene.addLight({.intensity = 3}, {}, group), false);
  scene.addEffect(Fog(), {}, group);
  scene.addMirror({.size = {2, 3}}, {}, group);
  const NodeId camera = scene.addTextureCamera({.width = 8}, {}, group);
  const std::vector<NodeId> copies = scene.describe(scene.duplicate(group)).children;
  ASSERT_EQ(copies.size(), 4U);
  EXPECT_NE(scene.textureOf(copies[3]), scene.textureOf(camera));
  scene.remove(group);
  EXPECT_EQ(scene.light(copies[0]).intensity, 3);
  EXPECT_TRUE(scene.effect(copies[1]));
  EXPECT_THAT(scene.bounds(copies[2]).high, isAt(1, 1.5, 0));
  EXPECT_EQ(scene.textureCamera(copies[3]).width, 8U);
  scene.remove(copies[2]);
  EXPECT_EQ(scene.statistics().materials, 0U);
}

TEST(Posing, AnOverrideHoldsOverAClipUntilItIsGivenBack) {
  Scene scene;
  addWalker(scene);
  const NodeId body = *scene.findNode("body");
  scene.setPoseOverride(body, {.translation = Vec3{0, 0, 8}, .morphWeights = {2}, .weight = 0.25});
  scene.setTime(1);
  EXPECT_THAT(scene.transform(body).translation, isAt(1.5, 0, 2));
  EXPECT_THAT(scene.morphWeights(body), ElementsAre(0.875F));
  EXPECT_THAT(scene.bounds(body).low, isAt(1.5, 0.875, 2));

  scene.setPoseOverride(body, {.translation = Vec3{0, 0, 8}, .rotation = quarterAboutZ, .additive = true});
  EXPECT_THAT(scene.bounds(body).low, isAt(0.5, 0, 8));
  scene.setPoseOverride(body, {});
  EXPECT_THAT(scene.bounds(body).low, isAt(2, 0.5, 0));
  EXPECT_THAT(errorOf([&] { scene.setPoseOverride(body, {.morphWeights = {1, 1}}); }), HasSubstr("1 morph targets"));
}

TEST(Posing, ASkinFromArraysFollowsItsJointsAndSoDoesItsCopy) {
  Scene scene;
  const NodeId figure = scene.addGroup({{10, 0, 0}});
  const NodeId hip = scene.addGroup({{0, -1, 0}}, figure);
  const NodeId neck = scene.addGroup({{0, 2, 0}}, hip);
  const NodeId body = scene.addObject(Mesh(hingedSheet()), scene.addMaterial({}), {}, figure);
  EXPECT_THAT(errorOf([&] { scene.setSkin(body, {{hip}}); }), HasSubstr("uses joint 1, and the skin has only 1"));
  scene.setSkin(body, {{hip, neck}});
  EXPECT_THAT(scene.bounds(body).high, isAt(11, 1, 0));
  scene.setTransform(neck, {{0, 5, 0}});
  EXPECT_THAT(scene.bounds(body).high, isAt(11, 4, 0));

  const NodeId copy = scene.duplicate(figure);
  scene.setTransform(scene.describe(copy).children[0], {{0, 0, 0}});
  EXPECT_THAT(scene.bounds(copy).high, isAt(11, 5, 0));
  EXPECT_THAT(scene.bounds(body).high, isAt(11, 4, 0));
  scene.remove(neck);
  EXPECT_THAT(scene.bounds(body).high, isAt(11, 1, 0));

  constexpr std::array<double, 16> doubled{2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1};
  scene.setSkin(body, {{hip, hip}, {doubled, doubled}});
  EXPECT_THAT(scene.bounds(body).high, isAt(12, 1, 0));
}

TEST(Posing, RefusesArraysThatDoNotFit) {
  MeshData mesh = hingedSheet();
  mesh.weights[4] = 0;
  EXPECT_THAT(errorOf([&] { Mesh{mesh}; }), HasSubstr("weights of vertex 1"));
  mesh = sheetOf();
  mesh.targets = {{.positions = {0, 0, 1}}};
  EXPECT_THAT(errorOf([&] { Mesh{mesh}; }), HasSubstr("a morph target's positions holds 3 numbers"));

  Scene scene;
  mesh = sheetOf();
  EXPECT_THAT(errorOf([&] { scene.setVertices(add(scene, mesh), 0, {{0, 0, 0}}); }), HasSubstr("`editable`"));
  mesh.editable = true;
  const NodeId node = add(scene, mesh);
  EXPECT_THAT(errorOf([&] { scene.setVertices(node, 4, {{0, 0, 0}}); }), HasSubstr("and the mesh has 4"));
  EXPECT_THAT(errorOf([&] { scene.setVertices(node, 2, {{0, NAN, 0}}); }), HasSubstr("nan for vertex 2"));
  EXPECT_THAT(errorOf([&] { scene.setVertices(node, 0, {.normals = {0, 0, 1}}); }), HasSubstr("has no normals"));
  EXPECT_THAT(errorOf([&] { scene.setMorphWeights(node, {1}); }), HasSubstr("0 morph targets"));
  EXPECT_THAT(scene.bounds(node).high, isAt(1, 1, 0));
}

}  // namespace
}  // namespace kerare::test
