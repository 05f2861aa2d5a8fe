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
  overflow_ = graph.readback(overflow);
  layerCount_ = layerCount ? graph.readback(layerCount) : ByteSpan();
}

bool ListSizes::sufficed() {
  if (valueIn<uint>(overflow_) != 0)
    warn("more geometry is in view than the renderer's lists hold, and some is not drawn; raise lod.error");
  const uint layers = layerCount_.empty() ? 0 : valueIn<uint>(layerCount_);
  const bool whole = layers <= layerCapacity_ || layerCapacity_ == maxLayers;
  if (whole && layers > maxLayers)
    warn("more transparent surfaces overlap than the renderer's list holds, and some are not drawn");
  // Well ahead of need, so that a moving picture hardly ever has to start again.
  if (layers > layerCapacity_ / 3 * 2) layerCapacity_ = std::min(layers, maxLayers / 2) * 2;
  return whole;
}

}  // namespace kerare
