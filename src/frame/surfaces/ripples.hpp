#pragma once

#include "graph/handles.hpp"

namespace kerare {

/// A square of rippled water that tiles. Empty if the water is calm.
struct Ripples {
  Image slopes;     ///< the rise for each unit along its two axes
  double side = 1;  ///< metres
};

}  // namespace kerare
