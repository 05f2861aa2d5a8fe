#pragma once

#include <cstdint>

#include "core/math.hpp"
#include "kerare/ui.hpp"

namespace kerare {

/// A file that FreeType has been seen to open.
struct Font {
  std::vector<std::uint8_t> bytes;
};

using UiRef = std::shared_ptr<const UiLayer>;

struct PlacedUi {
  UiRef layer;
  dmat4 worldFromPanel{1};
  std::uint64_t identity = 0;  ///< its node's; a later node has a greater one
  uint layers = 1;

  [[nodiscard]] bool isPanel() const { return layer->worldSize[0] > 0; }
  /// Of a panel: its top edge, its left edge, and the corner where they meet.
  [[nodiscard]] dmat3 edges() const {
    const dvec3 top = dvec3(worldFromPanel[0]) * double{layer->worldSize[0]};
    const dvec3 left = dvec3(worldFromPanel[1]) * -double{layer->worldSize[1]};
    return {top, left, dvec3(worldFromPanel[3]) - (top + left) / 2.0};
  }
  [[nodiscard]] dvec3 corner(int index) const { return edges() * dvec3(index & 1, index >> 1, 1); }
  [[nodiscard]] Box bounds() const {
    Box box;
    for (int i = 0; i < 4; ++i) box.add(corner(i));
    return box;
  }
};

inline vec2 toGlm(const Widget::Pair& pair) { return {pair[0], pair[1]}; }

}  // namespace kerare
