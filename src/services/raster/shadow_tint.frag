#version 460
// Transparent casters are blended so that what they let through multiplies.

#include "services/raster/shadow_tint.glsl"

layout(location = 0) out vec4 taken;

void main() { taken = lightTaken(); }
