// What the scene's lights have. A shader is compiled for it, and so holds no code for the rest.
#ifndef KERARE_FRAME_LIGHT_FEATURES_GLSL
#define KERARE_FRAME_LIGHT_FEATURES_GLSL

#include "shaderlib/math.glsl"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint FEATURES = 0;  // a sum of the LIGHT_ and LIGHTING_ flags
layout(constant_id = FIRST_CONSTANT_ID + 1) const uint SUNS = 0;

bool uses(uint features) { return has(FEATURES, features); }

#endif
