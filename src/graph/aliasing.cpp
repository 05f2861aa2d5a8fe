#include "graph/aliasing.hpp"

#include <algorithm>
#include <numeric>

namespace kerare {
namespace {

// A heap that must grow is made anew while the old one is still in use, so none is much larger than it has to be.
constexpr std::size_t largestSharedHeap = std::size_t{64} << 20;

}  // namespace

AliasingPlan planAliasing(std::span<const Tenancy> tenancies) {
  std::vector<std::size_t> bySize(tenancies.size());
  std::iota(bySize.begin(), bySize.end(), 0);
  std::ranges::stable_sort(bySize, std::greater(), [&](std::size_t i) { return tenancies[i].needs.bytes; });

  AliasingPlan plan{.places = std::vector<AliasingPlan::Place>(tenancies.size())};
  std::vector<std::vector<std::size_t>> tenants;  // of each heap, by offset
  const auto offsetOf = [&](std::size_t i) { return plan.places[i].offset; };
  const auto lowestFree = [&](std::size_t heap, const Tenancy& own) {
    std::size_t offset = 0;
    for (const std::size_t i : tenants[heap]) {
      if (tenancies[i].last < own.first || own.last < tenancies[i].first) continue;
      if (offset + own.needs.bytes <= offsetOf(i)) break;
      offset = std::max(offset, roundUp(offsetOf(i) + tenancies[i].needs.bytes, own.needs.alignment));
    }
    return offset;
  };
  for (const std::size_t i : bySize) {
    const gpu::MemoryNeeds& needs = tenancies[i].needs;
    auto& [heap, offset] = plan.places[i];
    for (; heap < plan.heaps.size(); ++heap) {
      offset = lowestFree(heap, tenancies[i]);
      const gpu::MemoryNeeds& whole = plan.heaps[heap];
      if (whole.kinds == needs.kinds && offset + needs.bytes <= std::max(whole.bytes, largestSharedHeap)) break;
    }
    if (heap == plan.heaps.size()) {
      offset = 0;
      plan.heaps.push_back(needs);
      tenants.emplace_back();
    }
    plan.heaps[heap].bytes = std::max(plan.heaps[heap].bytes, offset + needs.bytes);
    plan.heaps[heap].alignment = std::max(plan.heaps[heap].alignment, needs.alignment);
    tenants[heap].insert(std::ranges::upper_bound(tenants[heap], offset, {}, offsetOf), i);
  }
  return plan;
}

}  // namespace kerare
