#pragma once

#include "graph/graph.hpp"

namespace kerare {

/// A blur of the picture at half its size, which holds only where `area` needs it.
Image addFrost(Graph& graph, Image picture, gpu::Rect area);

}  // namespace kerare
