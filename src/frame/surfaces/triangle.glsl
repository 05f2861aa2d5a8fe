// From a triangle's id to its corners.
#ifndef KERARE_FRAME_SURFACES_TRIANGLE_GLSL
#define KERARE_FRAME_SURFACES_TRIANGLE_GLSL

#include "frame/surfaces/visibility.h"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/lavapipe.glsl"

struct Triangle {
  uint instance;
  uint index;  // within its mesh
  uint flags;
  uint material;
  GpuVertices vertices;
};

Triangle findTriangle(GpuTriangles all, uint id) {
  uvec2 slot = loadUvec2(all.slots, id >> CLUSTER_BITS);
  uint instance = slot.x & ~SLOT_DRAWN;
  uvec2 flagsMaterial = drawFlagsAndMaterial(all.draws, instance);
  return Triangle(instance, (slot.y >> CLUSTER_BITS) + (id & (CLUSTER_TRIANGLES - 1u)), flagsMaterial.x,
                  flagsMaterial.y, all.draws.at[instance].vertices);
}

#endif
