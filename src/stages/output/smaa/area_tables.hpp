#pragma once

#include "core/bytes.hpp"
#include "core/math.hpp"

namespace kerare {

/// Two bytes a texel, laid out as params.h says.
struct AreaTable {
  uvec2 size;
  Bytes texels;
};

AreaTable straightAreaTable();
AreaTable diagonalAreaTable();

}  // namespace kerare
