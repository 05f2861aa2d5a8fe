// The cut through a mesh's hierarchy that a draw shows; scene/cluster_hierarchy.hpp has the rule.
#ifndef KERARE_SERVICES_RASTER_CUT_GLSL
#define KERARE_SERVICES_RASTER_CUT_GLSL

#include "services/raster/params.h"
#include "shaderlib/lavapipe.glsl"
#include "world/hierarchy_access.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const bool CUTS = false;  // some mesh of the world has a hierarchy

// Every step is exact and keeps order, so all shaders agree, and no group is open under one that is not.
bool isOpen(GpuGroupNodes nodes, uint node, CutTolerance tolerance, const bool shapeOnly) {
  float error = groupErrors(nodes, node)[shapeOnly ? 1 : 0];
  mat2x3 reach = groupReach(nodes, node);
  precise vec3 allowed = max(max(reach[0] - tolerance.eye, tolerance.eye - reach[1]), 0.0) * tolerance.perUnit;
  precise float allowedSquared = allowed.x * allowed.x + allowed.y * allowed.y + allowed.z * allowed.z;
  precise float errorSquared = error * error;
  return error >= tolerance.least && errorSquared >= allowedSquared;
}

// Where the clusters of a draw's slots are.
struct DrawnClusters {
  GpuClusters all;
  uint first;
  bool isCut;
  Words groups, origins;
  GpuGroupNodes nodes;
  CutTolerance tolerance;
};

DrawnClusters drawnClustersOf(Draws draws, uint draw, GpuCutLists lists) {
  DrawnClusters drawn;
  GpuMeshes mesh = draws.at[draw].mesh;
  drawn.all = mesh.at[0].clusters;
  drawn.first = draws.at[draw].firstCluster;
  drawn.isCut = CUTS && mesh.at[0].part == PART_CUT;
  if (drawn.isCut) {
    drawn.groups = lists.groups;
    drawn.origins = HIERARCHY_OF(mesh).origins;
    drawn.nodes = HIERARCHY_OF(mesh).nodes;
    drawn.tolerance = lists.cuts.at[drawn.first].tolerance;
    drawn.first = lists.cuts.at[drawn.first].firstGroup << GROUP_BITS;
  }
  return drawn;
}

// Each open group has GROUP_CLUSTERS slots. One is empty if the group has fewer, or if finer clusters stand in for its
// own.
bool findCluster(DrawnClusters drawn, uint slot, const bool shapeOnly, out GpuCluster cluster) {
  uint index = drawn.first + slot;
  if (drawn.isCut) {
    uint group = drawn.groups.at[index >> GROUP_BITS];
    uint member = slot & (GROUP_CLUSTERS - 1u);
    if (member > (group & (GROUP_CLUSTERS - 1u))) return false;
    index = (group >> GROUP_BITS) + member;
    uint finer = drawn.origins.at[index] & NO_FINER_NODE;
    if (finer != NO_FINER_NODE && isOpen(drawn.nodes, finer, drawn.tolerance, shapeOnly)) return false;
  }
  cluster = drawn.all.at[index];
  return true;
}

#endif
