// Large meshes, whose detail is chosen group by group.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "api/internals.hpp"
#include "support/boulder.hpp"
#include "support/rooms.hpp"
#include "world/attribute_fit.hpp"
#include "world/hierarchy_builder.hpp"

namespace kerare::test {
namespace {

const Mesh& largeBoulder() {
  static const Mesh mesh(boulder(384));
  return mesh;
}

const GeometryRef& baseOfABoulder() {
  static const GeometryRef base = buildHierarchy(Internals::of(Mesh(boulder(128))));
  return base;
}

/// The edges that are not met by one that runs the other way.
std::size_t countOpenEdges(const Geometry& mesh) {
  using Place = std::array<float, 3>;
  std::map<std::pair<Place, Place>, int> balance;
  const auto placeOf = [&](std::size_t i) { return std::bit_cast<Place>(mesh.positions[mesh.indices[i]]); };
  for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
    const Place from = placeOf(i);
    const Place to = placeOf(i - i % 3 + (i + 1) % 3);
    if (from != to) balance[std::minmax(from, to)] += from < to ? 1 : -1;
  }
  return std::ranges::count_if(balance, [](const auto& edge) { return edge.second != 0; });
}

TEST(Hierarchy, HoldsTheWholeMeshAndHalvesItAtEachLevel) {
  const GeometryRef full = Internals::of(Mesh(boulder(128)));
  const ClusterHierarchy& hierarchy = *baseOfABoulder()->hierarchy;
  std::map<uint, std::size_t> triangles;
  for (uint i = 0; i < hierarchy.groups.size(); ++i)
    triangles[hierarchy.groups[i].level] += hierarchy.read(i).geometry.triangleCount();
  EXPECT_EQ(triangles[0], full->triangleCount());
  ASSERT_GE(triangles.size(), 4);
  for (uint level = 1; level < triangles.size(); ++level) EXPECT_LE(triangles[level], 0.55 * triangles[level - 1]);
  EXPECT_EQ(inFullDetail(baseOfABoulder())->positions.size(), full->positions.size());
  EXPECT_EQ(countOpenEdges(*baseOfABoulder()), 0);
}

TEST(Hierarchy, EveryCutThroughAClosedMeshIsClosed) {
  const ClusterHierarchy& hierarchy = *baseOfABoulder()->hierarchy;
  std::set<std::vector<uint>> cuts;
  for (int trial = 0; trial < 12; ++trial) {
    const vec3 eye = 1.1F * glm::normalize(vec3(std::sin(trial * 2.4), trial / 6.0 - 1, std::cos(trial * 2.4)));
    std::vector<uint> open;
    for (uint i = 0; i < hierarchy.groups.size(); ++i) {
      const ClusterGroup& group = hierarchy.groups[i];
      const float distance = glm::distance(eye, glm::clamp(eye, group.reachLow, group.reachHigh));
      if (i >= hierarchy.groups.size() - hierarchy.roots ||
          group.error >= 0.002F * static_cast<float>(1 + trial) * distance)
        open.push_back(i);
    }
    EXPECT_EQ(countOpenEdges(gatherCut(hierarchy, open)), 0) << trial;
    cuts.insert(open);
  }
  EXPECT_GE(cuts.size(), 8);
}

TEST(Hierarchy, FittedNormalsComeCloserThanThoseThatAreLeft) {
  // On a flat grid of 16x16 squares, every other row and column is left. The normals lean with a wave along X.
  Geometry group = makeGeometry(shapes::plane(16));
  const auto leanAt = [](float x) { return 0.1F * std::sin(2 * pi * x); };
  for (std::size_t i = 0; i < group.normals.size(); ++i)
    group.normals[i] = glm::normalize(vec3(leanAt(group.positions[i].x), 1, 0));
  const Geometry coarse = makeGeometry(shapes::plane(8));
  std::vector<uint> simpler;
  simpler.reserve(coarse.indices.size());
  for (const uint index : coarse.indices)
    simpler.push_back(std::ranges::find(group.positions, coarse.positions[index]) - group.positions.begin());
  const Geometry fitted = fitAttributes(group, simpler, std::vector<bool>(group.positions.size()));
  // The hat over a crest weighs the wave's 8 points a period to (5 + 6 cos 45°) / 12, and the 4 that are left to 2/3.
  const auto crest = std::ranges::find(group.positions, vec3(0.25F, 0, 0)) - group.positions.begin();
  EXPECT_NEAR(fitted.normals[crest].x / group.normals[crest].x, (5 + 6 * std::sqrt(0.5)) / 8, 0.01);
  const auto border = std::ranges::find(group.positions, vec3(0.25F, 0, 1)) - group.positions.begin();
  EXPECT_EQ(fitted.normals[border], group.normals[border]);
}

Scene boulderScene(const Material& material = matte()) {
  Scene scene = darkScene();
  scene.addObject(largeBoulder(), scene.addMaterial(material));
  return scene;
}

TEST(Cuts, MixLevelsAndShowNoCracks) {
  const Scene scene = boulderScene({.doubleSided = true, .unlit = true});
  // From within, any crack shows the background.
  const Shot shot = shotOf({0.8, 0.1, 0}, {0.3, 0, 1}, 256, 120);
  for (Renderer* drawer : {&renderer(), &portableRenderer()}) {
    for (const char* error : {"0.5", "2", "8"}) {
      const Settings settings = rawSettings({{"lod.error", error}, {"background.mode", "transparent"}});
      EXPECT_EQ(leastOf(drawer->still(scene, shot, settings), 3), 1) << error;
    }
    EXPECT_TRUE(ran("cut groups", *drawer));
  }
  const Picture levels = renderer().still(scene, shot, rawSettings({{"lod.error", "1"}, {"debug.view", "lods"}}));
  std::set<std::array<float, 4>> colors;
  for (unsigned i = 0; i < 256 * 256; i += 7)
    colors.insert(std::bit_cast<std::array<float, 4>>(pixel(levels, i % 256, i / 256)));
  EXPECT_GE(colors.size(), 3);
}

TEST(Cuts, CostNoPassWithoutALargeMesh) {
  Scene scene = darkScene();
  add(scene, boulder(64));
  renderer().still(scene, shotOf({0, 0, 2}), rawSettings());
  EXPECT_FALSE(ran("cut groups"));
}

TEST(Cuts, CastTheShadowOfTheWholeMeshInMapsAndByRays) {
  Scene scene = boulderScene();
  add(scene, shapes::plane(), matte(), {{0, -1.2, 0}, {}, {4, 1, 4}});
  scene.addSun({1, 2, 0}, 3);
  const Shot shot = shotOf({-0.6, 0.8, 2.4}, {-0.4, -0.4, 0}, 192, 60);
  for (const auto& [rays, tracer] : {std::pair("0", "host"), std::pair("1", "host"), std::pair("1", "device")}) {
    Settings settings = rawSettings(
        {{"shadows.enabled", "true"}, {"shadows.resolution", "512"}, {"rays.shadows", rays}, {"rays.tracer", tracer}});
    // With one sample, the score is the luck of the ten or so pixels whose centre the shadow's edge passes.
    settings.set("samples", 8);
    const Picture cut = renderer().still(scene, shot, settings);
    if (*rays == '0') {
      EXPECT_TRUE(ran("shadow cut groups"));
    }
    settings.set("lod.build", "repeated");
    const Picture whole = renderer().still(scene, shot, settings);
    EXPECT_GT(psnr(cut, whole), 38.5) << rays << tracer;
    EXPECT_GT(differingPixels(cut, whole), 0);
  }
}

TEST(Cuts, MoveWithTheirMeshAndKeepFullDetailInDataLayers) {
  Scene scene = darkScene();
  const NodeId node = scene.addObject(largeBoulder(), scene.addMaterial({}));
  Scene earlier = scene;
  earlier.setTransform(node, {{-0.05, 0, 0}});
  const Shot shot = shotOf({0, 0, 3});
  const auto layersWith = [&](const char* build) {
    renderer().frame(scene, shot, rawSettings({{"lod.build", build}}));
    return renderer().dataLayers(scene, shot, earlier, shot.camera);
  };
  const DataLayers cut = layersWith("all");
  const DataLayers whole = layersWith("repeated");
  EXPECT_GT(std::abs(whole.velocity[2UL * (32 * 65 + 32)]), 1);
  for (std::size_t i = 0; i < whole.velocity.size(); ++i) ASSERT_NEAR(cut.velocity[i], whole.velocity[i], 1e-3);
  EXPECT_EQ(cut.depth, whole.depth);
}

}  // namespace
}  // namespace kerare::test
