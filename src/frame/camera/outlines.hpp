#pragma once

#include "graph/handles.hpp"

namespace kerare {

/// Lines to lay over the tone-mapped picture.
struct Outlines {
  Image coverage;  ///< empty if there are none
  vec3 color{0};
};

}  // namespace kerare
