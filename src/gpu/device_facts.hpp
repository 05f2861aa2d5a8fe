#pragma once

#include <vector>

#include "gpu/device.hpp"
#include "kerare/device.hpp"

namespace kerare::gpu {

/// What a bug report should say of a device.
std::vector<DeviceFact> factsOf(const Device& device);

}  // namespace kerare::gpu
