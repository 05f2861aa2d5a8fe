#pragma once

#include "graph/graph.hpp"
#include "world/pose_store.hpp"

namespace kerare {

/// Ribbons along a groom's first strands, each turned its own way. Seen from any side they cover, on average, as much
/// as all strands would with these widths at the root and the tip, which are in the groom's units.
GeometryRef makeRibbons(const Groom& groom, uint count, vec2 widths);

/// Poses those of the tasks' meshes that are such ribbons. `meshes` are the tasks' buffers.
void addRibbons(Graph& graph, std::span<const PoseStore::Task> tasks, std::span<const Buffer> meshes);

}  // namespace kerare
