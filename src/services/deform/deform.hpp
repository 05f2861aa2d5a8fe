// Morph targets and linear blend skinning in compute, as glTF 2.0 defines them, once for each pose.
// Reads: the rest vertices, joints and morph weights of the meshes whose pose changed; cloth's particles.
// Writes: their vertices and their clusters' bounds.

#pragma once

#include "graph/graph.hpp"
#include "world/world.hpp"

namespace kerare {

/// Morphs and skins every mesh whose pose has changed since the last frame, and refits its clusters: two dispatches
/// however many there are, and a third if any recomputes its normals. It must come before all that reads vertices.
void addDeform(Graph& graph, const World& world);

}  // namespace kerare
