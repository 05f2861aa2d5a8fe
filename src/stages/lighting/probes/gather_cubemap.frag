#version 460
// The light of the surfaces that a cubemap sees, and in alpha how much of the sky shows between them.

#include "services/paths/path_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/probes/params.h"

PARAMS(CubemapParams);
layout(location = 0) out vec4 light;

void main() {
  light = vec4(0.0);
  uint first = FRAGMENT_INDEX(uvec2(CUBEMAP_SIDE)) * CUBEMAP_SAMPLES;
  for (uint i = first; i < first + CUBEMAP_SAMPLES; ++i) {
    vec4 seen = isMiss(params.hits, i) ? vec4(0, 0, 0, 1) : vec4(loadColor(params.radiance, i), 0.0);
    if (dot(seen, vec4(1.0)) < 1e36) light += seen * (params.fraction / float(CUBEMAP_SAMPLES));
  }
}
