#version 460
// Halving the rate along an axis puts each pixel wrong by half of its difference from its neighbour.

#include "frame/bindless.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/coarse/params.h"

layout(constant_id = 0) const bool HAS_HISTORY = true;
PARAMS(RatesParams);
layout(location = 0) out vec2 halved;

// Fixed foveation (Guenter et al. 2012, "Foveated 3D Graphics"). A flat picture has the most pixels to spare along its
// radius, so that is the way in which a pair lies.
vec2 halvedByRim(vec2 pixel) {
  vec2 off = abs(planeAt(params.view, pixel));
  if (length(off) >= params.rim.y) return vec2(1.0);
  return length(off) < params.rim.x ? vec2(0.0) : (off.x > off.y ? vec2(1, 0) : vec2(0, 1));
}

void main() {
  ivec2 middle = FRAGMENT_PIXEL * RATE_TILE + RATE_TILE / 2;
  halved = halvedByRim(vec2(middle));
  if (!HAS_HISTORY) return;
  uint clipDepth = idAndDepthAt(params.pixels, indexIn(middle, params.view.size)).y;
  float depth = clipDepth == 0u ? SKY_DEPTH : linearDepth(params.depthFromClip, uintBitsToFloat(clipDepth));
  vec3 motion = cameraMotion(params.reprojection, params.view, vec2(middle), depth);
  vec2 uv = (vec2(middle) - motion.xy) * params.uvPerPreviousPixel;
  vec3 detail = bilinear(params.detail, uv).xyz;
  // Nothing is known of what was off the screen, or behind something.
  if (uv != saturate(uv) || detail.z > 1.5 * params.focus / motion.z + 0.02) return;

  vec2 errors = 0.5 * detail.xy;
  if (length(errors) <= params.tolerance) {
    halved = vec2(1.0);
  } else if (min(errors.x, errors.y) <= 0.7 * params.tolerance) {
    halved = max(halved, errors.x < errors.y ? vec2(1, 0) : vec2(0, 1));
  }
}
