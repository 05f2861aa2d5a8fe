#pragma once

#include "graph/graph.hpp"

namespace kerare {

/// A blur of the picture at half its size, which holds only where `area` needs it.
/// `share` is that of the whole picture's height which this one has.
Image addFrost(Graph& graph, Image picture, gpu::Rect area, float share);

}  // namespace kerare
