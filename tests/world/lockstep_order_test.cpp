#include "world/lockstep_order.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "world/gpu_scene.h"

namespace kerare::test {
namespace {

TEST(LockstepOrder, PutsLikeTrianglesTogetherAndTouchesNoOtherCluster) {
  // After one that is not in the cluster, four kinds take turns: small and large, facing up and down.
  std::vector<vec3> positions;
  for (uint i = 0; i <= 32; ++i) {
    const float side = i % 2 == 0 ? 1 : 5;
    positions.insert(positions.end(), {vec3(0), vec3(side, 0, 0), vec3(0, i % 4 < 2 ? side : -side, 0)});
  }
  std::vector<uint> indices(positions.size());
  std::iota(indices.begin(), indices.end(), 0U);
  const std::vector<uint> before = indices;
  orderForLockstep(positions, indices, 1U << CLUSTER_BITS | 31U);
  EXPECT_EQ(indices[0], 0U);
  EXPECT_TRUE(std::ranges::is_permutation(indices, before));
  for (std::size_t i = 0; i < 32; ++i) {
    const uint* corners = &indices[3 + 3 * i];
    EXPECT_EQ(uvec2(corners[1], corners[2]), corners[0] + uvec2(1, 2));
    EXPECT_EQ(corners[0] / 3 % 4, indices[3 + i / 8 * 24] / 3 % 4);
  }
}

}  // namespace
}  // namespace kerare::test
