// The steps that join several stages to draw what is seen through.
#pragma once

#include "services/paths/light_sources.hpp"
#include "stages/effects/hair/hair.hpp"
#include "stages/effects/particles/particles.hpp"
#include "stages/effects/water/water.hpp"

namespace kerare {

/// What the particles' volumes are needed for.
VolumeJob planVolumes(const Frame& frame, const std::vector<ParticleSystem>& systems, const AirLight& air,
                      const GBuffer& gbuffer);

/// The rays with the decals, the rain and the particles that they are to meet.
Rays dressed(const Frame& frame, Rays rays, const Rain& rain, const ParticleVolumes& particles);

struct HairsByWater {
  std::vector<PosedHair> sunken, dry;
};

/// Those that are seen through water must be drawn before it.
HairsByWater splitAtWater(const Frame& frame, const std::vector<PosedHair>& hairs, const WaterSurfaces& water);

struct FloodJob {
  const WaterSurfaces& water;
  const Ripples& ripples;
  const Lighting& lighting;
  const Visibility& visibility;
  const Layers& layers;
  Image color;
  Image depthTarget;  ///< takes the result's depth, unless more layers follow
};

struct Flooded {
  Image color;
  GBuffer gbuffer;  ///< with the water's depth
};

/// The transparent surfaces behind water, and then the water.
Flooded addWaterOverLayers(const Frame& frame, const FloodJob& job);

/// Lays a sky's air and its sun's disc over `color`.
Image addAerialPerspective(const Frame& frame, Image depth, Image color, bool submerged);

/// Whether the picture changes with time even where no surface moves.
bool isAnimated(const Frame& frame, const FogVolume& fog, const std::vector<ParticleSystem>& systems);

}  // namespace kerare
