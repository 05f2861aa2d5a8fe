#pragma once

#include "scene/geometry.hpp"
#include "world/loose_mesh.h"
#include "world/uploader.hpp"

namespace kerare {

/// A buffer of `GpuLooseCorner`.
gpu::BufferRef uploadLooseMesh(Uploader& uploader, const Geometry& geometry);

}  // namespace kerare
