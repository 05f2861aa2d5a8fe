#version 460
// Two triangles for each sprite, in sorted order. Compute has done all the work.

#include "stages/effects/particles/params.h"

PARAMS(DrawSpritesParams);
layout(location = 0) out vec4 tint;
layout(location = 1) out vec3 cornerDepth;
layout(location = 2) flat out uvec4 lookFrameLevelSoftness;
layout(location = 3) flat out uvec2 fogSpoil;

void main() {
  Sprites sprites = params.sprites;
  uint index = params.order.at[gl_VertexIndex / 6];
  int corner = gl_VertexIndex % 3 + gl_VertexIndex % 6 / 3;
  int end = corner >> 1;
  float side = float(corner & 1) * 2.0 - 1.0;
  uvec2 depthSide = words(sprites.at[index].ends[end].depthSide);
  uvec2 color = words(sprites.at[index].ends[end].color);
  uvec2 cornerShade = words(sprites.at[index].ends[end].cornerShade);
  vec2 pixel = floats(sprites.at[index].ends[end].pixel) + unpackHalf2x16(depthSide.y) * side;
  gl_Position = vec4(pixel * params.uvPerPixel * 2.0 - 1.0, 0.0, 1.0);
  tint = vec4(unpackHalf2x16(color.x), unpackHalf2x16(color.y));
  tint.rgb *= 1.0 + unpackHalf2x16(cornerShade.y).x * side;
  cornerDepth = vec3(unpackHalf2x16(cornerShade.x) * vec2(side, 1.0), uintBitsToFloat(depthSide.x));
  lookFrameLevelSoftness = uvec4(words(sprites.at[index].lookFrame), words(sprites.at[index].levelSoftness));
  fogSpoil = words(sprites.at[index].fogSpoil);
}
