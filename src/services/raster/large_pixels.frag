#version 460
// The pixels of large triangles, with the alpha test for masked ones.

#include "services/raster/masks.glsl"
#include "shaderlib/texels.glsl"

// On a GPU, a depth attachment turns away what other large triangles hide before this runs.
layout(early_fragment_tests) in;
layout(location = 0) flat in uvec3 idFlagsMaterial;
layout(location = 1) flat in vec2 fade;
layout(location = 2) in vec4 uvs;
layout(location = 3) in vec4 tint;
TRIANGLE_POINT_IN

void main() {
  // Helper invocations may lie beyond the edge, and still read memory.
  ivec2 pixel = min(FRAGMENT_PIXEL, params.view.scissorHigh);
  uint index = pixelIndex(params.view, pixel);
  bool dropped = isFadedOut(fade, pixel);
  if (LIST == LIST_MASKED) {
    vec4 dx = dFdx(uvs);
    vec4 dy = dFdy(uvs);
    dropped = dropped || isHidden(params.pixels, index, gl_FragCoord.z);
    if (!dropped && has(idFlagsMaterial.y, MATERIAL_CUT_OUT))
      dropped = isMaskedOut(idFlagsMaterial, gl_FragCoord.xy, tint.a, uvs, dx, dy, TRIANGLE_POINT);
  }
  if (!dropped) writePixel(params.pixels, index, gl_FragCoord.z, idFlagsMaterial.x);
}
