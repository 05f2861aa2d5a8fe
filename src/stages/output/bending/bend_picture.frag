#version 460

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/bending/params.h"

layout(constant_id = 0) const bool SRGB = false;
layout(constant_id = 1) const bool STRAIGHT_ALPHA = false;
layout(constant_id = 2) const bool TRANSPARENT = false;
PARAMS(BendPictureParams);
layout(location = 0) out vec4 color;

// Squares are near enough to light to filter in, and cheap.
vec4 lightAt(ivec2 texel) {
  vec4 stored = fetch(params.unbent, clamp(texel, ivec2(0), sizeOf(params.unbent) - 1));
  return vec4(stored.rgb * (SRGB ? stored.rgb : vec3(1.0)) * (STRAIGHT_ALPHA ? stored.a : 1.0), stored.a);
}

vec4 cubicWeights(float t) {
  return 0.5 * vec4(t * (t * (2.0 - t) - 1.0), t * t * (3.0 * t - 5.0) + 2.0, t * (t * (4.0 - 3.0 * t) + 1.0),
                    t * t * (t - 1.0));
}

void main() {
  color = vec4(0.0, 0.0, 0.0, TRANSPARENT ? 0.0 : 1.0);
  vec2 direction;
  if (!findDirection(params.lens, gl_FragCoord.xy, direction)) return;
  vec2 place = unbentPlaceOf(params.lens, direction) - 0.5;
  ivec2 first = texelContaining(place) - 1;
  vec4 across = cubicWeights(fract(place.x));
  vec4 down = cubicWeights(fract(place.y));
  vec4 sum = vec4(0.0);
  vec4 low = vec4(3e38);
  vec4 high = vec4(-3e38);
  [[unroll]] for (int i = 0; i < 16; ++i) {
    vec4 light = lightAt(first + ivec2(i % 4, i / 4));
    sum += light * (across[i % 4] * down[i / 4]);
    low = min(low, light);
    high = max(high, light);
  }
  // Or an edge would ring.
  color = clamp(sum, low, high);
  if (STRAIGHT_ALPHA) color.rgb /= max(color.a, 1e-6);
  if (SRGB) color.rgb = sqrt(color.rgb);
}
