#pragma once

#include "frame/frame_context.hpp"

namespace kerare {

/// For each pixel, the sky's too: how far it has moved since the frame before (in pixels, right and down), its depth
/// then over its depth now, and 1 if its material has changed.
Image addMotion(Graph& graph, const FrameContext& frame, const Visibility& visibility, Format format = Format::Rgba16f);

}  // namespace kerare
