#pragma once

#include "renderer/frame_settings.hpp"
#include "renderer/list_sizes.hpp"
#include "stages/noise/noise.hpp"

namespace kerare {

/// Which part of a picture a frame is.
struct FrameRole {
  bool still = false;
  uint age = 0;  ///< a still's sample, or the frames since the last cut
  Image target;  ///< for the finished picture; empty for a still's samples before the last
};

/// What stages keep on the device for all views.
struct SharedStages {
  World world;
  EnvironmentStage environment;
  LightGatherer lights;
  NoiseStage noise;
};

/// What stages keep for one view, beyond the graph's history.
struct ViewStages {
  ShadowStage shadows;
  HeldImage meteringMask, dirt;
  ListSizes lists;
};

/// Adds every pass of a frame, in order. Returns the meter's gain, which is empty unless exposure is automatic.
Buffer addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                Uploader& uploader, SharedStages& shared, ViewStages& own);

}  // namespace kerare
