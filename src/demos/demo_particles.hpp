#pragma once

#include "kerare/effects.hpp"

namespace kerare {

/// The emitter with a flipbook of a swelling puff, which has motion vectors and six-way lighting.
ParticleEmitter withBakedPuffs(ParticleEmitter emitter);

/// Dry leaves, as models that the wind carries. They are born in a box, and come to rest on what stands still.
ParticleEmitter blownLeaves(const Vec3& size, double rate);

/// The haze over a fire, whose shimmer rises and spreads.
ParticleEmitter risingHaze();

}  // namespace kerare
