#pragma once

#include "scene/geometry.hpp"
#include "world/triangle_soup.h"
#include "world/uploader.hpp"

namespace kerare {

/// A buffer of `GpuSoupVertex`.
gpu::BufferRef uploadTriangleSoup(Uploader& uploader, const Geometry& geometry);

}  // namespace kerare
