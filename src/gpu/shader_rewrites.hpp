#pragma once

// Private to src/gpu: changes to SPIR-V that keep its meaning, and steer a driver round a fault of its own.

#include <span>
#include <string_view>
#include <vector>

#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// Holds each buffer address as two words, which become a pointer only where it is followed. SwiftShader crashes on a
/// pointer that is part of a struct or is chosen by a branch. The code must use no 64-bit integers.
std::vector<uint> withPlainAddresses(std::span<const uint> code);

/// Adds to each index into a buffer a zero that seems to differ from lane to lane. lavapipe 26 loads from an address
/// that all lanes share even where no lane runs, such as after a loop's last turn, and so follows wild ones.
std::vector<uint> withLoadsByLane(std::span<const uint> code);

using ShaderRewrite = std::vector<uint> (*)(std::span<const uint>);

/// Null for a driver that needs none.
inline ShaderRewrite rewriteFor(const VkPhysicalDeviceProperties& device, bool int64) {
  if (device.vendorID == 0x1ae0 && device.deviceID == 0xc0de && !int64) return withPlainAddresses;
  const bool lavapipe = std::string_view(device.deviceName).starts_with("llvmpipe");
  return lavapipe && device.driverVersion >= VK_MAKE_API_VERSION(0, 25, 1, 0) ? withLoadsByLane : nullptr;
}

}  // namespace kerare::gpu
