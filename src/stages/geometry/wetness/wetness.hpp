#pragma once

#include "frame/frame_context.hpp"
#include "frame/light/light_set.hpp"
#include "frame/light/shadows.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "frame/surfaces/ripples.hpp"

namespace kerare {

/// The one that counts; null if there is none, or if it wets nothing.
const PlacedEffect* findWetness(const FrameContext& frame);

/// The rain as a sun, whose shadow is what stays dry. The set refers to a lasting light.
LightSet rainAsLight(const PlacedEffect& wetness);

/// The G-buffer as the rain leaves it. `shelter` holds the shadows of that sun.
GBuffer addWetness(Graph& graph, const FrameContext& frame, const PlacedEffect& wetness, const Shadows& shelter,
                   const Ripples& ripples, const GBuffer& dry);

}  // namespace kerare
