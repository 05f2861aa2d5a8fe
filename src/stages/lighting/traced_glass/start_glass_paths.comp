#version 460
// Starts paths in the pixels whose nearest solid glass is clear. What frosted glass shows would be noisy, and a blur of
// the screen serves it better.

#include "frame/surfaces/layers.glsl"
#include "frame/surfaces/triangle.glsl"
#include "services/paths/camera_paths.glsl"
#include "shaderlib/list_dispatch.h"
#include "stages/lighting/traced_glass/params.h"
#include "world/material_access.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(TracedGlassParams);

const float ROUGHEST_TRACED_GLASS = 0.15;
const int MOST_LAYERS = 16;

bool showsClearSolid(uint first) {
  uvec2 layer = first != 0u ? nextLayer(params.layers.list, first, NEARER_THAN_ALL) : uvec2(0u);
  for (int i = 0; i < MOST_LAYERS && layer.y != 0u; ++i) {
    Triangle triangle = findTriangle(params.triangles, layer.x);
    if (has(triangle.flags, MATERIAL_VOLUME) && has(triangle.flags, MATERIAL_TRANSMISSION))
      return metallicRoughnessFactors(params.triangles.materials, triangle.material).y <= ROUGHEST_TRACED_GLASS;
    layer = nextLayer(params.layers.list, first, layer);
  }
  return false;
}

void main() {
  uint index = LIST_INDEX;
  uint width = params.view.size.x;
  if (index >= params.rows * width) return;
  uint inPicture = params.firstRow * width + index;
  if (!showsClearSolid(params.layers.heads.at[inPicture])) {
    storeUvec2(params.starts.sequences, index * params.paths, uvec2(0u, NO_HIT));
    return;
  }
  uint row = divide(inPicture, width);
  vec2 pixel = toFloat(uvec2(inPicture - row * width, row)) + 0.5;
  uint slot = atomicAdd(params.starts.counts.at[0].survivors, params.paths);
  for (uint i = 0u; i < params.paths; ++i) {
    startAtCamera(params.starts, slot + i, index * params.paths + i, uvec2(pcgHash(inPicture), params.firstSample + i),
                  params.view, params.eye, params.range, positionAt(params.view, pixel, 0.0),
                  positionAt(params.view, pixel, 0.0) + rayAt(params.view, pixel), PATH_SEEKS_GLASS);
  }
}
