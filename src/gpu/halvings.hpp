#pragma once

// Private to src/gpu.

#include "gpu/context.hpp"

namespace kerare::gpu {

/// The commands of `Commands::fillLevels`. The image is a copy's destination before and after.
void recordHalvings(VkCommandBuffer commands, const ImageData& image, Rect changed);

}  // namespace kerare::gpu
