#pragma once

#include "frame/camera/background.hpp"
#include "frame/frame.hpp"
#include "frame/light/backdrop.h"

namespace kerare {

struct Backdrop {
  uint kind = SKY_NONE;
  GpuBackdrop look{};
};

inline Backdrop backdropOf(const Frame& frame) {
  const auto& background = frame.settings<BackgroundSettings>();
  if (!background.showsSky()) return {};
  // The studio's lamps are there to light the model, not to be seen behind it.
  if (frame.world.content().environment().panorama == Environment::studio().panorama) return {SKY_BLURRED, {1, 0.4F}};
  return {background.blur > 0 ? SKY_BLURRED : SKY_SHARP, {background.blur, 1}};
}

}  // namespace kerare
