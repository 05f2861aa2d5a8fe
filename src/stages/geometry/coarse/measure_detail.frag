#version 460
// How much a tile's pixels differ from their neighbours across and down, as they will be seen.

#include "frame/bindless.glsl"
#include "shaderlib/color.glsl"
#include "shaderlib/math.glsl"
#include "stages/geometry/coarse/params.h"

layout(constant_id = 0) const bool METERED = false;
PARAMS(DetailParams);
layout(location = 0) out vec4 detail;

// Close to what the tone curve and the display's encoding make of it.
vec3 seenAt(vec2 pixel, float gain) {
  vec3 color = min(nearest(params.color, pixel * params.uvPerPixel).rgb * gain, 1e4) + 0.003;
  return color * inversesqrt(color * (0.7 + color));
}

void main() {
  float gain = METERED ? abs(params.gain.at[0]) : 1.0;
  vec2 corner = (gl_FragCoord.xy - 0.5) * float(RATE_TILE) + 0.5;
  vec2 squares = vec2(0.0);
  // Half of the quads, as on a chessboard: the step from one corner to the right, and from that corner down.
  for (float y = 0.0; y < float(RATE_TILE); y += 2.0) {
    [[unroll]] for (int x = 0; x < RATE_TILE; x += 4) {
      vec2 at = corner + vec2(float(x) + mod(y, 4.0), y);
      vec3 middle = seenAt(at + 1.0, gain);
      vec3 across = seenAt(at + vec2(0, 1), gain) - middle;
      vec3 down = seenAt(at + vec2(1, 0), gain) - middle;
      vec3 acrossOut = seenAt(at + vec2(2, 1), gain) - middle;
      vec3 downOut = seenAt(at + vec2(1, 2), gain) - middle;
      squares += vec2(luminance(across * across + acrossOut * acrossOut), luminance(down * down + downOut * downOut));
    }
  }
  float depth = nearest(params.depth, (corner + 0.5 * float(RATE_TILE)) * params.uvPerPixel).x;
  detail = vec4(sqrt(squares * (4.0 / float(RATE_TILE * RATE_TILE))), min(params.focus / depth, 6e4), 0.0);
}
