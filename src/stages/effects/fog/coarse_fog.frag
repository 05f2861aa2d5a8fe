#version 460
// What varies too slowly to be worth finding for each froxel: ambient light, and the density of particles.

#include "shaderlib/texels.glsl"
#include "stages/effects/fog/params.h"

PARAMS(CoarseFogParams);

#include "frame/air/air_light.glsl"
#include "stages/effects/fog/froxel.glsl"

layout(constant_id = 0) const bool HAS_PARTICLE_FOG = false;
layout(location = 0) out vec4 ambient;
layout(location = 1) out vec4 particleFog;

void main() {
  vec3 froxel = thisFroxel(params.size);
  vec2 pixel = pixelAt(params.air.view, froxel.xy);
  vec3 position = positionAt(params.air.view, pixel, depthOfSlice(params.grid, froxel.z + 0.5));
  vec3 light = ambientInAir(position, normalize(rayAt(params.air.view, pixel)), params.anisotropy);
  ambient = vec4(min(light * params.air.preExposure, params.air.brightest), 1.0);
  particleFog = vec4(0.0);
  if (!HAS_PARTICLE_FOG) return;
  uint first = 4u * FRAGMENT_INDEX(uvec2(params.size.x, params.size.y * params.size.z));
  [[unroll]] for (uint i = 0u; i < 4u; ++i)
    particleFog[i] = float(params.particleFog.at[first + i]);
  float thickness = depthOfSlice(params.grid, froxel.z + 1.0) - depthOfSlice(params.grid, froxel.z);
  particleFog *= min(params.perParticleFogUnit * thickness, THICKEST_FOG / max(particleFog.a, 1.0));
}
