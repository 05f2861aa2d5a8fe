#version 460
// The first half of subsurface scattering.

#include "frame/bindless.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/skin/scatter.glsl"

layout(location = 0) out uvec2 scattered;

void main() {
  scattered = fetchWords(params.source, FRAGMENT_PIXEL).xy;
  if (scattered.y != 0u) scattered.x = packSharedExponent(scatter(FRAGMENT_PIXEL, scattered, false));
}
