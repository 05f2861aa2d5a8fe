#pragma once

#include "core/math.hpp"

namespace kerare {

/// Where one tile of a still lies, in pixels of the whole picture.
struct Tile {
  uvec2 wholeSize{1};
  uvec2 shown{0};  ///< the top left corner of what it finishes
  uvec2 seen{0};   ///< the same of what it renders, which differs where the lens bends the picture
};

}  // namespace kerare
