// Morph targets and linear blend skinning in compute, as glTF 2.0 defines them, once for each pose.
// Reads: the rest vertices, joints and morph weights of the meshes whose pose changed; cloth's particles.
// Writes: their vertices and their clusters' bounds.

#pragma once

#include "graph/graph.hpp"
#include "services/deform/mesh_viewer.hpp"
#include "world/world.hpp"

namespace kerare {

/// Morphs and skins the vertices that are not yet those of their poses, and refits their clusters: two dispatches
/// however many meshes there are, and a third if any recomputes its normals. It must come before all that reads
/// vertices. With `viewers`, which must be all that will, what none of them can draw waits for a later call.
void addDeform(Graph& graph, const World& world, std::span<const MeshViewer> viewers = {});

}  // namespace kerare
