#version 460
// The sun's shadow beyond its maps: a march whose nearest miss of a surface says how much of the sun is seen (Hart
// 1996, "Sphere Tracing"; Quilez 2010, "Soft Shadows in Raymarched SDFs").

#include "frame/bindless.glsl"
#include "frame/light/occlusion.glsl"
#include "services/distance_field/params.h"
#include "shaderlib/surface.glsl"
#include "shaderlib/texels.glsl"

PARAMS(FieldOcclusionParams);
layout(location = 0) out uint shadow;

const int MAX_STEPS = 48;

float march(Surface surface) {
  float voxel = distanceAt(params.field, surface.position).y;
  vec3 origin = surface.position + surface.faceNormal * (1.25 * voxel);
  float seen = 1.0;
  float along = 0.0;
  for (int i = 0; i < MAX_STEPS && seen > 0.0; ++i) {
    vec2 found = distanceAt(params.field, origin + params.toSun * along);
    if (found.y == 0.0) break;
    // Filtering keeps a thin wall's distance from reaching 0, so half a voxel counts as a hit.
    float clear = found.x - 0.55 * found.y;
    if (found.x < (FIELD_REACH - 1.0) * found.y) seen = min(seen, clear / max(params.tanRadius * along, 0.4 * voxel));
    along += max(clear, 0.5 * found.y);
  }
  return smoothstep(0.0, 1.0, seen);
}

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  float depth = fetch(params.gbuffer.depth, 2 * texel).x;
  float seen = 1.0;
  if (depth < SKY_DEPTH) {
    Surface surface =
        unpackSurface(fetchWords(params.gbuffer.surface, 2 * texel), 0.0, params.view, vec2(2 * texel) + 0.5, depth);
    if (length(surface.position) > params.nearest) seen = march(surface);
  }
  shadow = packOcclusion(depth, seen);
}
