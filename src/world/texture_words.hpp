#pragma once

#include "gpu/device.hpp"
#include "kerare/texture.hpp"

namespace kerare {

/// An image of the bindless table with the samplers that the texture asks for, as gpu_scene.h describes.
uint textureWord(const Texture& texture, uint image, const gpu::Device& device);

}  // namespace kerare
