#pragma once

#include <algorithm>
#include <vector>

#include "core/math.hpp"

namespace kerare {

/// Where a file's first texel lies, and which way its lines run.
struct RowOrder {
  bool rightToLeft = false;
  bool bottomUp = false;
  bool inColumns = false;

  /// The size of the picture whose lines, as stored, have this length and number; and the other way round.
  [[nodiscard]] uvec2 turned(uvec2 size) const { return inColumns ? uvec2(size.y, size.x) : size; }

  /// Puts the texels of a picture of this size into rows that start at the top left.
  template <typename Value>
  void straighten(std::vector<Value>& values, uvec2 size) const {
    if (!rightToLeft && !bottomUp && !inColumns) return;
    const std::size_t channels = values.size() / size.x / size.y;
    std::vector<Value> rows(values.size());
    for (std::size_t y = 0; y < size.y; ++y) {
      for (std::size_t x = 0; x < size.x; ++x) {
        const std::size_t column = rightToLeft ? size.x - 1 - x : x;
        const std::size_t row = bottomUp ? size.y - 1 - y : y;
        const std::size_t stored = inColumns ? column * size.y + row : row * size.x + column;
        std::copy_n(&values[stored * channels], channels, &rows[(y * size.x + x) * channels]);
      }
    }
    values = std::move(rows);
  }
};

}  // namespace kerare
