#version 460
// SMAA T2x: the mean of this frame and the reprojected one before it, which is held to what the neighbours show now.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/output/smaa/light.glsl"

layout(constant_id = 0) const bool HAS_MOTION = false;
layout(constant_id = 1) const bool WARPED = false;
PARAMS(SmaaResolveParams);
layout(location = 0) out vec4 resolved;

// Motion is known in the picture as it was rendered, and a lens may have bent that since.
vec2 previousUv(vec2 uv) {
  GpuView view = params.motionVectors.view;
  vec2 source = WARPED ? sourceOf(params.warp, uv) : uv;
  DepthSample surface = closestDepthAround(params.motionVectors, source * vec2(view.size));
  vec2 motion = motionOf(params.motionVectors, HAS_MOTION, surface).xy * view.uvPerPixel;
  if (!WARPED) return uv - motion;
  mat2 stretch =
      mat2(sourceOf(params.warp, uv + vec2(0.01, 0.0)) - source, sourceOf(params.warp, uv + vec2(0.0, 0.01)) - source);
  return uv - inverse(stretch / 0.01) * motion;
}

void main() {
  vec2 uvPerPixel = params.motionVectors.view.uvPerPixel;
  vec2 uv = gl_FragCoord.xy * uvPerPixel;
  resolved = nearest(params.color, uv);
  vec4 low = resolved;
  vec4 high = resolved;
  [[unroll]] for (int i = 1; i < 9; i += 2) {
    vec4 side = nearest(params.color, uv + vec2(i % 3 - 1, i / 3 - 1) * uvPerPixel);
    low = min(low, side);
    high = max(high, side);
  }
  if (low == high) return;
  vec2 before = previousUv(uv);
  if (before == saturate(before))
    resolved = encodedOf(0.5 * (lightOf(resolved) + lightOf(clamp(bilinear(params.previous, before), low, high))));
}
