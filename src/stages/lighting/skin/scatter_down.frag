#version 460
// The second half. The surface's colour comes last, so that its texture stays sharp.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/skin/scatter.glsl"

layout(location = 0) out vec4 added;

void main() {
  ivec2 pixel = FRAGMENT_PIXEL;
  uvec2 own = fetchWords(params.source, pixel).xy;
  if (own.y == 0u) discard;
  added = vec4(scatter(pixel, own, true) * baseColorOf(fetchWords(params.gbuffer.surface, pixel)), 0.0);
}
