// The visibility buffer, and what is needed to get from one of its ids back to a triangle
// (Burns and Hunt 2013, "The Visibility Buffer: A Cache-Friendly Approach to Deferred Shading").
#ifndef KERARE_FRAME_SURFACES_VISIBILITY_H
#define KERARE_FRAME_SURFACES_VISIBILITY_H

#include "world/gpu_scene.h"

SHARED_BEGIN

// A draw's flags are its mesh's, its material's and these.
const uint DRAW_MIRRORED = 1u << 12;
const uint DRAW_FADING = 1u << 13;
const uint DRAW_EARLY = 1u << 14;  // its clusters were tested in the first phase

// An instance as one view sees it, written by culling.
struct Draw {
  FloatPair clipFromObject[8];
  FloatPair relativeFromObject[6];
  GpuVertices vertices;
  Words indices;
  WordPair flagsMaterial;
  GpuMeshes mesh;
  uint firstCluster;     // or the number of its cut through a hierarchy
  uint coarseTriangle;   // while it fades: where the coarser level's triangles begin,
  float coarseFraction;  // and the fraction of pixels that are theirs
  float geometricError;  // how far the level of detail may lie from the true surface: metres, or if negative pixels
};
POINTER(Draws, Draw)

// A slot is one cluster of one draw: the instance, and the cluster's `triangles`. A triangle's id is its slot, shifted
// up by CLUSTER_BITS, and its place in the cluster. Slots are in the order of instances, whatever order threads ran in,
// so the same triangle wins a tie in depth every time.
const uint SLOT_DRAWN = 1u << 31;

const uint MSAA_SAMPLES = 4;

// The transparent triangles over each pixel, as a linked list in no order. A link is an index plus one; 0 ends a list.
struct GpuLayer {
  uint id, depth, next;
};
POINTER(GpuLayerList, GpuLayer)

struct GpuLayers {
  Words heads;
  GpuLayerList list;
};

struct GpuTriangles {
  Draws draws;
  WordPairs slots;
  GpuMaterials materials;
};

SHARED_END

#endif
