// Reading and writing a solver's particles and links.
#ifndef KERARE_STAGES_GEOMETRY_SIMULATE_SOLVER_ACCESS_GLSL
#define KERARE_STAGES_GEOMETRY_SIMULATE_SOLVER_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "stages/geometry/simulate/params.h"

// Threads of a workgroup read what others have written.
layout(buffer_reference, scalar, buffer_reference_align = 8) coherent buffer SharedParticles { GpuParticle at[]; };

vec4 load(GpuParticles particles, uint index) {
  return vec4(floats(SharedParticles(particles).at[index].xy), floats(SharedParticles(particles).at[index].zSpare));
}

void store(GpuParticles particles, uint index, vec3 value) {
  SharedParticles(particles).at[index].xy = floatPair(value.xy);
  SharedParticles(particles).at[index].zSpare = floatPair(vec2(value.z, 0.0));
}

struct Link {
  uvec2 ends;
  float restLength, shortest, compliance;
};

Link loadLink(GpuLinks links, uint index) {
  uvec2 endsLength = words(links.at[index].endsLength);
  vec2 shortestCompliance = floats(links.at[index].shortestCompliance);
  return Link(uvec2(endsLength.x & 0xffffu, endsLength.x >> 16), uintBitsToFloat(endsLength.y), shortestCompliance.x,
              shortestCompliance.y);
}

#endif
