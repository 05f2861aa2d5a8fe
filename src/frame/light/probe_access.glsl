// Reading the probes and the tetrahedra between them.
#ifndef KERARE_FRAME_LIGHT_PROBE_ACCESS_GLSL
#define KERARE_FRAME_LIGHT_PROBE_ACCESS_GLSL

#include "frame/light/probes.h"
#include "shaderlib/lavapipe.glsl"

struct Probe {
  vec3 position;
  float spacing;
};

Probe loadProbe(GpuProbeList list, uint index) {
  vec2 zSpacing = floats(list.at[index].zSpacing);
  return Probe(vec3(floats(list.at[index].xy), zSpacing.x), zSpacing.y);
}

// From a position to the weight of one of the first three corners.
vec4 barycentricPlane(GpuTetrahedra all, uint index, int corner) {
  return vec4(floats(all.at[index].weights[2 * corner]), floats(all.at[index].weights[2 * corner + 1]));
}

// Those across from the first two corners, or from the last two.
uvec2 twoNeighbours(GpuTetrahedra all, uint index, bool last) { return words(all.at[index].neighbours[int(last)]); }

uvec4 cornerProbes(GpuTetrahedra all, uint index) {
  return uvec4(words(all.at[index].probes[0]), words(all.at[index].probes[1]));
}

#endif
