#include <gtest/gtest.h>

#include <glm/gtc/packing.hpp>
#include <glm/packing.hpp>

#include "services/distance_field/field.h"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

// With a radius of 1, the finest voxels are 0.25 m, and an eye near the origin is in the middle of them.
TEST(DistanceField, HoldsTheDistanceToASphereAndFollowsIt) {
  Scene scene;
  const NodeId ball = add(scene, shapes::sphere(), matte());
  const Settings settings = rawSettings({{"distance_field.enabled", "true"}, {"distance_field.radius", "1"}});
  for (const double x : {0.0, 1.3}) {
    scene.setTransform(ball, {.translation = {x, 0, -2}, .scale = {1.5, 1.5, 1.5}});
    const auto texels =
        capture<uint>("distance field", [&] { renderer().still(scene, shotOf({}, {0, 0, -1}, 8), settings); });
    ASSERT_EQ(texels.size(), std::size_t{FIELD_SIDE} * FIELD_SIDE * FIELD_SIDE);
    double worst = 0;
    for (int i = 0; i < FIELD_SIDE * FIELD_SIDE * FIELD_SIDE; ++i) {
      const dvec3 position =
          (dvec3(i % FIELD_SIDE, i / FIELD_SIDE % FIELD_SIDE, i / FIELD_SIDE / FIELD_SIDE) - 31.5) / 4.0;
      const double exact = std::min(4 * std::abs(glm::distance(position, dvec3(x, 0, -2)) - 1.5), 8.0);
      worst = std::max(worst, std::abs(glm::unpackHalf2x16(texels[i]).x - exact));
    }
    EXPECT_LT(worst, 0.6) << "voxels";
  }
}

TEST(DistanceField, OccludesUnderARoofThatIsOffScreen) {
  Scene scene;
  scene.setEnvironment({});
  add(scene, shapes::plane(), grey(0.1F), {.scale = {9, 1, 9}});
  const Shot shot = shotOf({0, 0.5, 0.3}, {}, 16);
  const Settings settings = rawSettings(
      {{"distance_field.enabled", "true"}, {"distance_field.radius", "2"}, {"distance_field.occlusion", "1"}});
  const float plain = meanOf(renderer().still(scene, shot, rawSettings())).y;
  EXPECT_FALSE(ran("field"));
  EXPECT_NEAR(meanOf(renderer().still(scene, shot, settings)).y, plain, 0.01 * plain);
  addBlock(scene, matte(), {0, 1.2, 0}, {4, 0.05, 4});
  EXPECT_LT(meanOf(renderer().still(scene, shot, settings)).y, 0.5 * plain);
}

TEST(DistanceField, CastsTheSunsShadowsBeyondTheMaps) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), grey(1), {.scale = {40, 1, 40}});
  addBlock(scene, matte(), {0, 6, 0}, {6, 6, 6});
  scene.addSun({1, 1, 0}, 4);
  const Shot shot = shotOf({-10, 30, 0.01}, {-10, 0, 0}, 48, 60);
  const auto draw = [&](Changes changes) { return renderer().still(scene, shot, rawSettings(changes, "standard")); };
  const Picture mapped = draw({});
  const std::size_t inShadow = differingPixels(draw({{"shadows.distance", "5"}}), mapped, 0.4F);
  EXPECT_GT(inShadow, 200U);
  EXPECT_LT(differingPixels(draw({{"shadows.distance", "5"}, {"distance_field.enabled", "true"}}), mapped, 0.4F),
            inShadow / 2);
}

}  // namespace
}  // namespace kerare::test
