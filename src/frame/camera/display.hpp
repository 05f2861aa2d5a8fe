#pragma once

#include "frame/camera/display.h"

namespace kerare {

/// How a developed picture becomes what the caller gets.
struct Display {
  uint flags = 0;
  GpuDisplay constants{};
};

}  // namespace kerare
