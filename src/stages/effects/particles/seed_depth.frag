#version 460
// Copies the opaque depth into a depth buffer, for mesh particles to be tested against.

#include "frame/bindless.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/particles/mesh_depth.glsl"
#include "stages/effects/particles/params.h"

PARAMS(SeedDepthParams);

void main() { gl_FragDepth = meshParticleDepth(fetch(params.depth, FRAGMENT_PIXEL).x, params.depthUnit); }
