#pragma once

#include "core/fields.hpp"
#include "frame/camera/tracking.hpp"
#include "frame/light/light_set.hpp"

namespace kerare {

struct FlareSettings {
  enum class Style { Ghosts, Star, Anamorphic };

  bool enabled = false;
  float amount = 1;
  Style style = Style::Ghosts;

  void declare(Fields& fields) {
    fields.flag("flare.enabled", enabled, "Lamps and suns that are in view flare.");
    fields.number("flare.amount", amount, {0, 10}, "How bright flares are.");
    fields.choice(
        "flare.style", style, {"ghosts", "star", "anamorphic"},
        "A star with ghosts of the iris across the picture, the star alone, or a blue line with oval ghosts.");
  }
};

/// The exposed light of the flares, at half size. Empty if there are none. `gain` may be empty.
Image addFlares(Graph& graph, const FlareSettings& settings, const LightSet& lights, const Tracking& tracking,
                float preExposure, Buffer gain);

}  // namespace kerare
