#include <gmock/gmock.h>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

DataLayers dataOf(const Scene& scene, const Shot& shot) {
  return renderer().dataLayers(scene, shot, scene, shot.camera);
}

dvec4 apply(const std::array<double, 16>& rows, dvec4 v) {
  dvec4 result(0);
  for (int i = 0; i < 16; ++i) result[i / 4] += rows[i] * v[i % 4];
  return result;
}

TEST(DataLayers, APlaneTwoMetresAwayReadsTwoWithBothKindsOfCamera) {
  Scene scene;
  add(scene, shapes::plane(), {.baseColor = {0.2F, 0.4F, 0.6F}}, {.scale = {9, 1, 9}});
  for (const double height : {0.0, 3.0}) {
    Shot shot = shotOf({0, 2, 0}, {}, 33, 90);
    shot.camera.height = height;
    const DataLayers data = dataOf(scene, shot);
    EXPECT_THAT(data.depth, testing::Each(testing::FloatNear(2, 1e-5F)));
    EXPECT_THAT(data.velocity, testing::Each(testing::FloatNear(0, 1e-4F)));
    EXPECT_NEAR(data.normal[3 * 77 + 1], 1, 1e-4);
    EXPECT_EQ(data.albedo[3 * 77 + 2], 0.6F);
  }
}

TEST(DataLayers, TheMatricesProjectAPointOntoItsPixel) {
  const dvec3 point(1000.7, 0.4, -0.3);
  Scene scene;
  add(scene, shapes::sphere(), {}, {{point.x, point.y, point.z}, {}, {0.02, 0.02, 0.02}});
  for (const double height : {0.0, 3.0}) {
    const Shot shot{
        .camera = {.eye = {1002, 1, 3}, .target = {1000, 0, 0}, .height = height}, .width = 300, .height = 200};
    const DataLayers data = dataOf(scene, shot);
    dvec3 sum(0);
    for (unsigned i = 0; i < data.id.size(); ++i)
      sum += dvec3(dvec2(uvec2(i % 300, i / 300)) + 0.5, 1) * static_cast<double>(data.id[i]);
    const dvec4 projected = apply(data.pixelFromView, apply(data.viewFromWorld, dvec4(point, 1)));
    const dvec2 at = dvec2(projected) / projected.w;
    EXPECT_LT(glm::distance(dvec2(sum) / sum.z, at), 0.4);
    EXPECT_NEAR(data.depth[static_cast<unsigned>(at.y) * 300 + static_cast<unsigned>(at.x)], projected.z - 0.02, 0.005);
  }
}

TEST(DataLayers, VelocityIsTheMotionOfTheObjectAndOfTheCamera) {
  Scene scene;
  add(scene, shapes::plane(), {}, {.scale = {9, 1, 9}});
  const NodeId mover = add(scene, shapes::cube());
  const Scene earlier = scene;
  scene.setTransform(mover, {{0.3, 0, 0}});
  const Shot shot = shotFromAbove(10, 100);
  Camera before = shot.camera;
  before.eye.z = before.target.z = 0.5;
  const DataLayers data = renderer().dataLayers(scene, shot, earlier, before);
  const auto velocityAt = [&](std::size_t x, std::size_t y) {
    return vec2(data.velocity[2 * (y * 100 + x)], data.velocity[2 * (y * 100 + x) + 1]);
  };
  EXPECT_LT(glm::distance(velocityAt(50, 50), vec2(3, 5)), 0.001F);
  EXPECT_LT(glm::distance(velocityAt(10, 10), vec2(0, 5)), 0.001F);
}

TEST(DataLayers, IdsAreNeverBlendedAndNameWhatMostlyCovers) {
  Scene scene;
  scene.load("demo:materials");
  const Material mist{.name = "mist", .alpha = 0.2F, .alphaMode = Material::AlphaMode::Blend};
  const Material pane{.name = "pane", .transmission = 1};
  add(scene, shapes::plane(), mist, {{0, 4, 0}, {}, {9, 1, 9}});
  add(scene, shapes::plane(), pane, {{3, 3, 3}, {}, {0.5, 1, 0.5}});
  const DataLayers data = dataOf(scene, shotFromAbove(8, 80));
  const auto instanceAt = [&](unsigned x, unsigned y) {
    return *std::ranges::find(data.instances, data.id[y * 80 + x], &DataLayers::Instance::id);
  };
  EXPECT_EQ(instanceAt(18, 18).name, "floor");
  EXPECT_EQ(instanceAt(40, 59).name, "sphere 0");
  EXPECT_EQ(instanceAt(70, 70).material, "pane");
  EXPECT_EQ(data.id[0], 0U);
  EXPECT_EQ(data.depth[0], 1e30F);
}

TEST(DataLayers, FindTheNearestThatCoversUnderHundredsOfFaintLayers) {
  Scene scene;
  const Mesh sheet(shapes::plane());
  const MaterialId faint = scene.addMaterial({.alpha = 0.1F, .alphaMode = Material::AlphaMode::Blend});
  const MaterialId dense = scene.addMaterial({.alpha = 0.9F, .alphaMode = Material::AlphaMode::Blend});
  // In no order. To search the list anew for each would take more turns than lavapipe gives a shader.
  for (int i = 0; i < 401; ++i) {
    const int place = i * 37 % 401;
    scene.addObject(sheet, place <= 10 ? dense : faint, {{0, 0.001 * place, 0}});
  }
  EXPECT_NEAR(dataOf(scene, shotFromAbove(1, 8)).depth[27], 2 - 0.01, 1e-4);
}

}  // namespace
}  // namespace kerare::test
