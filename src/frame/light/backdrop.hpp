#pragma once

#include "frame/camera/background.hpp"
#include "frame/frame.hpp"
#include "frame/light/backdrop.h"
#include "kerare/studios.hpp"

namespace kerare {

struct Backdrop {
  uint kind = SKY_NONE;
  GpuBackdrop look{};
};

inline Backdrop backdropOf(const Frame& frame) {
  const auto& background = frame.settings<BackgroundSettings>();
  if (!background.showsSky()) return {};
  // The studio's lamps are there to light the model, not to be seen behind it.
  if (!studioNameOf(frame.world.content().environment()).empty()) return {SKY_BLURRED, {1, 0.3F}};
  return {background.blur > 0 ? SKY_BLURRED : SKY_SHARP, {background.blur, 1}};
}

}  // namespace kerare
