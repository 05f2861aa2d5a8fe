#pragma once

#include <utility>

#include "graph/graph.hpp"

namespace kerare {

struct ListCounts {
  uint layers = 0, layerCapacity = 0;

  /// Whether the frame is whole, or as whole as it can be.
  [[nodiscard]] bool sufficed() const;
};

struct ListWatch {
  Readback overflow{}, layerCount{};
  uint layerCapacity = 0;

  /// Once the graph has run. It warns of what no list could hold.
  [[nodiscard]] ListCounts read() const;
};

/// Sizes the lists that only a finished frame knows the length of.
class ListSizes {
 public:
  /// How many transparent pixels to make room for.
  uint layerCapacity(uvec2 size);

  /// Before the graph runs. `layerCount` may be empty.
  void watch(Graph& graph, Buffer overflow, Buffer layerCount);
  ListWatch takeWatch() { return std::exchange(watch_, {}); }
  /// Makes room for what a frame has counted.
  void learn(const ListCounts& counts);

 private:
  uint layerCapacity_ = 0;
  ListWatch watch_;
};

}  // namespace kerare
