#pragma once

#include "frame/frame_context.hpp"
#include "frame/surfaces/gbuffer.hpp"

namespace kerare {

/// Spreads the diffuse light that shading has set aside, and adds it to `color`.
void addScattering(Graph& graph, const FrameContext& frame, const GBuffer& gbuffer, Image diffuse, Image color);

}  // namespace kerare
