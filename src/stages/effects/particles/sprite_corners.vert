#version 460
// Two triangles for each sprite, in sorted order. Compute has done all the work.

#include "stages/effects/particles/params.h"
#include "stages/effects/particles/particle_access.glsl"

PARAMS(DrawSpritesParams);
layout(location = 0) out vec4 tint;
layout(location = 1) out vec3 cornerDepth;
layout(location = 2) flat out uvec4 lookFrameLevelSoftness;
layout(location = 3) flat out uvec3 fogReactivitySprite;
#ifdef KERARE_SHADERS
layout(location = 4) flat out uint emitter;
#endif

void main() {
  Sprites sprites = params.sprites;
  uint index = params.order.at[gl_VertexIndex / 6];
  int corner = gl_VertexIndex % 3 + gl_VertexIndex % 6 / 3;
  int end = corner >> 1;
  float side = float(corner & 1) * 2.0 - 1.0;
  SpriteEdge edge = loadSpriteEdge(sprites, index, end);
  vec2 pixel = edge.pixel + edge.toRight * side;
  gl_Position = vec4(pixel * params.uvPerPixel * 2.0 - 1.0, 0.0, 1.0);
  tint = edge.color;
  tint.rgb *= 1.0 + edge.rightShade * side;
  cornerDepth = vec3(edge.corner * vec2(side, 1.0), edge.depth);
  loadSpriteStyle(sprites, index, lookFrameLevelSoftness, fogReactivitySprite.xy);
  fogReactivitySprite.z = index;
#ifdef KERARE_SHADERS
  emitter = 0u;
  while (index >= params.shaders.at[emitter].end) ++emitter;
#endif
}
