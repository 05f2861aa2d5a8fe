#pragma once

#include <vector>

#include "core/math.hpp"
#include "gpu/device.hpp"

namespace kerare {

/// The particles of a hair's guides or of a cloth at one moment, in its own space. They are never written again, so a
/// snapshot that holds them can be drawn for as long as it lives.
struct SimulatedPoints {
  gpu::BufferRef points;     ///< three floats each
  std::vector<vec3> onHost;  ///< empty unless they were read back
  Box bounds;                ///< tight if they were read back, and otherwise around all that they could reach

  /// For a cloth: the particle of each vertex. The first `pins` particles follow the pose, not the points.
  gpu::BufferRef particleOf;
  uint pins = 0;
};

}  // namespace kerare
