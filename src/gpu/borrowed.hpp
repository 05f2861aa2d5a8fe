#pragma once

// For src/gpu and the interop API alone.

#include "gpu/commands.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {

/// Someone else's image, to be drawn into once all earlier commands of the queue are done. What it holds is dropped.
ImageRef borrowImage(VkImage handle, VkImageView view, VkFormat format, uvec2 size, uint layer = 0);
/// Leaves it in a layout, for whatever its owner submits next.
void handBack(Commands& commands, const ImageRef& image, VkImageLayout layout);

bool canDrawInto(const Device& device, VkFormat format);
bool isDepth(VkFormat format);
/// Whether the device encodes what a shader writes to it.
bool encodesSrgb(VkFormat format);

}  // namespace kerare::gpu
