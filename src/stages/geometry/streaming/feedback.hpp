#pragma once

#include "frame/frame_context.hpp"

namespace kerare {

/// The histograms of params.h, which hold once the graph has run.
struct StreamingFeedback {
  Readback materials, meshes;
};

/// The frame's view is `shrink` times smaller than the picture. `lodError` is in the picture's pixels.
StreamingFeedback addFeedback(Graph& graph, const FrameContext& frame, const Visibility& visibility,
                              const Layers& layers, float shrink, float lodError);

/// Everything that can come and go, with what each level would be worth. The world may have changed since.
std::vector<Streamable> appraise(const World& world, const StreamingFeedback& feedback);

}  // namespace kerare
