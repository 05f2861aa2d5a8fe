#pragma once

#include <map>

#include "core/extended_table.hpp"
#include "scene/content.hpp"
#include "stages/effects/particles/simulation.hpp"

namespace kerare {

/// A lamp for each emitter whose particles light their surroundings, as bright as all of those are together. Which of
/// them live follows from the time, so the host knows that without asking the device.
class ParticleLights {
 public:
  /// The content with those lamps.
  Content populate(Content content, const ParticleSettings& settings);

 private:
  struct Lamp {
    uint row = noIndex;
    EffectRef source;
    vec4 coverage{1};
  };

  ExtendedTable<PlacedLight> lights_;
  std::map<std::uint64_t, Lamp> lamps_;
};

}  // namespace kerare
