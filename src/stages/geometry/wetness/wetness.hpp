// Wet surfaces, puddles and rivulets, where a rain occlusion map lets the rain fall (after Lagarde 2013, "Water drop",
// parts 2 and 3).
// Reads: the G-buffer; the rain's occlusion map, which is a sun's shadow map; the ripples' slopes.
// Writes: a G-buffer with wet colours, normals and roughness.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/light_set.hpp"
#include "frame/light/shadows.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "frame/surfaces/rain.hpp"
#include "frame/surfaces/ripples.hpp"

namespace kerare {

struct WetnessSettings {
  bool enabled = true;

  void declare(Fields& fields) {
    fields.flag("wetness.enabled", enabled, "Draw what rain does to the scene's surfaces.");
  }
};

/// The one that counts; null if there is none, or if it wets nothing.
const PlacedEffect* findWetness(const Frame& frame);

/// The rain as a sun, whose shadow is what stays dry. The set refers to a persistent light.
LightSet rainAsLight(const PlacedEffect& wetness);

/// How many fall on each square metre in a second; 0 if there is no water and no puddle.
float dropsOnWater(const Frame& frame);

/// `rainOcclusion` holds the shadows of that sun.
Rain describeRain(const Frame& frame, const Shadows& rainOcclusion, const Ripples& ripples);

/// The G-buffer as the rain leaves it.
GBuffer addWetness(const Frame& frame, const Rain& rain, const GBuffer& dry);

}  // namespace kerare
