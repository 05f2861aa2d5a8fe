#pragma once

#include "core/convert.hpp"
#include "frame/surfaces/water_boxes.h"
#include "graph/graph.hpp"
#include "scene/ground.hpp"

namespace kerare {

/// Empty without water.
struct WaterBoxes {
  Buffer spans;
  uint count = 0;

  /// For points relative to `anchor`. A pool's walls and bottom count as within it.
  static WaterBoxes about(Graph& graph, const Outdoors* outdoors, dvec3 anchor) {
    if (outdoors == nullptr || outdoors->waters.empty()) return {};
    std::vector<vec2> spans;
    for (const Water& water : outdoors->waters) {
      const Box box = restingBoxOf(water, anchor);
      const dvec3 slack = box.halfSize() * 2e-3;
      for (int axis = 0; axis < 3; ++axis)
        spans.emplace_back(dvec2(box.low[axis] - slack[axis], box.high[axis] + (axis == 1 ? 0 : slack[axis])) -
                           anchor[axis]);
    }
    return {graph.upload("water boxes", gpu::bytesOf(spans)), static_cast<uint>(outdoors->waters.size())};
  }

  GpuWaterBoxes read(Pass& pass) const { return {pass.read(spans), count}; }
};

}  // namespace kerare
