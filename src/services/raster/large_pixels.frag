#version 460
// The pixels of large triangles, with the alpha test for masked ones.

#include "services/raster/masks.glsl"
#include "shaderlib/texels.glsl"

layout(location = 0) flat in uvec3 idFlagsMaterial;
layout(location = 1) flat in vec2 fade;
layout(location = 2) in vec4 uvs;
layout(location = 3) in vec4 tint;

void main() {
  // Helper invocations may lie beyond the edge, and still read memory.
  ivec2 pixel = SINK == SINK_DEPTH ? FRAGMENT_PIXEL : min(FRAGMENT_PIXEL, params.scissorHigh);
  bool dropped = isFadedOut(fade, pixel);
  if (LIST == LIST_MASKED) {
    vec4 dx = dFdx(uvs);
    vec4 dy = dFdy(uvs);
    if (SINK != SINK_DEPTH) dropped = dropped || isHidden(params.pixels, pixelIndex(pixel), gl_FragCoord.z);
    if (!dropped) dropped = isMaskedOut(idFlagsMaterial, gl_FragCoord.xy, tint.a, uvs, dx, dy);
  }
  if (SINK == SINK_DEPTH) {
    if (dropped) discard;
  } else if (!dropped) {
    writePixel(params.pixels, pixelIndex(pixel), gl_FragCoord.z, idFlagsMaterial.x);
  }
}
