#pragma once

#include "graph/handles.hpp"

namespace kerare {

/// What lies beyond the first face of each pixel's solid glass. Both are empty if none is traced.
struct TracedGlass {
  Image light;    ///< pre-exposed, with an alpha of 1 in the pixels that have it
  Image through;  ///< how much of the backdrop shows, where there is no sky
};

}  // namespace kerare
