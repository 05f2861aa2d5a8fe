#pragma once

#include "core/fields.hpp"
#include "frame/camera/tracking.hpp"
#include "frame/frame_context.hpp"

namespace kerare {

struct TaaSettings {
  bool enabled = true;
  float blend = 0.1F;

  void declare(Fields& fields) {
    fields.flag("taa.enabled", enabled,
                "Average moving pictures over time. A still averages `samples` frames instead.");
    fields.number("taa.blend", blend, {0.02, 1}, "Each new frame's share.");
  }
};

/// How many samples a pixel of the history is worth, for what is filtered ahead of it.
inline constexpr uint taaSamples = 2;

dvec2 taaJitter(uint frame);

/// `responsive` may be empty, and is 1 where the history should count for little. `age` is the frames since the last
/// cut.
Image addTaa(Graph& graph, const FrameContext& frame, const TaaSettings& settings, const TrackedPicture& picture,
             Image responsive, uint age);

}  // namespace kerare
