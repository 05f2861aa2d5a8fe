#pragma once

#include <string>

#include "core/math.hpp"

namespace kerare::gpu {

/// What stages may ask about the device.
struct Capabilities {
  std::string name;
  bool isCpu = false;
  bool fragmentsInTurn = false;  ///< no two fragments of one pixel run at once
  bool int64 = false;            ///< 64-bit integers, with atomics on buffers
  bool subgroups = false;        ///< ballots and arithmetic across the subgroups of compute shaders
  bool halfFloats = false;       ///< 16-bit arithmetic
  bool storageImages = false;    ///< compute shaders can write images of R16f, Rgba16f and R32f
  bool rayQueries = false;
  bool blockCompression = false;
  bool prefersCompression = false;  ///< it reads compressed textures at least as fast as plain ones
  float anisotropy = 1;             ///< the most that samplers use
  uint subgroupSize = 0;
  uint subpixelBits = 0;
  uint maxImageSide = 0;
};

}  // namespace kerare::gpu
