// What holds a cloth's particle back: its tether, its own folds, colliders, bodies and the scene's surfaces.
#ifndef KERARE_STAGES_SIMULATE_CLOTH_CONTACTS_GLSL
#define KERARE_STAGES_SIMULATE_CLOTH_CONTACTS_GLSL

#include "services/distance_field/params.h"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/simulate/solve.glsl"

const float DT = 1.0 / float(STEPS_IN_A_SECOND * CLOTH_SUBSTEPS);
const uint STEP = 1;  // the job's own, after the one before

vec3 pinAt(GpuClothJob job, uint pin, float fraction) {
  vec3 before = load(job.pins, pin) + job.solve.steps.at[STEP].shift;
  return mix(before, load(job.pins, job.pinCount + pin), job.solve.steps.at[STEP].jumped != 0u ? 1.0 : fraction);
}

// Pushes a point out by `depth`, and lets friction hold it against `slide`.
vec3 touch(GpuClothJob job, vec3 normal, float depth, vec3 slide) {
  if (depth <= 0.0) return vec3(0.0);
  slide -= normal * dot(slide, normal);
  return normal * depth - slide * saturate(job.friction * depth / (length(slide) + 1e-30));
}

// The eight voxels around give the surface's plane. It has no inside, so the point is kept on the side that it came
// from.
vec3 touchField(GpuClothJob job, vec3 position, vec3 before) {
  vec3 at = (position - job.fieldLow) / job.voxel;
  if (minOf(at) < 0.0 || maxOf(at) >= float(FIELD_SIDE - 1)) return vec3(0.0);
  ivec3 corner = cellContaining(at);
  float gap = job.thickness / job.voxel + 0.15;
  if (toFloat(job.field.at[voxelIndex(corner)] >> 24) > 30.0 * (gap + 2.0)) return vec3(0.0);
  vec3 from = (before - job.fieldLow) / job.voxel;
  vec4 surface = vec4(0.0);
  vec3 normal = vec3(0.0);
  [[unroll]] for (int i = 0; i < 8; ++i) {
    vec3 voxel = vec3(corner + ivec3(i & 1, i >> 1 & 1, i >> 2));
    uint word = job.field.at[voxelIndex(roundToInt(voxel))];
    vec3 way = unpackOffset(word);
    vec3 fractions = 1.001 - abs(at - voxel);
    float fraction = word != NO_POINT ? fractions.x * fractions.y * fractions.z : 0.0;
    surface += vec4(voxel + way, 1.0) * fraction;
    normal += way * (dot(way, normal) < 0.0 ? -fraction : fraction);
  }
  surface.xyz /= surface.w + 1e-20;
  normal = safeNormalize(dot(from - surface.xyz, normal) < 0.0 ? -normal : normal);
  if (surface.w == 0.0 || distance(at, surface.xyz) > gap + 1.0) return vec3(0.0);
  // Gently, so that what starts too near is not thrown off.
  float depth = (gap - dot(at - surface.xyz, normal)) * job.voxel;
  return touch(job, normal, min(depth, max(dot(before - position, normal), 0.0) + 0.1 * DT), position - before);
}

// The plane has come `done` of the `substeps` that it serves for.
vec3 touchPlane(GpuClothJob job, Contact contact, int done, int substeps, vec3 position, vec3 before) {
  vec3 moved = (contact.to - contact.from) / float(substeps);
  return touch(job, contact.normal, dot(contact.from + moved * float(done) - position, contact.normal),
               position - before - moved);
}

vec3 holdBack(GpuClothJob job, uint particle, int substep, vec3 position, vec3 before) {
  float fraction = float(substep) / float(CLOTH_SUBSTEPS);
  if (job.pinCount > 0u) {
    // No farther from its pin than the cloth between them is long (Kim et al. 2012, "Long Range Attachments").
    uvec2 tether = loadUvec2(job.tethers, particle);
    vec3 pin = pinAt(job, tether.x, fraction);
    position -= safeNormalize(position - pin) * max(distance(position, pin) - uintBitsToFloat(tether.y), 0.0);
  }
  uint folds = job.touchesItself != 0u ? job.selfContactCounts.at[particle] : 0u;
  for (uint i = 0u; i < folds; ++i) {
    position += touchPlane(job, loadContact(job.selfContacts, particle * SELF_CONTACTS + i),
                           substep - job.firstSubstep + 1, SUBSTEPS_BETWEEN_EXCHANGES, position, before);
  }
  if (job.touchesBodies != 0u)
    position += touchPlane(job, loadContact(job.bodyContacts, particle), substep, CLOTH_SUBSTEPS, position, before);
  GpuSteps steps = job.solve.steps;
  for (uint c = 0u; c < job.solve.capsules; ++c) {
    float radius;
    vec3 off = offCapsule(job.solve, STEP, c, fraction, position, radius);
    if (length(off) >= radius + job.thickness) continue;
    vec3 moved = steps.at[STEP].capsules[c].start - steps.at[STEP - 1u].capsules[c].start - steps.at[STEP].shift;
    if (steps.at[STEP].jumped != 0u) moved = vec3(0.0);
    position += touch(job, safeNormalize(off), radius + job.thickness - length(off),
                      position - before - moved / float(CLOTH_SUBSTEPS));
  }
  if (job.voxel > 0.0) position += touchField(job, position, before);
  return position;
}

#endif
