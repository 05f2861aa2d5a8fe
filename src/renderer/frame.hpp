#pragma once

#include "renderer/frame_settings.hpp"
#include "stages/environment/environment.hpp"

namespace kerare {

/// Which part of a picture a frame is.
struct FrameRole {
  bool still = false;
  uint sample = 0;       ///< of a still's `samples`
  bool follows = false;  ///< it continues the view's frame before
  PixelFormat format = PixelFormat::Srgb8;
};

/// What stages keep from frame to frame, beyond the graph's history.
struct FrameCaches {
  EnvironmentStage& environment;
};

struct FrameOutputs {
  Image picture;    ///< empty for a still's samples before the last
  Buffer gain;      ///< empty unless exposure is automatic
  Buffer overflow;  ///< one word, set if a list was too short
};

/// Adds every pass of a frame, in order.
FrameOutputs addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                      FrameCaches caches);

}  // namespace kerare
