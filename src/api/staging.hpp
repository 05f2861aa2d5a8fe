#pragma once

#include "api/internals.hpp"
#include "renderer/engine.hpp"
#include "renderer/presets.hpp"

namespace kerare {

/// What the engine draws from: a scene with its hair and cloth simulated up to its time, and the settings in effect.
struct Staged {
  /// `follows`: the picture continues the one before, rather than standing alone.
  Staged(Engine& engine, const Scene& scene, const Settings& chosen, bool follows)
      : settings(effectiveSettings(Internals::of(chosen))),
        content(engine.simulate(Internals::of(scene), settings, follows)) {}

  FrameSettings settings;
  Content content;
};

}  // namespace kerare
