#pragma once

#include "graph/graph.hpp"

namespace kerare {

/// Where sample `index` of `count` lies within a pixel. Together they make a Gaussian filter that is centred on it.
dvec2 stillJitter(uint index, uint count);

/// The mean of samples 0 to `index`, which has the format of `color` once the last has been added.
Image addAccumulate(Graph& graph, const char* name, Image color, uint index, uint count);

}  // namespace kerare
