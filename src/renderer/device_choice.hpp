#pragma once

#include "gpu/device_options.hpp"
#include "kerare/renderer.hpp"

namespace kerare {

inline gpu::DeviceOptions deviceOptionsOf(const RendererOptions& options) {
  return {options.device, options.validate, options.portable, options.canPresent};
}

}  // namespace kerare
