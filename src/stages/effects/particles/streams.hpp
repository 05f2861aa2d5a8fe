#pragma once

#include "scene/effect.hpp"
#include "stages/effects/particles/params.h"

namespace kerare {

/// Births at even intervals: an emitter's steady flow, or one of its bursts.
struct Stream {
  double origin = 0;  ///< the time of event 0
  double interval = 1;
  double firstEvent = 0, lastEvent = 0;  ///< either may be without bound
  double events = 1;                     ///< how many may have living particles at once
  double each = 1;                       ///< particles in an event

  bool operator==(const Stream&) const = default;
};

/// With a `fraction` below 1 they are thinned out evenly, until they need no more than that fraction of their slots.
std::vector<Stream> streamsOf(const ParticleEmitter& emitter, double fraction = 1);

/// Each stream's seed is a step on from that of the one before, and the first one's from this.
inline uint firstSeedOf(const ParticleEmitter& emitter) { return emitter.seed * 0x9e3779b9U; }
inline constexpr uint seedStepOfStreams = 0x632be5abU;

double slotsOf(const std::vector<Stream>& streams);

/// The fraction of all emitters' particles that the pool holds; at most 1.
double fractionOfPool(const Table<PlacedEffect>& emitters, uint pool);

/// The copies of one emitter's model may have this many vertices, and as many triangles.
inline constexpr double mostVerticesOfModels = 2'000'000;

/// As `streamsOf`, and thinned further if that limit asks for it.
std::vector<Stream> streamsThatFit(const ParticleEmitter& emitter, double fraction);

/// All but its slot and its seed. Eddies drift by `eddyDrift` cells of their noise in a second.
GpuStream streamAt(const Stream& stream, double time, double eddyDrift);

}  // namespace kerare
