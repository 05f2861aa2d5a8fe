// Occlusion queries against the depth buffer, whose answers stay on the GPU. It is plain sampling, from no paper.
// Reads: discs on the screen, each at a depth; the depth.
// Writes: the unoccluded fraction of each disc.

#pragma once

#include <optional>
#include <vector>

#include "frame/camera/motion_vectors.hpp"
#include "graph/graph.hpp"
#include "services/occlusion_query/occlusion_query.h"

namespace kerare {

/// Where a sphere appears, or nothing if it is behind the camera or wholly off the screen.
std::optional<GpuQueryDisc> queryDiscOf(const Viewpoint& view, dvec3 center, double radius);
/// The same for a disc in the sky, whose radius is a tangent.
std::optional<GpuQueryDisc> queryDiscInSky(const Viewpoint& view, dvec3 direction, double radius);

/// One float for each disc: the fraction of it that is unoccluded.
Buffer addOcclusionQueries(Graph& graph, const char* name, const std::vector<GpuQueryDisc>& discs,
                           const MotionVectors& picture);

}  // namespace kerare
