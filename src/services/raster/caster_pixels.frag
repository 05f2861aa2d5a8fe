#version 460
// Leaves out the pixels of a large caster that are not being redrawn, or that its texture cuts away.

#include "services/raster/masks.glsl"

#include "services/raster/caster_inputs.glsl"

void main() {
  bool dropped = isOutsideScissor();
  if (LIST == LIST_MASKED) {
    vec4 dx = dFdx(uvs);
    vec4 dy = dFdy(uvs);
    if (!dropped)
      dropped = isMaskedOut(seedFlagsMaterialDraw.xyz, gl_FragCoord.xy, tint.a, uvs, dx, dy, TRIANGLE_POINT);
  }
  if (dropped) discard;
}
