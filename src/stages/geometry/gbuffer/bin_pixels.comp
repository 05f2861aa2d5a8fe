#version 460
// A workgroup for each tile, which adds it to the list of each shader that shows there (Karis et al. 2021, "A Deep Dive
// into Nanite Virtualized Geometry").

#include "frame/surfaces/layers.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/gbuffer/bins.glsl"
#include "stages/geometry/gbuffer/params.h"

layout(local_size_x = TILE_SIDE, local_size_y = TILE_SIDE) in;
layout(constant_id = 0) const bool NEAREST_LAYER = false;
layout(constant_id = 1) const bool COARSE = false;
PARAMS(BinPixelsParams);

shared uint shown[TILE_SIDE * TILE_SIDE];

uvec2 idAndDepthFor(ivec2 texel) {
  if (NEAREST_LAYER)
    return nextLayer(params.layers.list, params.layers.heads.at[indexIn(texel, params.size)], NEARER_THAN_ALL);
  if (COARSE && !holdsSample(params.samples, texel)) return uvec2(0u);
  return idAndDepthAt(params.pixels, indexIn(COARSE ? sampleIn(params.samples, texel).pixel : texel, params.size));
}

void main() {
  uint own = gl_LocalInvocationIndex;
  uint shader = shown[own] = shaderOf(params.triangles, idAndDepthFor(ivec2(gl_GlobalInvocationID.xy)));
  barrier();
  if (gl_WorkGroupID.xy == uvec2(0u)) {
    for (uint bin = own; bin < params.binCount; bin += TILE_SIDE * TILE_SIDE)
      params.lists.at[bin * params.wordsInAList + 1u] = 1u;  // the draw's instances
  }
  // The first pixel of each shader speaks for all.
  for (uint i = 0u; i < own && shader != 0u; ++i) shader = shown[i] == shader ? 0u : shader;
  if (shader == 0u) return;
  uint bin = 0u;
  while (bin + 1u < params.binCount && params.shaders.at[bin] != shader) ++bin;
  uint list = bin * params.wordsInAList;
  params.lists.at[list + 4u + atomicAdd(params.lists.at[list], 6u) / 6u] = gl_WorkGroupID.x | gl_WorkGroupID.y << 16;
}
