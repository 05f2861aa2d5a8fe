#include "services/raster/shadow_rounds.hpp"

#include <gtest/gtest.h>

#include "api/internals.hpp"
#include "gpu/device.hpp"
#include "scene/scene_data.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

TEST(ShadowRounds, AreSizedByWhatEachMapReachesAndSplitOnlyBeyondTheBudget) {
  Scene scene;
  const Mesh cube(shapes::cube());
  const MaterialId material = scene.addMaterial({});
  for (int i = 0; i < 1024; ++i) scene.addObject(cube, material, {{10.0 * i, 0, 0}});
  const gpu::Device device({});
  gpu::Commands commands(device);
  Uploader uploader(device, commands);
  World world;
  world.update(Internals::of(scene).content(), uploader);

  // Each looks at one cube, in a leaf of 64.
  std::vector<ShadowJob> jobs(8);
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    jobs[i].raster.view = {.eye = {1000.0 * static_cast<double>(i), 0, 5},
                           .perspective = false,
                           .halfPlane = dvec2(2),
                           .near = 0,
                           .far = 10,
                           .size = uvec2(64)};
  }
  ShadowBudget budget = shadowBudget({});
  const std::vector<ShadowRound> whole = planShadowRounds(world, jobs, true, budget);
  ASSERT_EQ(whole.size(), 1U);
  EXPECT_EQ(whole[0].batches.size(), 1U);
  EXPECT_EQ(whole[0].load.instances, 8U * 64);
  EXPECT_EQ(whole[0].largeTriangles, 8U * 64 * 12);

  budget.draws = std::size_t{3} * 64;
  const std::vector<ShadowRound> split = planShadowRounds(world, jobs, true, budget);
  ASSERT_EQ(split.size(), 3U);
  EXPECT_EQ(split[2].jobs.data(), &jobs[6]);
  EXPECT_EQ(split[2].jobs.size(), 2U);
}

}  // namespace
}  // namespace kerare::test
