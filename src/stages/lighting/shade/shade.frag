#version 460
// Deferred lighting, where nothing scatters.

#define SCATTERS 0
#include "stages/lighting/shade/shade.glsl"

void main() { shadePixel(); }
