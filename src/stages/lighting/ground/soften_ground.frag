#version 460
// Blurs each band by its own width, along one axis. The second time it adds them up and fades them with distance.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/lighting/ground/params.h"

layout(constant_id = 0) const bool LAST = false;
PARAMS(SoftenGroundParams);
layout(location = 0) out vec4 softened;

const vec3 DEVIATIONS =
    GROUND_FINEST_BLUR * GROUND_BLUR_RATIO * vec3(1.0, GROUND_BLUR_RATIO, GROUND_BLUR_RATIO* GROUND_BLUR_RATIO);

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerTexel;
  vec2 step = params.uvPerTexel;
  step[LAST ? 0 : 1] = 0.0;
  vec4 sum = nearest(params.bands, uv);
  vec4 total = vec4(1.0);
  for (float i = 1.0; i < 2.7 * DEVIATIONS.z; ++i) {
    // The finest is a box as wide as the pattern, which takes in each sample exactly once.
    vec4 weight = vec4(saturate(0.5 * float(GROUND_PATTERN + 1u) - i), exp(-0.5 * i * i / (DEVIATIONS * DEVIATIONS)));
    sum += (nearest(params.bands, uv - i * step) + nearest(params.bands, uv + i * step)) * weight;
    total += 2.0 * weight;
  }
  softened = sum / total;
  if (!LAST) return;
  float away = distance(gl_FragCoord.xy, clamp(gl_FragCoord.xy, params.coreLow, params.coreHigh));
  softened = vec4(min(dot(softened, vec4(1.0)), 1.0) * square(1.0 - smoothstep(0.0, params.reach, away)));
}
