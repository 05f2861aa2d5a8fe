#version 460
// Gives the pixels that have hair's depth its velocity too.

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/hair/hair_layers.glsl"

layout(location = 0) out vec4 motion;

void main() {
  uvec2 front = loadUvec2(WordPairs(params.fronts), cellOf(AREA_PIXEL));
  if (front.x == 0u || params.cores.at[placeOf(AREA_PIXEL)] != floatBitsToUint(fetch(params.depth, FRAGMENT_PIXEL).x))
    discard;
  vec2 velocity = unpackHalf2x16((front.x & 0xffffu) | front.y << 16);
  // Strands slide over each other and over what is behind them, and their edges are smooth already: TAA may keep
  // little.
  motion = vec4(velocity, 1.0, 1.3 * saturate(0.5 * length(velocity)));
}
