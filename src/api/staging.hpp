#pragma once

#include "api/internals.hpp"
#include "renderer/engine.hpp"
#include "renderer/hair_stand_ins.hpp"
#include "renderer/presets.hpp"

namespace kerare {

/// What the engine draws from: a scene with its hair and cloth simulated up to its time, and the settings in effect.
struct Staged {
  /// `follows`: the picture continues the one before, rather than standing alone.
  Staged(Engine& engine, const Scene& scene, const Settings& chosen, bool follows)
      : settings(effectiveSettings(Internals::of(chosen))),
        content(withHairRays(engine.simulate(Internals::of(scene), settings, follows), settings)) {}

  FrameSettings settings;
  Content content;
};

inline Order orderFrame(Engine& engine, const Scene& scene, const Shot& shot, const Settings& settings) {
  Staged staged(engine, scene, settings, !shot.cut);
  return {std::move(staged.content), shot, std::move(staged.settings)};
}

inline Order orderStill(Engine& engine, const Scene& scene, const Shot& shot, const Settings& settings) {
  Staged staged(engine, scene, settings, false);
  return {std::move(staged.content), shot, std::move(staged.settings), true};
}

}  // namespace kerare
