#pragma once

#include "stages/effects/fog/fog_grid.hpp"
#include "stages/effects/particles/simulation.hpp"
#include "stages/effects/shafts/shafts.hpp"

namespace kerare {

/// The settings of the stages that draw a scene's effects.
struct EffectSettings {
  FogSettings fog;
  ShaftSettings shafts;
  ParticleSettings particles;
  bool decals = true;
  bool wetness = true;

  void declare(Fields& fields) {
    fog.declare(fields);
    shafts.declare(fields);
    particles.declare(fields);
    fields.flag("decals.enabled", decals, "Draw the scene's decals.");
    fields.flag("wetness.enabled", wetness, "Draw what rain does to the scene's surfaces.");
  }

  /// Whether there is fog or a particle to take light.
  [[nodiscard]] bool scatterLight(const Effects& effects) const {
    bool any = fog.enabled && effects.of<Fog>().size() > 0;
    effects.of<ParticleEmitter>().forEach([&](uint, const PlacedEffect& placed) {
      any = any || (particles.enabled && isLit(placed.as<ParticleEmitter>()));
    });
    return any;
  }
};

}  // namespace kerare
