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
