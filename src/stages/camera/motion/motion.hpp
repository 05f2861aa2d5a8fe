// Motion vectors, from the camera's motion and that of each pixel's triangle (Nehab et al. 2007, "Accelerating
// Real-Time Shading with Reverse Reprojection Caching").
// Reads: the visibility buffer; the instances' transforms and vertices, now and a frame ago.
// Writes: each pixel's velocity, its earlier depth, and whether its material has changed.

#pragma once

#include "frame/frame.hpp"

namespace kerare {

/// For each pixel, the sky's too: how far it has moved since the frame before (in pixels, right and down), its depth
/// then over its depth now, and 1 if its material has changed.
Image addMotion(Graph& graph, const FrameContext& frame, const Visibility& visibility, Format format = Format::Rgba16f);

/// Empty if nothing but the camera has moved: readers then derive it from depth. It is dropped if nothing reads it.
Image addMotionIfChanged(const Frame& frame, const Visibility& visibility);

}  // namespace kerare
