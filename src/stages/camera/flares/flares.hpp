// Lens flares as sprites on the line from each light through the middle of the picture, faded by an occlusion query
// (King 2000, "2D Lens Flare").
// Reads: the lights, with their own elements; the depth; the fog; the exposure's gain.
// Writes: the flares, at half size.

#pragma once

#include "frame/air/fog.hpp"
#include "frame/camera/motion_vectors.hpp"
#include "frame/frame.hpp"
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
  void makeRaw() { *this = {}; }
};

/// The exposed light of the flares, at half size. Empty if there are none. `gain` may be empty.
Image addFlares(const Frame& frame, const LightSet& lights, const MotionVectors& motionVectors, const FogVolume& fog,
                Buffer gain);

}  // namespace kerare
