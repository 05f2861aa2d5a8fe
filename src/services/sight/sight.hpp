#pragma once

#include <optional>
#include <vector>

#include "frame/camera/viewpoint.hpp"
#include "graph/graph.hpp"
#include "services/sight/sight.h"

namespace kerare {

/// Where a sphere appears, or nothing if it is behind the camera or wholly off the screen.
std::optional<GpuSpot> spotOf(const Viewpoint& view, dvec3 center, double radius);
/// The same for a disc in the sky, whose radius is a tangent.
std::optional<GpuSpot> spotInSky(const Viewpoint& view, dvec3 direction, double radius);

/// One float for each spot: the share of it that is in plain sight.
Buffer addSight(Graph& graph, const char* name, const std::vector<GpuSpot>& spots, Image depth);

}  // namespace kerare
