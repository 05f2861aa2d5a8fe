#version 460
// The exposed light above the threshold, at half size.

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "stages/camera/bloom/params.h"

layout(constant_id = 0) const bool METERED = false;
PARAMS(BloomParams);
layout(location = 0) out vec4 bright;

void main() {
  vec3 color = withoutOverflow(bilinear(params.source, gl_FragCoord.xy * params.uvPerTarget)).rgb;
  if (METERED) color *= abs(params.gain.at[0]);
  float peak = max(maxOf(color), 1e-9);
  float over = max(peak - params.threshold, 0.0);
  // It sets in softly, and levels off, so that one glint of the sun does not flash over the picture.
  over = over * over / (over + params.threshold + 1e-9);
  bright = vec4(color * (over / (1.0 + over / 200.0) / peak), 0.0);
}
