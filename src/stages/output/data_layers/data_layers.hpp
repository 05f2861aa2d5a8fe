// Arbitrary output variables (AOVs): what each pixel's centre shows, as exact numbers. It is plain plumbing over the
// visibility buffer.
// Reads: the visibility buffer and its transparent layers.
// Writes: normals, depth, albedo and instance ids; the visibility buffer, changed to the same surface.

#pragma once

#include "frame/frame_context.hpp"

namespace kerare {

/// Two Rgba32f images.
struct SurfaceData {
  Image normalDepth;
  Image albedoId;
};

/// Changes `visibility` to the surface that it describes, so that velocity can be found for the same one.
SurfaceData addSurfaceData(Graph& graph, const FrameContext& frame, const Visibility& visibility, const Layers& layers);

}  // namespace kerare
