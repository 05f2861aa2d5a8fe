#pragma once

#include <vector>

#include "frame/camera/planar_reflection.h"
#include "frame/camera/viewpoint.hpp"
#include "graph/graph.hpp"

namespace kerare {

/// What a mirror, a water or the ground shows. It is drawn before the frame, in a graph of its own.
struct PlanarReflection {
  enum class Owner { Mirror, Water, Ground };

  Owner owner = Owner::Mirror;
  uint index = 0;  ///< its row of the mirrors, or its place among the waters
  Viewpoint view;
  gpu::ImageRef color{}, depth{};

  GpuPlanarReflection read(Graph& graph, Pass& pass, dvec3 eye) const {
    return {view.gpu(), view.eye - eye, pass.read(graph.import("mirrored color", color)),
            pass.read(graph.import("mirrored depth", depth))};
  }
};

}  // namespace kerare
