#include "renderer/list_sizes.hpp"

#include "core/error.hpp"

namespace kerare {
namespace {

constexpr uint maxLayers = 1U << 27;

}  // namespace

uint ListSizes::layerCapacity(uvec2 size) {
  return layerCapacity_ = std::max(layerCapacity_, std::min(2 * size.x * size.y, maxLayers));
}

void ListSizes::watch(Graph& graph, Buffer overflow, Buffer layerCount) {
  watch_ = {graph.readLater(overflow), layerCount ? graph.readLater(layerCount) : Readback(), layerCapacity_};
}

void ListSizes::learn(const ListCounts& counts) {
  // Well ahead of need, so that a moving picture hardly ever has to start again.
  if (counts.layers > layerCapacity_ / 3 * 2) layerCapacity_ = std::min(counts.layers, maxLayers / 2) * 2;
}

ListCounts ListWatch::read() const {
  if (overflow && valueIn<uint>(overflow.bytes()) != 0)
    warn("more geometry is in view than the renderer's lists hold, and some is not drawn; raise lod.error");
  const ListCounts counts{layerCount ? valueIn<uint>(layerCount.bytes()) : 0, layerCapacity};
  if (counts.sufficed() && counts.layers > maxLayers)
    warn("more transparent surfaces overlap than the renderer's list holds, and some are not drawn");
  return counts;
}

bool ListCounts::sufficed() const { return layers <= layerCapacity || layerCapacity == maxLayers; }

}  // namespace kerare
