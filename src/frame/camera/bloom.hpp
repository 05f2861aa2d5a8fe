#pragma once

#include "graph/handles.hpp"

namespace kerare {

/// The exposed light that the lens scatters, at a quarter of the size. Either image may be empty.
struct Bloom {
  Image glow;
  float amount = 0;
  Image dirt;
  float dirtAmount = 0;
};

}  // namespace kerare
