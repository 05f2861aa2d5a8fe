#pragma once

#include "core/fields.hpp"
#include "stages/common/frame_context.hpp"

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

struct TaaInputs {
  Image color;
  History<Image> depth;
  Image motion;      ///< may be empty if only the camera has moved
  Image responsive;  ///< may be empty; 1 where the history should count for little
  uint age = 0;      ///< frames since the last cut
};

Image addTaa(Graph& graph, const FrameContext& frame, const TaaSettings& settings, const TaaInputs& inputs);

}  // namespace kerare
