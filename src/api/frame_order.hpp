#pragma once

#include "api/staging.hpp"
#include "scene/scene_data.hpp"

namespace kerare {

/// A frame between two others draws no world, so nothing is simulated for it. Where there are none, it is a whole one.
inline Order orderNextFrame(Engine& engine, const Scene& scene, Shot shot, const Settings& settings) {
  if (shot.between) {
    FrameSettings effective = effectiveSettings(Internals::of(settings));
    checkShotBetween(shot, effective);
    if (engine.holdsFramesAround(shot)) return {Internals::of(scene).content(), shot, std::move(effective)};
    shot.between.reset();
  }
  return orderFrame(engine, scene, shot, settings);
}

}  // namespace kerare
