#version 460
// The last pass: exposure, tone curve, backdrop, encoding and dither, fused because each full-screen pass costs.

#include "stages/common/bindless.glsl"
#include "stages/common/color.glsl"
#include "stages/finish/tone_curves.glsl"

layout(constant_id = 0) const bool FOR_DISPLAY = true;
layout(constant_id = 1) const uint CURVE = TONE_NONE;
layout(constant_id = 2) const uint BACKDROP = BACKDROP_NONE;
layout(constant_id = 3) const bool METERED = false;
layout(constant_id = 4) const bool DITHER = false;
PARAMS(FinishParams);
layout(location = 0) out vec4 finished;

// Less than half a step either way, so that a value which a byte can hold comes out as that byte.
float dither() { return (fract(gradientNoise(gl_FragCoord.xy) + params.noiseOffset) - 0.5) * (0.98 / 255.0); }

void main() {
  vec4 color = fetch(params.color, ivec2(gl_FragCoord.xy));
  if (BACKDROP == BACKDROP_NONE) color.a = 1.0;
  bool covered = color.a > 0.0;
  if (METERED) color.rgb *= params.gain.at[0];

  if (FOR_DISPLAY && CURVE != TONE_NONE) color.rgb = applyToneCurve(CURVE, color.rgb / max(color.a, 1e-4)) * color.a;
  if (BACKDROP == BACKDROP_COLOR) color = vec4(color.rgb + params.backdrop * (1.0 - color.a), 1.0);
  if (FOR_DISPLAY) {
    if (BACKDROP == BACKDROP_TRANSPARENT) color.rgb /= max(color.a, 1e-4);
    color.rgb = encodeSrgb(saturate(color.rgb));
    if (DITHER && covered) color.rgb += dither();
  }
  finished = color;
}
