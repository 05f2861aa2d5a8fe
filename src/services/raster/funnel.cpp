#include "services/raster/funnel.hpp"

#include <algorithm>
#include <cstring>

#include "services/raster/params.h"

namespace kerare {
namespace {

template <typename Item>
std::vector<Item> itemsIn(ByteSpan bytes) {
  std::vector<Item> items(bytes.size() / sizeof(Item));
  std::memcpy(static_cast<void*>(items.data()), bytes.data(), items.size() * sizeof(Item));
  return items;
}

std::size_t countDistinct(std::vector<uint> values) {
  std::ranges::sort(values);
  return values.size() - std::ranges::unique(values).size();
}

/// `lists` are the pixels, the ranges, the slots and the marks, and then each phase's counters and clusters.
std::vector<Survivors> countFunnel(const World& world, const std::vector<ByteSpan>& lists) {
  std::size_t sceneTriangles = 0;
  world.content().instances.forEach(
      [&](uint, const Instance& instance) { sceneTriangles += instance.geometry->fullTriangleCount(); });

  std::size_t instancesInView = 0;
  std::size_t clustersInView = 0;
  const auto ranges = itemsIn<WordPair>(lists[1]);
  const auto marks = itemsIn<uint>(lists[3]);
  for (uint row = 0; row < world.instanceRows(); ++row) {
    if ((marks.at(row / 32) >> (row % 32) & 1U) == 0) continue;
    ++instancesInView;
    clustersInView += ranges.at(row).y;
  }

  const auto slots = itemsIn<WordPair>(lists[2]);
  std::vector<uint> instanceOfEachCluster;
  std::size_t triangles = 0;
  for (std::size_t phase = 4; phase < lists.size(); phase += 2) {
    const uint count = itemsIn<RasterCounters>(lists[phase]).at(0).clusters.count;
    for (const uint slot : itemsIn<uint>(lists[phase + 1].first(count * sizeof(uint)))) {
      instanceOfEachCluster.push_back(slots.at(slot).x);
      triangles += (slots.at(slot).y & (CLUSTER_TRIANGLES - 1)) + 1;
    }
  }

  std::vector<uint> shown;
  for (const WordPair pixel : itemsIn<WordPair>(lists[0])) {
    if (pixel.y != 0) shown.push_back(pixel.x);
  }
  return {{"instances", "in the scene", world.content().instances.size()},
          {"instances", "in view", instancesInView},
          {"instances", "opaque and not hidden", countDistinct(instanceOfEachCluster)},
          {"clusters", "of the instances in view", clustersInView},
          {"clusters", "facing the camera, not hidden", instanceOfEachCluster.size()},
          {"triangles", "in the scene, at full detail", sceneTriangles},
          {"triangles", "sent to the rasterizer", triangles},
          {"triangles", "seen in a pixel", countDistinct(shown)}};
}

}  // namespace

void tallyFunnel(Graph& graph, const World& world, const FunnelBuffers& buffers) {
  std::vector<Buffer> lists{buffers.pixels, buffers.ranges, buffers.slots, buffers.marks};
  for (const FunnelBuffers::Phase& phase : buffers.phases) lists.insert(lists.end(), {phase.counters, phase.clusters});
  graph.tally(lists, [&world](const std::vector<ByteSpan>& copies) { return countFunnel(world, copies); });
}

}  // namespace kerare
