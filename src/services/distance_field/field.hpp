#pragma once

#include "graph/graph.hpp"
#include "services/distance_field/field.h"

namespace kerare {

/// Empty if there is none.
struct DistanceField {
  Image distances;
  GpuDistanceField constants{};  ///< all but the image

  GpuDistanceField read(Pass& pass) const {
    GpuDistanceField field = constants;
    field.distances = pass.read(distances);
    return field;
  }
};

}  // namespace kerare
