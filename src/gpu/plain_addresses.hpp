#pragma once

// Private to src/gpu.

#include <span>
#include <vector>

#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// Whether it is SwiftShader, which crashes on a pointer that is part of a struct or is chosen by a branch.
inline bool needsPlainAddresses(const VkPhysicalDeviceProperties& device) {
  return device.vendorID == 0x1ae0 && device.deviceID == 0xc0de;
}

/// The same SPIR-V, which must use no 64-bit integers, with each buffer address held as two words that become a pointer
/// only where it is followed.
std::vector<uint> withPlainAddresses(std::span<const uint> code);

}  // namespace kerare::gpu
