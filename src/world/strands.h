// A groom as the shaders that pose it see it.
#ifndef KERARE_WORLD_STRANDS_H
#define KERARE_WORLD_STRANDS_H

#include "world/gpu_scene.h"

SHARED_BEGIN

// Where a strand is bound to its scalp; see ScalpBinding::Root.
struct GpuRoot {
  uvec3 corners;
  vec2 weights;
  vec3 point, tangent, normal;
};
POINTER(GpuRoots, GpuRoot)

// A posed vertex of a scalp or a body is this many pairs: two for its position, and two for its normal.
const uint PAIRS_IN_A_SKIN_VERTEX = 4;

struct GpuGroom {
  GpuOffsets rest, guides;
  Words guideOf;
  GpuRoots roots;
  FloatPairs scalp;
  uint hasGuides, hasScalp;
};

SHARED_END

#endif
