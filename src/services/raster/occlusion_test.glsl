// What only the camera's culling does: its phases, and their test against a depth pyramid.
#ifndef KERARE_SERVICES_RASTER_OCCLUSION_TEST_GLSL
#define KERARE_SERVICES_RASTER_OCCLUSION_TEST_GLSL

#include "services/raster/cull.glsl"
#include "services/raster/pyramid.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const bool TEST_OCCLUSION = false;
layout(constant_id = FIRST_CONSTANT_ID + 1) const bool TRANSPARENT = false;  // which kind of instance this phase draws
PARAMS(CullParams);

bool belongsToPhase(uint flags) { return has(flags, MATERIAL_TRANSPARENT) == TRANSPARENT; }

bool isOccluded(mat4 box) {
  Footprint footprint = footprintOf(params.view, params.pyramidFromClip * box);
  uvec2 first = uvec2(roundToInt(clamp(footprint.first, vec2(0.0), params.view.size - 1.0)));
  uvec2 last = max(uvec2(roundToInt(clamp(footprint.last, vec2(0.0), params.view.size - 1.0))), first);
  // The finest level at which four texels a side are enough. For the smallest boxes, that is the pixels themselves.
  bool tiny = max(last.x - first.x, last.y - first.y) < 4u;
  uint shift = tiny ? 0u : PYRAMID_SHIFT;
  uvec2 span = (last >> shift) - (first >> shift);
  uint level = uint(findMSB((max(max(span.x, span.y), 1u) - 1u) / 3u) + 1);
  first >>= shift + level;
  last >>= shift + level;
  Floats depths = tiny ? params.pixels : params.pyramid.depths;
  uint start = tiny ? 1u : pyramidIndex(params.pyramid, level, uvec2(0u));
  uvec2 pitch = tiny ? uvec2(2u, 2u * uint(roundToInt(params.view.size.x))) : uvec2(1u, params.pyramid.pitch);
  float farthest = 1.0;
  [[unroll]] for (uint i = 0u; i < 16u; ++i) {
    uvec2 place = min(first + uvec2(i % 4u, i / 4u), last) * pitch;
    farthest = min(farthest, depths.at[start + place.x + place.y]);
  }
  // The margin keeps a surface that ties with its occluder, so that the tie is settled as it is without culling.
  return footprint.nearest * (LINES ? 1.001 : 1.0002) + (params.view.eyeOrBack.w == 0.0 ? 1e-6 : 0.0) < farthest;
}

#endif
