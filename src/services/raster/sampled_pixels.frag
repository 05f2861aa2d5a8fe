#version 460
// With MSAA: gives a triangle's id to the samples that it covers, unless its mask has a hole in this pixel.

#include "frame/surfaces/multisamples.glsl"
#include "services/raster/masks.glsl"

layout(location = 0) flat in uvec3 idFlagsMaterial;
layout(location = 1) flat in vec2 fade;
layout(location = 2) in vec4 uvs;
layout(location = 3) in vec4 tint;
TRIANGLE_POINT_IN
layout(location = 0) out float id;

void main() {
  id = idAsFloat(idFlagsMaterial.x);
  if (LIST == LIST_MASKED &&
      isMaskedOut(idFlagsMaterial, gl_FragCoord.xy, tint.a, uvs, dFdx(uvs), dFdy(uvs), TRIANGLE_POINT))
    discard;
}
