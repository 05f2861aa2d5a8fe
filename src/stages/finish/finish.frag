#version 460
// The last pass: exposure, bloom, tone curve, backdrop, encoding and dither, fused because each full-screen pass costs.

#include "stages/common/bindless.glsl"
#include "stages/common/color.glsl"
#include "stages/finish/tone_curves.glsl"

layout(constant_id = 0) const bool FOR_DISPLAY = true;
layout(constant_id = 1) const uint CURVE = TONE_NONE;
layout(constant_id = 2) const uint BACKDROP = BACKDROP_NONE;
layout(constant_id = 3) const bool METERED = false;
layout(constant_id = 4) const bool DITHER = false;
layout(constant_id = 5) const bool BLOOM = false;
layout(constant_id = 6) const bool DIRT = false;
layout(constant_id = 7) const bool UNLIT = false;
PARAMS(FinishParams);
layout(location = 0) out vec4 finished;

// Less than half a step either way, so that a value which a byte can hold comes out as that byte.
float dither() { return (fract(gradientNoise(gl_FragCoord.xy) + params.noiseOffset) - 0.5) * (0.98 / 255.0); }

vec3 glowAt(vec2 uv) {
  if (!BLOOM) return vec3(0.0);
  vec3 glow = bilinear(params.bloom, uv).rgb * params.bloomAmount;
  return DIRT ? glow * (1.0 + bilinear(params.dirt, uv).rgb * params.dirtAmount) : glow;
}

vec3 develop(vec3 color) { return FOR_DISPLAY && CURVE != TONE_NONE ? applyToneCurve(CURVE, color) : color; }

void main() {
  vec4 color = fetch(params.color, FRAGMENT_PIXEL);
  vec4 asItIs = color;
  if (METERED) color.rgb *= abs(params.gain.at[0]);
  vec3 glow = glowAt(gl_FragCoord.xy * params.uvPerPixel);
  if (BACKDROP == BACKDROP_NONE) {
    color = vec4(develop(color.rgb + glow), 1.0);
  } else {
    // The covered part of a pixel is developed alone, and the glow over the rest is as opaque as it is bright.
    color.a = saturate(color.a);
    vec3 around = BLOOM ? develop(glow) : vec3(0.0);
    color.rgb = develop(color.rgb / max(color.a, 1e-4) + glow) * max(color.a, 1e-4);
    color += vec4(around, min(maxOf(around), 1.0)) * (1.0 - color.a);
  }

  if (UNLIT)
    color.rgb = mix(color.rgb, asItIs.rgb,
                    bilinear(params.masks, (gl_FragCoord.xy - params.masksJitter) * params.uvPerPixel).y);

  bool covered = color.a > 0.0;
  if (BACKDROP == BACKDROP_COLOR) color = vec4(color.rgb + params.backdrop * (1.0 - color.a), 1.0);
  if (FOR_DISPLAY) {
    if (BACKDROP == BACKDROP_TRANSPARENT) color.rgb /= max(color.a, 1e-4);
    color.rgb = encodeSrgb(saturate(color.rgb));
    if (DITHER && covered) color.rgb += dither();
  }
  finished = color;
}
