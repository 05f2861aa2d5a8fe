#pragma once

#include "renderer/frame_settings.hpp"
#include "stages/noise/noise.hpp"

namespace kerare {

/// Which part of a picture a frame is.
struct FrameRole {
  bool still = false;
  uint age = 0;  ///< a still's sample, or the frames since the last cut
  PixelFormat format = PixelFormat::Srgb8;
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
  uint layerCapacity = 0;  ///< transparent pixels
};

struct FrameOutputs {
  Image picture;      ///< empty for a still's samples before the last
  Buffer gain;        ///< empty unless exposure is automatic
  Buffer overflow;    ///< one word, set if a list was too short
  Buffer layerCount;  ///< one word; empty if nothing is transparent
};

/// Adds every pass of a frame, in order.
FrameOutputs addFrame(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                      Uploader& uploader, SharedStages& shared, ViewStages& own);

}  // namespace kerare
