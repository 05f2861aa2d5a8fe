// The shape of the cluster grid (Olsson, Billeter and Assarsson 2012, "Clustered Deferred and Forward Shading").
#ifndef KERARE_STAGES_LIGHTS_GRID_GLSL
#define KERARE_STAGES_LIGHTS_GRID_GLSL

#include "shaderlib/lavapipe.glsl"
#include "stages/lighting/lights/params.h"

PARAMS(LightGridParams);

uint maskWords() { return (params.lights + 31u) / 32u; }

vec4 sphereOf(uint light) { return loadVec4(params.spheres, light); }

// The first and the last slice take all that is nearer and farther. A margin covers the logarithm's rounding.
vec2 sliceDepths(uint slice) {
  vec2 depths = exp2((float(slice) + vec2(-0.02, 1.02) - params.grid.sliceOffset) / params.grid.sliceScale);
  return vec2(slice == 0u ? 0.0 : depths.x, slice == CLUSTER_SLICES - 1u ? max(params.farthest, depths.y) : depths.y);
}

// The least and the greatest corner of a tile on the view's plane.
mat2 tileOnPlane(uvec2 tile) {
  vec2 a = planeAt(params.view, vec2(tile << CLUSTER_TILE_BITS));
  vec2 b = planeAt(params.view, vec2((tile + 1u) << CLUSTER_TILE_BITS));
  return mat2(min(a, b), max(a, b));
}

#endif
