#pragma once

#include "core/fields.hpp"
#include "frame/air/air_light.hpp"
#include "frame/air/fog.hpp"
#include "frame/light/light_set.hpp"

namespace kerare {

struct ShaftSettings {
  bool enabled = true;
  uint steps = 8;

  void declare(Fields& fields) {
    fields.flag("shafts.enabled", enabled, "Draw the beams of the lights that have a shaft.");
    fields.integer("shafts.steps", steps, {1, 256},
                   "The samples along each ray through a beam; a pixel averages four rays.");
  }
};

/// Whether any lamp has one, in view or not.
bool hasShafts(const LightSet& lights);

struct ShaftJob {
  const LightSet& lights;
  const AirLight& air;
  FogVolume fog;
  Image depth;
  bool hasSky = true;  ///< otherwise pixels that show no surface are transparent
};

/// The beams' light before a depth, at half size. It holds only within an area of the view. Empty if there are none.
Image addShaftsUpTo(Graph& graph, const FrameContext& frame, const ShaftSettings& settings, const ShaftJob& job,
                    gpu::Rect area, float farthest);

/// Adds the beams to `color`.
void addShafts(Graph& graph, const FrameContext& frame, const ShaftSettings& settings, const ShaftJob& job,
               Image color);

}  // namespace kerare
