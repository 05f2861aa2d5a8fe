// The hierarchy of scene/cluster_hierarchy.hpp as shaders see it.
#ifndef KERARE_WORLD_HIERARCHY_H
#define KERARE_WORLD_HIERARCHY_H

#include "world/gpu_scene.h"

SHARED_BEGIN

const uint GROUP_BITS = 5;
const uint GROUP_CLUSTERS = 1u << GROUP_BITS;

// The groups are the leaves of a forest in which every other node has eight children, so that a walk can pass over
// what is out of view or fine enough. Nodes lie depth after depth.
struct GpuGroupNode {
  FloatPair reach[3];  // its low corner, and its high one
  FloatPair errors;    // of all, and of the shape alone; negative if the device does not hold the group
  FloatPair box[3];    // around its triangles: the centre, and the extent
  WordPair clusters;   // the first one, shifted up by GROUP_BITS, and one less than their count; nothing
};
POINTER(GpuGroupNodes, GpuGroupNode)

SHARED_FUNCTION uint firstNodeAt(uint trees, uint depth) { return trees * (0x9249249u & ((1u << (3u * depth)) - 1u)); }

// A cluster's origin is the node of the group that it was made from, under its own level.
const uint ORIGIN_LEVEL_SHIFT = 27;
const uint NO_FINER_NODE = (1u << ORIGIN_LEVEL_SHIFT) - 1u;

struct GpuHierarchy {
  GpuMeshes cut;  // the groups that the device holds. Cluster n begins at triangle n * CLUSTER_TRIANGLES.
  GpuVertices cutVertices;
  GpuGroupNodes nodes;
  Words origins;     // for each cluster
  GpuMeshes traced;  // the cut that rays hit, if `isTraced`; otherwise they hit the base
  GpuVertices tracedVertices;
  uint isTraced;
  uint trees, depth, roots;
  float error, shapeError;  // of the base; negative while the device holds nothing finer
};
POINTER(GpuHierarchies, GpuHierarchy)

SHARED_END

#endif
