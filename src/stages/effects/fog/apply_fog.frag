#version 460
// Lays the fog over the opaque picture. Two lookups on opposite sides of each pixel round off the corners of the
// froxels. Their errors cancel where the fog changes evenly, so even a lamp's steep halo stays free of noise.

#include "frame/bindless.glsl"
#include "stages/effects/fog/params.h"

PARAMS(ApplyFogParams);
layout(location = 0) out vec4 over;

void main() {
  vec2 uv = gl_FragCoord.xy * params.uvPerPixel;
  float depth = nearest(params.depth, uv).x;
  vec4 fog = 0.5 * (fogUpTo(params.fog, uv + params.aside, depth) + fogUpTo(params.fog, uv - params.aside, depth));
  over = vec4(fog.rgb, 1.0 - fog.a);
}
