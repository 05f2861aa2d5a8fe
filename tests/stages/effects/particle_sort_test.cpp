#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <random>

#include "stages/effects/particles/params.h"
#include "stages/effects/particles/sort.hpp"

namespace kerare::test {
namespace {

std::vector<uint> wordsOf(ByteSpan bytes, std::size_t count) {
  std::vector<uint> words(count);
  std::memcpy(words.data(), bytes.data(), count * sizeof(uint));
  return words;
}

TEST(ParticleSort, IsStableAndLeavesOutWhatIsUnseen) {
  std::mt19937 random(7);
  for (const bool portable : {false, true}) {
    const gpu::Device device({.validate = true, .portable = portable});
    gpu::Commands commands(device);
    GraphResources resources(device);
    // The last has more tiles than a workgroup has threads.
    for (const uint count : {1U, SORT_TILE + 1, 130 * SORT_TILE + 77}) {
      std::vector<uint> keys(count);
      std::vector<uint> expected;
      for (uint i = 0; i < count; ++i) {
        keys[i] = i % 5 == 1 ? KEY_UNSEEN : static_cast<uint>(random()) & 0xf70fU;
        if (keys[i] != KEY_UNSEEN) expected.push_back(i);
      }
      std::ranges::stable_sort(expected, {}, [&](uint index) { return keys[index]; });
      const auto early =
          static_cast<uint>(std::ranges::count_if(expected, [&](uint index) { return keys[index] < KEY_LATE; }));
      const auto late = static_cast<uint>(expected.size()) - early;

      Graph graph(resources);
      const SortedParticles sorted = addParticleSort(graph, graph.upload("keys", gpu::bytesOf(keys)));
      const ByteSpan order = graph.readback(sorted.order);
      const ByteSpan draws = graph.readback(sorted.early.buffer);
      graph.run(commands);
      EXPECT_TRUE(wordsOf(order, expected.size()) == expected) << count;
      EXPECT_EQ(wordsOf(draws, 8), std::vector<uint>({6 * early, 1, 0, 0, 6 * late, 1, 6 * early, 0})) << count;
    }
  }
}

}  // namespace
}  // namespace kerare::test
