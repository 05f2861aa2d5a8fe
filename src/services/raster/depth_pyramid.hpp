#pragma once

#include "graph/graph.hpp"
#include "services/raster/params.h"

namespace kerare {

struct DepthPyramid {
  Buffer depths;
  uvec2 viewSize{0};
};

/// Where each level lies in the buffer.
TexelLayout pyramidLevels(uvec2 size);

/// The layout of the pyramid over a view of this size.
GpuPyramid pyramidLayout(uvec2 size, gpu::Address depths);
std::size_t pyramidBytes(uvec2 size);

/// Fills `pyramid` from a visibility buffer.
void addDepthPyramid(Graph& graph, Buffer pixels, uvec2 size, Buffer pyramid);

}  // namespace kerare
