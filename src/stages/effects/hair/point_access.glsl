// Reading and writing the points of strands: a position and a width.
#ifndef KERARE_STAGES_EFFECTS_HAIR_POINT_ACCESS_GLSL
#define KERARE_STAGES_EFFECTS_HAIR_POINT_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "stages/effects/hair/params.h"

vec4 hairPointAt(GpuHairPoints points, uint index) {
  return vec4(floats(points.at[index].xy), floats(points.at[index].zWidth));
}

void storeHairPoint(GpuHairPoints points, uint index, vec3 position, float width) {
  points.at[index] = GpuHairPoint(floatPair(position.xy), floatPair(vec2(position.z, width)));
}

#endif
