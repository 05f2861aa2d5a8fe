#pragma once

#include <span>

#include "graph/graph.hpp"
#include "services/raster/raster_job.hpp"

namespace kerare {

/// Copies what the jobs have drawn into the atlases of half the size, where there are any: one draw for each.
void addHalfShadows(Graph& graph, std::span<const ShadowJob> jobs);

}  // namespace kerare
