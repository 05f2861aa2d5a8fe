#include <gmock/gmock.h>

#include "support/loaded.hpp"
#include "support/sheets.hpp"

namespace kerare::test {
namespace {

TEST(CastRay, FindsTheNearestFaceWithItsPlaceNormalAndCoordinates) {
  Scene scene;
  add(scene, sheetOf(9), {}, {{0, 0, -5}});
  const double half = std::numbers::pi / 8;
  const NodeId tilted = add(scene, sheetOf(), {}, {{0, 0, 1}, {0, std::sin(half), 0, std::cos(half)}, {-2, 2, 1}});
  const RayHit hit = castRay(scene, {{0.5, 1, 1e6}, {0, 0, -7}}).value();
  EXPECT_EQ(hit.node, tilted);
  EXPECT_EQ(hit.material, scene.materials(tilted)[0]);
  EXPECT_THAT(hit.position, isAt(0.5, 1, 0.5));
  EXPECT_THAT(hit.normal, isAt(0.7071, 0, 0.7071));
  EXPECT_NEAR(hit.distance, 1e6 - 0.5, 1e-5);
  EXPECT_NEAR(hit.u, 0.5 - std::numbers::sqrt2 / 8, 1e-5);
  EXPECT_NEAR(hit.v, 0.25, 1e-5);
  EXPECT_FALSE(castRay(scene, {.origin = {0.5, 1, 3}, .reach = 2.4}));
  EXPECT_FALSE(castRay(scene, {{0, 0, -9}, {0, 0, 1}}));
}

TEST(CastRay, PassesWhatIsHiddenCutOutOrOnOtherLayersAndMeetsAPose) {
  Scene scene;
  const Ray left{{-0.9, 0, 9}};
  const Ray right{{0.9, 0, 9}};
  MeshData mesh = sheetOf();
  mesh.targets = {{.positions = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}}};
  const NodeId back = add(scene, mesh);
  Material leaf{.alphaMode = Material::AlphaMode::Mask};
  leaf.baseColorTexture = {bitmapOf(2, {{0, 0, 0, 255}, {0, 0, 0, 0}}), Texture::Wrap::Clamp};
  const NodeId front = add(scene, sheetOf(), leaf, {{0, 0, 5}});
  EXPECT_EQ(castRay(scene, left)->node, front);
  EXPECT_EQ(castRay(scene, right)->node, back);

  const Scene before = scene;
  scene.setLayers(front, 2);
  EXPECT_EQ(castRay(scene, {.origin = left.origin, .layers = 1})->node, back);
  scene.setVisible(front, false);
  scene.setMorphWeights(back, {3});
  EXPECT_THAT(castRay(scene, left)->position, isAt(-0.9, 0, 3));
  EXPECT_THAT(castRay(before, right)->position, isAt(0.9, 0, 0));
}

TEST(CastRay, MeetsTheTerrain) {
  Scene scene;
  // It rises by 4 m from X = -4 to X = 4.
  const auto slope = std::make_shared<const HeightMap>(HeightMap{3, 3, {0, 0.5F, 1, 0, 0.5F, 1, 0, 0.5F, 1}});
  scene.setOutdoors({.terrain = Terrain{.heightMap = slope, .position = {0, 10, 0}, .size = {8, 4, 8}}});
  const RayHit hit = castRay(scene, {{-20, 13, -3}, {22, 0, 5}}).value();
  EXPECT_EQ(hit.node, NodeId::None);
  EXPECT_THAT(hit.position, isAt(2, 13, 2));
  EXPECT_THAT(hit.normal, isAt(-0.4472, 0.8944, 0));
  EXPECT_THAT(castRay(scene, {{-2, 50, 1}, {0, -1, 0}})->position, isAt(-2, 11, 1));
  EXPECT_FALSE(castRay(scene, {{-20, 15, 0}, {1, 0, 0}}));
}

TEST(Pick, AgreesWithWhatTheDeviceDrawsAndProjectsBack) {
  Scene scene;
  for (int i = 0; i < 9; ++i)
    add(scene, i % 2 == 0 ? shapes::cube() : shapes::sphere(12), {},
        {{i % 3 * 1.7 - 1.7, std::floor(i / 3.0) * 1.6 - 1.6, i * 0.3}, {0.1 * i, 0.3, 0, 1}});
  for (const double height : {0.0, 7.0}) {
    const Shot shot{.camera = {.eye = {3, 2, 11}, .height = height}, .width = 40, .height = 24};
    const DataLayers data = renderer().dataLayers(scene, shot, scene, shot.camera);
    int hits = 0;
    int others = 0;
    for (unsigned i = 0; i < data.id.size(); ++i) {
      const dvec2 place = dvec2(i % 40, i / 40) + 0.5;
      const std::optional<RayHit> hit = pick(scene, shot, place.x, place.y);
      const bool same =
          (hit ? hit->node : NodeId::None) == (data.id[i] > 0 ? data.instances[data.id[i] - 1].node : NodeId::None);
      others += same ? 0 : 1;
      if (!hit || !same) continue;
      ++hits;
      const ScreenPoint point = project(shot, hit->position).value();
      EXPECT_NEAR(glm::distance(dvec2(point.x, point.y), place), 0, 1e-9);
      EXPECT_NEAR(point.depth, data.depth[i], 0.03);
    }
    EXPECT_GT(hits, 250);
    EXPECT_LE(others, 2);
  }
  EXPECT_FALSE(project({}, {0, 0, 2}));
}

}  // namespace
}  // namespace kerare::test
