#pragma once

#include "graph/graph.hpp"
#include "world/world.hpp"

namespace kerare {

/// Morphs and skins every mesh whose pose has changed since the last frame, and refits its clusters: two dispatches
/// however many there are, and a third if any recomputes its normals. It must come before all that reads vertices.
void addDeform(Graph& graph, const World& world);

}  // namespace kerare
