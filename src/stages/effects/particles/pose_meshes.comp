#version 460
// Culls, rotates and lights one emitter's mesh particles.

#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/packing.glsl"
#include "stages/effects/particles/params.h"

layout(local_size_x = PARTICLE_GROUP) in;
PARAMS(PoseMeshesParams);

#include "stages/effects/particles/particle_light.glsl"

void main() {
  uint slot = gl_GlobalInvocationID.x;
  if (slot >= params.system.count) return;
  params.keys.at[slot] = KEY_UNSEEN;
  if (ageIn(slot) < 0.0) return;
  Look look = lookOf(slot);
  GpuView view = params.air.view;
  if (!mayBeSeen(view, look.position * axesOf(view), 2.0 * look.radius * params.reach)) return;

  LitSides sides = unlitSides(false, false, mat3(1.0));
  Scattered light = lightOn(look, sides);
  params.posed.at[slot] = MeshParticle(rotationOf(look, look.angle) * (2.0 * look.radius), look.position,
                                       light.radiance * params.air.preExposure, look.emission * params.air.preExposure,
                                       light.lean, floor(flipbookFrame(look, params.frames, params.frameRate)));
  params.keys.at[slot] = 0u;
}
