#version 460
// An edge of a box, faint where a surface hides it.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/output/debug/params.h"

PARAMS(DebugBoundsParams);
layout(location = 0) flat in vec3 tint;
layout(location = 1) in float depth;
layout(location = 0) out vec4 color;

void main() { color = vec4(tint, 1.0) * (depth * 0.99 < fetch(params.depth, FRAGMENT_PIXEL).x ? 1.0 : 0.12); }
