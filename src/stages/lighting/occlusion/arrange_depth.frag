#version 460
// Copies every other depth into the layout that a method reads. Depths are picked, never averaged, so that each still
// lies on a surface.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/occlusion/receiver.glsl"

layout(constant_id = 0) const uint LAYOUT = DEPTH_LEVELS;
layout(location = 0) out float depth;

void main() {
  ivec2 texel = FRAGMENT_PIXEL;
  if (LAYOUT == DEPTH_DEINTERLEAVED) {
    texel = interleave(texel);
  } else if (texel.x >= params.halfSize.x) {
    int level = 1 + int(texel.y >= levelOrigin(2).y) + int(texel.y >= levelOrigin(3).y);
    texel = (texel - levelOrigin(level)) << level;
  }
  depth = nearest(params.gbuffer.depth, (vec2(2 * min(texel, params.halfSize - 1)) + 0.5) * params.view.uvPerPixel).x;
}
