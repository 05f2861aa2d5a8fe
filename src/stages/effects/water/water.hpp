// Oceans and pools: FFT waves (Tessendorf 2001, "Simulating Ocean Water"), with screen-space reflection and refraction,
// absorption, caustics and foam.
// Reads: the scene's waters and wind; the lighting; the ripples' slopes; the wakes; the picture and its depth.
// Writes: the picture and the depth with the water.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"
#include "frame/surfaces/data_targets.hpp"
#include "frame/surfaces/ripples.hpp"
#include "frame/surfaces/wakes.hpp"
#include "stages/effects/water/waves.hpp"

namespace kerare {

/// The nearest surface of any water in each pixel, whatever hides it. Empty if no water is in view.
struct WaterSurfaces {
  struct Body {
    const Water* water = nullptr;
    Waves waves;
    gpu::Rect area;  ///< the pixels that it may change
    Wakes wakes;
  };
  std::vector<Body> bodies;
  Image surface;
  Image clipDepth;         ///< 0 where there is none
  bool submerged = false;  ///< the eye is in one of them

  explicit operator bool() const { return !bodies.empty(); }
};

bool isUnderWater(const FrameContext& frame, dvec3 point);

/// `wakes` is empty, or has one for each of the scene's waters.
WaterSurfaces addWaterSurfaces(const Frame& frame, const std::vector<Wakes>& wakes);

/// Draws them over the triangles' data. The scene's first water gets `firstId`.
void addWaterData(const Frame& frame, const WaterSurfaces& surfaces, const Visibility& visibility, uint firstId,
                  const DataTargets& targets);

/// The picture with the waters over it. The depth of `lighting`'s G-buffer, with theirs, goes into `depthTarget`.
Image addWater(const Frame& frame, const WaterSurfaces& surfaces, const Lighting& lighting, const Ripples& ripples,
               Image behind, Image depthTarget);

}  // namespace kerare
