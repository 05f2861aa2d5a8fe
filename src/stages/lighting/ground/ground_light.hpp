#pragma once

#include <vector>

#include "frame/light/light_set.hpp"
#include "stages/lighting/ground/params.h"

namespace kerare {

/// The light that falls on the floor, as samples for rays to aim at. Its lux are scaled to 1 under the scene.
struct GroundLight {
  std::vector<GpuGroundLamp> lamps;
  std::vector<GpuGroundSample> samples;
  float farLux = 0;  ///< of the environment and the suns

  bool operator==(const GroundLight& other) const;
};

struct GroundLightJob {
  const LightSet& lights;
  const Environment& environment;
  const Panorama* sky;
  dvec3 middle;  ///< the point of the floor under the scene
  uint samples;
};

/// Shares the samples out by what each light gives that point, which is also where positions are measured from.
GroundLight sampleGroundLight(const GroundLightJob& job);

}  // namespace kerare
