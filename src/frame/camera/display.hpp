#pragma once

#include "frame/camera/display.h"

namespace kerare {

/// How a tone-mapped picture becomes what the caller gets.
struct Display {
  uint flags = 0;
  GpuDisplay constants{};
};

}  // namespace kerare
