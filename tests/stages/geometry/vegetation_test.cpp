#include <gtest/gtest.h>

#include <set>

#include "scene/plant.hpp"
#include "stages/geometry/vegetation/plant_levels.hpp"
#include "support/landscapes.hpp"

namespace kerare::test {
namespace {

/// A level red square, 1 m over its root.
std::shared_ptr<const Plant> squarePlant(double side, unsigned cells = 1, bool leafy = false) {
  Scene scene;
  // Each of its tiles is a leaf of its own.
  for (unsigned i = 0; i < cells * cells; ++i) {
    const MaterialId red = i == 0 ? scene.addMaterial({.name = "red", .baseColor = {1, 0, 0}, .doubleSided = leafy})
                                  : *scene.findMaterial("red");
    const dvec2 at = ((dvec2(i % cells, i / cells) + 0.5) / static_cast<double>(cells) - 0.5) * side;
    const double half = side / cells / (cells > 1 ? 2.02 : 2);
    scene.addObject(Mesh(shapes::plane()), red, {.translation = {at.x, 1, at.y}, .scale = {half, 1, half}});
  }
  return makePlant(scene);
}

Vegetation evenly(std::shared_ptr<const Plant> plant, float density) {
  return {.plant = std::move(plant), .density = density, .scales = {1, 1}, .variation = 0, .bending = 0};
}

bool showsPlant(const DataLayers& data, std::size_t i) { return data.id[i] != 0 && data.albedo[3 * i + 1] == 0; }

double plantCover(const DataLayers& data, const Shot& shot, const std::function<bool(dvec2)>& where) {
  dvec2 counts(0);
  for (std::size_t i = 0; i < data.id.size(); ++i) {
    if (where(placeOnMap(shot, i))) counts += dvec2(showsPlant(data, i) ? 1 : 0, 1);
  }
  return counts.x / counts.y;
}

Scene meadowOf(const Terrain& terrain, const Vegetation& vegetation) {
  Scene scene = darkScene();
  scene.setOutdoors({terrain, {vegetation}, {}, {10, 0, 0}});
  return scene;
}

TEST(Vegetation, GrowsByDensityMaskAndSlopeInFewMeshes) {
  Vegetation vegetation = evenly(squarePlant(0.25), 2);
  vegetation.maskTexture = bitmapOf(1, {{255, 0, 0, 0}, {255, 0, 0, 0}, {64, 0, 0, 0}, {64, 0, 0, 0}});
  const Shot shot = mapShot(64, 300);
  const DataLayers data =
      dataOf(meadowOf(terrainOf(65, 64, [](dvec2 at) { return std::max(at.x - 10, 0.0); }), vegetation), shot);
  EXPECT_NEAR(plantCover(data, shot, [](dvec2 at) { return at.x < 9 && at.y < -8; }), 2 * 0.0625, 0.008);
  EXPECT_NEAR(plantCover(data, shot, [](dvec2 at) { return at.x < 9 && at.y > 8; }), 0.5 * 0.0625, 0.005);
  EXPECT_EQ(plantCover(data, shot, [](dvec2 at) { return at.x > 10.3; }), 0) << "too steep";
  std::set<uint> meshes;
  for (std::size_t i = 0; i < data.id.size(); ++i) {
    if (!showsPlant(data, i)) continue;
    meshes.insert(data.id[i]);
    ASSERT_NEAR(data.depth[i], 99, 0.002);
  }
  EXPECT_LE(meshes.size(), 24U) << "for some 3,000 plants";
}

TEST(Vegetation, ThinsOutTowardsItsDistance) {
  Vegetation vegetation = evenly(squarePlant(0.25), 4);
  vegetation.distance = 30;
  const Shot shot = mapShot(80, 300, 3);
  const DataLayers data = dataOf(meadowOf({.size = {100, 1, 100}}, vegetation), shot);
  const auto ring = [&](double from, double to) {
    return plantCover(data, shot, [&](dvec2 at) { return glm::length(at) > from && glm::length(at) < to; });
  };
  EXPECT_NEAR(ring(0, 11), 0.235, 0.02);
  EXPECT_NEAR(ring(19, 22), 0.12, 0.04);
  EXPECT_EQ(ring(30, 40), 0);
}

TEST(Vegetation, VelocityIsHowFarTheWindHasMovedIt) {
  // A plant that is merged, and one that is an instance.
  for (const unsigned cells : {1U, 8U}) {
    Vegetation vegetation = evenly(squarePlant(0.25, cells, true), 0.25F);
    vegetation.bending = 0.3F;
    Scene before = meadowOf({.size = {2, 1, 2}}, vegetation);
    before.setTime(3);
    Scene after = before;
    after.setTime(3.8);
    const Shot shot = mapShot(4, 400, 2);
    const auto middleAndVelocity = [&](const DataLayers& data) {
      dvec4 sum(0);
      double count = 0;
      for (std::size_t i = 0; i < data.id.size(); ++i) {
        if (!showsPlant(data, i)) continue;
        sum += dvec4(placeOnMap(shot, i) * 100.0, data.velocity[2 * i], data.velocity[2 * i + 1]);
        ++count;
      }
      return sum / count;
    };
    const dvec4 earlier = middleAndVelocity(dataOf(before, shot));
    const dvec4 later = middleAndVelocity(renderer().dataLayers(after, shot, before, shot.camera));
    const dvec2 moved(later - earlier);
    EXPECT_NEAR(earlier.z, 0, 0.01);
    EXPECT_GT(glm::length(moved), 2) << cells;
    EXPECT_LT(glm::distance(moved, dvec2(later.z, later.w)), 0.3) << cells;
  }
}

TEST(Vegetation, NearShadowsFollowTheWind) {
  Vegetation vegetation = evenly(squarePlant(0.6), 0.25F);
  vegetation.bending = 0.4F;
  Scene scene = meadowOf({.size = {6, 1, 6}}, vegetation);
  scene.addSun({1, 1, 0}, 4);
  const Settings settings = rawSettings({{"shadows.enabled", "true"}});
  const Shot shot = mapShot(6, 96, 3);
  const Picture first = renderer().frame(scene, shot, settings);
  scene.setTime(2);
  const Picture followed = renderer().frame(scene, shot, settings);
  EXPECT_GT(differingPixels(first, followed, 0.05F), 50U);
  EXPECT_EQ(differingPixels(followed, renderer().still(scene, shot, settings), 0.05F), 0U);
}

TEST(Vegetation, FewerLeavesKeepTheAreaOfAll) {
  const std::vector<PlantLevel> levels = buildPlantLevels(makeDemoPlant("oak"));
  const auto leafArea = [&](std::size_t level) {
    const Geometry& leaves = levels.at(level).parts[1].geometry;
    double area = 0;
    for (std::size_t i = 0; i < leaves.indices.size(); i += 3) {
      const auto at = [&](std::size_t k) { return leaves.positions[leaves.indices[i + k]]; };
      area += glm::length(glm::cross(at(1) - at(0), at(2) - at(0))) / 2;
    }
    return area;
  };
  for (const std::size_t level : {1, 2, 3}) EXPECT_NEAR(leafArea(level) / leafArea(0), 1, 0.2) << level;
  EXPECT_LT(levels.back().parts[1].geometry.triangleCount(), 24U);
}

TEST(Vegetation, TheIslandHasAHundredThousandTrees) {
  Scene scene;
  scene.load("demo:island");
  Outdoors outdoors = scene.outdoors();
  EXPECT_EQ(scene.bounds().high.x - scene.bounds().low.x, 4000);
  // Each of those that never thin out becomes a square of 4 m², to be counted from above.
  std::erase_if(outdoors.vegetation, [](const Vegetation& kind) { return kind.distance > 0; });
  for (Vegetation& kind : outdoors.vegetation) {
    kind.plant = squarePlant(2);
    kind.scales = {1, 1};
  }
  outdoors.terrain.value().material = {};
  outdoors.waters.clear();
  scene = darkScene();
  scene.setOutdoors(outdoors);
  const Shot shot = mapShot(4000, 700, 600);
  const double trees = plantCover(dataOf(scene, shot), shot, [](dvec2) { return true; }) * 4000 * 4000 / 4;
  EXPECT_GT(trees, 100000);
}

TEST(Vegetation, ALeafPassesOnTheLightBehindIt) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), {.baseColor = {0.2F, 0.6F, 0.1F}, .doubleSided = true, .translucency = 0.5F});
  scene.addSun({0, -0.8, 0.6}, 10);
  const vec4 seen = centerOf(renderer().still(scene, shotFromAbove(1, 9), rawSettings({{"shadows.enabled", "true"}})));
  EXPECT_NEAR(seen.y, 10 * 0.8 * 0.6 * 0.5 / std::numbers::pi, 0.01);
  EXPECT_FALSE(ran("forward"));
}

}  // namespace
}  // namespace kerare::test
