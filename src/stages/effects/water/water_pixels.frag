#version 460
// Notes which water each pixel shows, and which point of it.

#include "stages/effects/water/params.h"

PARAMS(WaterSurfaceParams);
layout(location = 0) in vec3 placeDepth;
layout(location = 0) out vec4 surface;

void main() { surface = vec4(placeDepth, params.water.index); }
