#version 460
// Deferred lighting that sets the diffuse light of scattering surfaces aside.

#define SCATTERS 1
#include "stages/lighting/shade/shade.glsl"

layout(location = 1) out uvec2 scattered;

void main() { scattered = shadePixel(); }
