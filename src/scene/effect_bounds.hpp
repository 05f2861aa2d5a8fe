#pragma once

#include "scene/effect.hpp"

namespace kerare {

/// From the cube that reaches 1 from the origin to the box of this size about a node.
dmat4 worldFromShape(const dmat4& worldFromEffect, const Vec3& size);

/// Empty for a fog that is everywhere.
Box boundsOf(const Fog& fog, const dmat4& worldFromEffect);

struct Outdoors;

/// What a scene's wind field does to particles, roughly.
struct Draught {
  Draught() = default;
  /// `outdoors` may be null.
  explicit Draught(const Outdoors* outdoors);

  dvec3 mean{0};
  double variation = 0;                         ///< m/s
  std::vector<std::pair<Box, double>> sources;  ///< each with its speed
};

/// How far steady forces have taken a particle at some age.
struct Flightpath {
  Flightpath(const ParticleEmitter& emitter, const Draught& draught, double age);

  double coasted;  ///< metres for each m/s that it was thrown at
  double pulled;   ///< the same for each m/s² of pull
  double carried;  ///< the same for each m/s of wind
  dvec3 drift{};
};

/// Roughly where particles get to, up to an age in seconds, if nothing is in their way.
Box boundsOf(const ParticleEmitter& emitter, const dmat4& worldFromEffect, double age = 1e30,
             const Draught& draught = {});

/// Around all fogs and particles.
Box boundsOf(const Effects& effects);

}  // namespace kerare
