#version 460
// Keeps the depth of the pixels that tint the light.

#include "services/raster/shadow_tint.glsl"

void main() { lightTaken(); }
