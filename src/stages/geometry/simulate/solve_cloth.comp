#version 460
// Cloth in many small steps of one iteration each (Macklin et al. 2016, "XPBD: Position-Based Simulation of Compliant
// Constrained Dynamics"; Macklin et al. 2019, "Small Steps in Physics Simulation"). A workgroup solves one patch in
// shared memory. Patches overlap, and each keeps only its own particles' results, before the error at its open edge
// has reached them (Cai and Sarkis 1999, "A Restricted Additive Schwarz Preconditioner").

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "stages/geometry/simulate/cloth_contacts.glsl"
#include "stages/geometry/simulate/cloth_hash.glsl"
#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver_access.glsl"

layout(constant_id = 0) const uint MOST_MEMBERS = 1;
layout(constant_id = 1) const uint GROUP_SIZE = 1;
layout(local_size_x_id = 1) in;
PARAMS(SolverParams);

// Apart, since a vec3 may take the room of four.
shared float xs[MOST_MEMBERS], ys[MOST_MEMBERS], zs[MOST_MEMBERS];

vec3 positionOf(uint member) { return vec3(xs[member], ys[member], zs[member]); }

void moveTo(uint member, vec3 position) {
  xs[member] = position.x;
  ys[member] = position.y;
  zs[member] = position.z;
}

#define FOR_EACH(index, first, end) \
  for (uint index = (first) + gl_LocalInvocationIndex; index < (end); index += GROUP_SIZE)

// The air presses on the cloth's face and only brushes along it. Once a step is often enough.
vec3 accelerationOf(GpuClothJob job, uint particle, vec3 position, vec3 velocity) {
  uvec2 face = loadUvec2(job.faces, particle);
  vec3 normal = safeNormalize(cross(enterPosition(job.solve, STEP, load(job.solve.positions, face.x)) - position,
                                    enterPosition(job.solve, STEP, load(job.solve.positions, face.y)) - position));
  vec3 air = windAt(job.solve, STEP, position, job.solve.steps.at[STEP].time) - velocity;
  float rate = job.drag * length(air) / float(STEPS_IN_A_SECOND);
  vec3 push = normal * (dot(air, normal) * rate / (1.0 + rate)) + air * ((0.04 * rate + 0.015) / (1.0 + 0.04 * rate));
  return job.solve.gravity + push * float(STEPS_IN_A_SECOND);
}

void predict(GpuClothJob job, GpuPatch part, uint member, uint particle, int substep, vec3 position, vec3 velocity) {
  store(job.previous, part.firstMember + member, position);
  moveTo(member, member < part.pins
                     ? pinAt(job, particle, float(substep) / float(CLOTH_SUBSTEPS))
                     : position + (velocity + load(job.accelerations, part.firstMember + member) * DT) * DT);
}

void begin(GpuClothJob job, GpuPatch part, uint member) {
  uint particle = job.members.at[part.firstMember + member] & ~MEMBER_OWNED;
  vec3 position = load(job.solve.positions, particle);
  vec3 velocity = load(job.solve.velocities, particle);
  if (job.firstSubstep == 1) {
    position = enterPosition(job.solve, STEP, position);
    velocity = enterVelocity(job.solve, STEP, velocity);
    store(job.accelerations, part.firstMember + member, accelerationOf(job, particle, position, velocity));
  }
  predict(job, part, member, particle, job.firstSubstep, position, velocity);
}

// A spring towards its length at rest, within hard limits.
void relax(GpuClothJob job, GpuPatch part, uint index) {
  Link link = loadLink(job.links, index);
  vec2 mobility = vec2(greaterThanEqual(link.ends, uvec2(part.pins)));
  vec3 a = positionOf(link.ends.x);
  vec3 b = positionOf(link.ends.y);
  float rest = link.restLength;
  float span = length(b - a);
  float total = mobility.x + mobility.y;
  float wanted = mix(span, rest, total / (total + link.compliance / (DT * DT)));
  wanted = clamp(wanted, link.shortest * rest, rest * (1.0 + job.stretch) * (link.shortest < 0.0 ? 1.0 : 1e3));
  vec3 correction = (b - a) * ((span - wanted) / ((span + 1e-20) * total));
  moveTo(link.ends.x, a + correction * mobility.x);
  moveTo(link.ends.y, b - correction * mobility.y);
}

// Ends a substep, and begins the next if the job has one.
void finish(GpuClothJob job, GpuPatch part, uint member, int substep) {
  uint word = job.members.at[part.firstMember + member];
  uint particle = word & ~MEMBER_OWNED;
  if (substep == job.lastSubstep && !has(word, MEMBER_OWNED)) return;
  vec3 position = positionOf(member);
  vec3 before = load(job.previous, part.firstMember + member);
  if (member >= part.pins) position = holdBack(job, particle, substep, position, before);
  vec3 velocity = (position - before) / DT;
  // What is pushed out of a collider in one substep must not fly off.
  velocity *= min(FASTEST / (length(velocity) + 1e-30), 1.0);
  if (substep < job.lastSubstep) {
    predict(job, part, member, particle, substep + 1, position, velocity);
    return;
  }
  store(job.nextPositions, particle, position);
  store(job.nextVelocities, particle, velocity);
  if (substep == CLOTH_SUBSTEPS)
    keepResult(job.solve, STEP, particle, inverse(job.solve.steps.at[STEP].axes) * position);
}

// The same invocation has stored the results that this reads.
void hashResult(GpuClothJob job, GpuPatch part, uint member) {
  uint word = job.members.at[part.firstMember + member];
  if (!has(word, MEMBER_OWNED)) return;
  uint particle = word & ~MEMBER_OWNED;
  hashParticle(job.nextSearch, particle,
               flightFrom(job.nextSearch, load(job.nextPositions, particle), load(job.nextVelocities, particle)));
}

void main() {
  GpuClothJob job = GpuClothJobs(params.jobs).at[gl_WorkGroupID.y];
  if (gl_WorkGroupID.x >= job.patchCount) return;
  GpuPatch part = job.patches.at[gl_WorkGroupID.x];
  FOR_EACH(member, 0u, part.members) begin(job, part, member);
  for (int substep = job.firstSubstep; substep <= job.lastSubstep; ++substep) {
    barrier();
    for (uint group = part.firstGroup; group < part.firstGroup + part.groups; ++group) {
      uint end = job.groupStarts.at[group + 1u];
      FOR_EACH(link, job.groupStarts.at[group], end) relax(job, part, link);
      barrier();
    }
    FOR_EACH(member, 0u, part.members) finish(job, part, member, substep);
  }
  if (job.nextSearch.tableSize == 0u) return;
  FOR_EACH(member, 0u, part.members) hashResult(job, part, member);
}
