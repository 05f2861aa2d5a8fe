// Reading and writing a solver's particles and links.
#ifndef KERARE_STAGES_GEOMETRY_SIMULATE_SOLVER_ACCESS_GLSL
#define KERARE_STAGES_GEOMETRY_SIMULATE_SOLVER_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "stages/geometry/simulate/params.h"

vec3 load(GpuParticles particles, uint index) {
  return vec3(floats(particles.at[index].xy), floats(particles.at[index].zSpare).x);
}

void store(GpuParticles particles, uint index, vec3 value) {
  particles.at[index].xy = floatPair(value.xy);
  particles.at[index].zSpare = floatPair(vec2(value.z, 0.0));
}

struct Link {
  uvec2 ends;
  float restLength, shortest, compliance;
};

Link loadLink(WordPairs links, uint index) {
  uvec2 endsLength = loadUvec2(links, 2u * index);
  vec2 shortestCompliance = uintBitsToFloat(loadUvec2(links, 2u * index + 1u));
  return Link(uvec2(endsLength.x & 0xffffu, endsLength.x >> 16), uintBitsToFloat(endsLength.y), shortestCompliance.x,
              shortestCompliance.y);
}

#endif
