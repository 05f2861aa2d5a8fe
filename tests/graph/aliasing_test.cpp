#include "graph/aliasing.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace kerare::test {
namespace {

TEST(Aliasing, AChainOfTargetsNeedsOnlyItsTwoLargestNeighbours) {
  const std::vector<Tenancy> chain{{{800, 1, 1}, 1, 2}, {{200, 1, 1}, 2, 3}, {{500, 1, 1}, 3, 4}, {{300, 1, 1}, 4, 5}};
  const AliasingPlan plan = planAliasing(chain);
  ASSERT_EQ(plan.heaps.size(), 1);
  EXPECT_EQ(plan.heaps[0].bytes, 1000);
}

RC_GTEST_PROP(Aliasing, TargetsThatLiveAtOnceNeverShareAByte, ()) {
  std::vector<Tenancy> all(*rc::gen::inRange(0, 40));
  for (Tenancy& one : all) {
    one.needs = {*rc::gen::inRange<std::size_t>(1, 100'000'000), std::size_t{1} << *rc::gen::inRange(0, 17),
                 *rc::gen::inRange(1U, 3U)};
    one.first = *rc::gen::inRange<std::size_t>(0, 20);
    one.last = one.first + *rc::gen::inRange<std::size_t>(0, 8);
  }
  const auto [heaps, places] = planAliasing(all);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const gpu::MemoryNeeds& own = all[i].needs;
    const gpu::MemoryNeeds& heap = heaps.at(places[i].heap);
    const bool fits = places[i].offset + own.bytes <= heap.bytes && heap.kinds == own.kinds;
    const bool aligned = places[i].offset % own.alignment == 0 && heap.alignment % own.alignment == 0;
    RC_ASSERT(fits && aligned);
    for (std::size_t k = 0; k < i; ++k) {
      const bool atOnce = all[i].first <= all[k].last && all[k].first <= all[i].last;
      const bool apart = places[i].heap != places[k].heap || places[i].offset + own.bytes <= places[k].offset ||
                         places[k].offset + all[k].needs.bytes <= places[i].offset;
      RC_ASSERT(!atOnce || apart);
    }
  }
}

}  // namespace
}  // namespace kerare::test
