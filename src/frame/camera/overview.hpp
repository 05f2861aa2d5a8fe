#pragma once

#include "gpu/device.hpp"
#include "graph/results.hpp"

namespace kerare {

/// What the tiles of a still take from a small picture of the whole, since it depends on more than they see.
struct Overview {
  gpu::ImageRef exposureGrid, glow, flares;
  Readback focus{};       ///< in metres, if it is automatic
  Readback radialSeen{};  ///< how much of the radial blur's anchor shows
};

}  // namespace kerare
