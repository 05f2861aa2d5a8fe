#version 460
// The masks of a frame that has unlit surfaces and no transparent ones.

#include "frame/bindless.glsl"
#include "frame/surfaces/gbuffer.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/forward/params.h"

PARAMS(UnlitMaskParams);
layout(location = 0) out vec2 masks;

void main() { masks = vec2(0.0, has(fetchWords(params.gbuffer.surface, FRAGMENT_PIXEL).z, GBUFFER_UNLIT)); }
