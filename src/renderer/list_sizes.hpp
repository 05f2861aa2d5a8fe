#pragma once

#include <cstring>

#include "graph/graph.hpp"

namespace kerare {

template <typename Value>
Value valueIn(ByteSpan bytes) {
  Value value{};
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

/// Sizes the lists that only a finished frame knows the length of.
class ListSizes {
 public:
  /// How many transparent pixels to make room for.
  uint layerCapacity(uvec2 size);

  /// Before the graph runs. `layerCount` may be empty.
  void watch(Graph& graph, Buffer overflow, Buffer layerCount);
  /// After it has run: whether the frame is whole, or as whole as it can be, which is a warning.
  /// If not, the lists have grown for it to be drawn again.
  [[nodiscard]] bool sufficed();

 private:
  uint layerCapacity_ = 0;
  ByteSpan overflow_, layerCount_;
};

}  // namespace kerare
