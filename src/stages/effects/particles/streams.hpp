#pragma once

#include "kerare/effects.hpp"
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

double slotsOf(const std::vector<Stream>& streams);

/// All but its slot and its seed. Eddies drift by `eddyDrift` cells of their noise in a second.
GpuStream streamAt(const Stream& stream, double time, double eddyDrift);

}  // namespace kerare
