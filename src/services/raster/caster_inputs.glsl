// What caster_corners.vert hands to a pixel.
#ifndef KERARE_SERVICES_RASTER_CASTER_INPUTS_GLSL
#define KERARE_SERVICES_RASTER_CASTER_INPUTS_GLSL

#include "services/raster/shaded_masks.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const bool SHARED_DRAW = false;

layout(location = 0) flat in uvec4 seedFlagsMaterialDraw;
layout(location = 1) flat in vec4 scissor;
layout(location = 2) in vec4 uvs;
layout(location = 3) in vec4 tint;
TRIANGLE_POINT_IN

bool isOutsideScissor() {
  return SHARED_DRAW && (any(lessThan(gl_FragCoord.xy, scissor.xy)) || any(greaterThan(gl_FragCoord.xy, scissor.zw)));
}

#endif
