// Coverage mixes linear light, for which the square of a tone-mapped colour stands here.
#ifndef KERARE_STAGES_SMAA_LIGHT_GLSL
#define KERARE_STAGES_SMAA_LIGHT_GLSL

#include "stages/output/smaa/params.h"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const bool PREMULTIPLIED = false;

vec4 lightOf(vec4 color) { return vec4(color.rgb * color.rgb / (PREMULTIPLIED ? max(color.a, 1e-4) : 1.0), color.a); }
vec4 encodedOf(vec4 light) { return vec4(sqrt(max(light.rgb * (PREMULTIPLIED ? light.a : 1.0), 0.0)), light.a); }

#endif
