#pragma once

#include "kerare/material.hpp"
#include "world/gpu_scene.h"

namespace kerare {

/// All of a layer but its textures.
GpuSplatLayer packSplatLayer(const Layer& layer);

}  // namespace kerare
