// The froxel that a fragment of a stack of slices stands for.
#ifndef KERARE_STAGES_FOG_FROXEL_GLSL
#define KERARE_STAGES_FOG_FROXEL_GLSL

#include "frame/camera/view.h"

// Its middle as texture coordinates of the picture, and its slice.
vec3 thisFroxel(ivec3 size) {
  float slice = floor(gl_FragCoord.y / float(size.y));
  return vec3((gl_FragCoord.xy - vec2(0.0, slice * float(size.y))) / vec2(size.xy), slice);
}

vec2 pixelAt(GpuView view, vec2 uv) { return uv * vec2(view.size); }

#endif
