#pragma once

#include "graph/graph.hpp"
#include "world/world.hpp"

namespace kerare {

/// Runs the materials' vertex functions on those of the tasks that have one, in one dispatch. `meshes` are the buffers
/// of all the tasks, which have just been posed.
void addVertexShaders(Graph& graph, const World& world, std::span<const PoseStore::Task> tasks,
                      std::span<const Buffer> meshes);

}  // namespace kerare
