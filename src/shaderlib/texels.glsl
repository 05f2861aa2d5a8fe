// From positions to the texels and cells that hold them.
#ifndef KERARE_SHADERLIB_TEXELS_GLSL
#define KERARE_SHADERLIB_TEXELS_GLSL

#include "shaderlib/lavapipe.glsl"

// The position is in texels, or in cells, from the grid's corner.
ivec2 texelContaining(vec2 position) { return floorToInt(position); }
ivec2 cellContaining(vec2 position) { return floorToInt(position); }
ivec3 cellContaining(vec3 position) { return floorToInt(position); }

uint indexIn(ivec2 pixel, uvec2 size) {
  uvec2 inside = min(uvec2(pixel), size - 1u);
  return inside.y * size.x + inside.x;
}

#define FRAGMENT_PIXEL texelContaining(gl_FragCoord.xy)
// Where on the screen the surface lies that is being lit. A shader that shades elsewhere defines the first itself.
#ifndef SHADED_POSITION
#define SHADED_POSITION gl_FragCoord.xy
#endif
#define SHADED_PIXEL texelContaining(SHADED_POSITION - 0.25)
// This fragment's place in a buffer of pixels. Helper invocations may lie beyond the edge, and still read memory.
#define FRAGMENT_INDEX(size) indexIn(FRAGMENT_PIXEL, size)

#endif
