#version 460
// One cloth in one workgroup, in many small steps of one iteration each (Macklin et al. 2016, "XPBD: Position-Based
// Simulation of Compliant Constrained Dynamics"; Macklin et al. 2019, "Small Steps in Physics Simulation").

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver_access.glsl"

layout(local_size_x = CLOTH_GROUP) in;
PARAMS(SolveClothParams);

#include "services/distance_field/params.h"
#include "stages/geometry/simulate/solve.glsl"

const float DT = 1.0 / float(STEPS_IN_A_SECOND * CLOTH_SUBSTEPS);

#define FOR_EACH(index, first, end) \
  for (uint index = (first) + gl_LocalInvocationIndex; index < (end); index += CLOTH_GROUP)

void workgroupBarrier() {
  memoryBarrierBuffer();
  barrier();
}

// The air presses on the cloth's face and only brushes along it. Once a step is often enough.
void blow(uint index, float time) {
  vec3 position = load(params.solve.positions, index).xyz;
  uvec2 face = loadUvec2(params.faces, index);
  vec3 normal = safeNormalize(
      cross(load(params.solve.positions, face.x).xyz - position, load(params.solve.positions, face.y).xyz - position));
  vec3 velocity = load(params.solve.velocities, index).xyz;
  vec3 air = windAt(position, time) - velocity;
  float rate = params.drag * length(air) / float(STEPS_IN_A_SECOND);
  vec3 push = normal * (dot(air, normal) * rate / (1.0 + rate)) + air * ((0.04 * rate + 0.015) / (1.0 + 0.04 * rate));
  store(params.accelerations, index, params.solve.gravity + push * float(STEPS_IN_A_SECOND));
}

void predict(uint index, uint step, float fraction) {
  vec3 position = load(params.solve.positions, index).xyz;
  store(params.previous, index, position);
  if (index < params.pinCount) {
    vec3 before = load(params.pins, (step - 1u) * params.pinCount + index).xyz + params.solve.steps.at[step].shift;
    position = mix(before, load(params.pins, step * params.pinCount + index).xyz,
                   params.solve.steps.at[step].jumped != 0u ? 1.0 : fraction);
  } else {
    position += (load(params.solve.velocities, index).xyz + load(params.accelerations, index).xyz * DT) * DT;
  }
  store(params.solve.positions, index, position);
}

// A spring towards its length at rest, within hard limits.
void relax(uint index) {
  Link link = loadLink(params.links, index);
  uvec2 ends = link.ends;
  vec2 mobility = vec2(greaterThanEqual(ends, uvec2(params.pinCount)));
  vec3 a = load(params.solve.positions, ends.x).xyz;
  vec3 b = load(params.solve.positions, ends.y).xyz;
  float rest = link.restLength;
  float span = length(b - a);
  float total = mobility.x + mobility.y;
  float wanted = mix(span, rest, total / (total + link.compliance / (DT * DT)));
  wanted = clamp(wanted, link.shortest * rest, rest * (1.0 + params.stretch) * (link.shortest < 0.0 ? 1.0 : 1e3));
  vec3 correction = (b - a) * ((span - wanted) / ((span + 1e-20) * total));
  store(params.solve.positions, ends.x, a + correction * mobility.x);
  store(params.solve.positions, ends.y, b - correction * mobility.y);
}

// Pushes a point out by `depth`, and lets friction hold it against `slide`.
vec3 touch(vec3 normal, float depth, vec3 slide) {
  if (depth <= 0.0) return vec3(0.0);
  slide -= normal * dot(slide, normal);
  return normal * depth - slide * saturate(params.friction * depth / (length(slide) + 1e-30));
}

// The eight voxels around give the surface's plane. It has no inside, so the point is kept on the side that it came
// from.
vec3 touchField(vec3 position, vec3 before, vec3 low) {
  vec3 at = (position - low) / params.voxel;
  if (minOf(at) < 0.0 || maxOf(at) >= float(FIELD_SIDE - 1)) return vec3(0.0);
  ivec3 corner = cellContaining(at);
  float gap = params.thickness / params.voxel + 0.15;
  if (toFloat(params.field.at[voxelIndex(corner)] >> 24) > 30.0 * (gap + 2.0)) return vec3(0.0);
  vec3 from = (before - low) / params.voxel;
  vec4 surface = vec4(0.0);
  vec3 normal = vec3(0.0);
  [[unroll]] for (int i = 0; i < 8; ++i) {
    vec3 voxel = vec3(corner + ivec3(i & 1, i >> 1 & 1, i >> 2));
    uint word = params.field.at[voxelIndex(roundToInt(voxel))];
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
  float depth = (gap - dot(at - surface.xyz, normal)) * params.voxel;
  return touch(normal, min(depth, max(dot(before - position, normal), 0.0) + 0.1 * DT), position - before);
}

void finish(uint index, uint step, float fraction, vec3 fieldLow) {
  vec3 position = load(params.solve.positions, index).xyz;
  vec3 before = load(params.previous, index).xyz;
  // No farther from its pin than the cloth between them is long (Kim et al. 2012, "Long Range Attachments").
  uvec2 tether = loadUvec2(params.tethers, index);
  vec3 pin = load(params.solve.positions, tether.x).xyz;
  if (params.pinCount > 0u)
    position -= safeNormalize(position - pin) * max(distance(position, pin) - uintBitsToFloat(tether.y), 0.0);
  for (uint c = 0u; c < params.solve.capsules; ++c) {
    float radius;
    vec3 off = offCapsule(step, c, fraction, position, radius);
    if (length(off) >= radius + params.thickness) continue;
    vec3 moved = params.solve.steps.at[step].capsules[c].start - params.solve.steps.at[step - 1u].capsules[c].start -
                 params.solve.steps.at[step].shift;
    if (params.solve.steps.at[step].jumped != 0u) moved = vec3(0.0);
    position += touch(safeNormalize(off), radius + params.thickness - length(off),
                      position - before - moved / float(CLOTH_SUBSTEPS));
  }
  if (params.voxel > 0.0) position += touchField(position, before, fieldLow);
  vec3 velocity = (position - before) / DT;
  // What is pushed out of a collider in one substep must not fly off.
  store(params.solve.velocities, index, velocity * min(FASTEST / (length(velocity) + 1e-30), 1.0));
  store(params.solve.positions, index, position);
}

void main() {
  uint count = params.solve.particles;
  vec3 fieldLow = params.fieldLow;
  for (uint step = 1u; step <= params.solve.stepCount; ++step) {
    fieldLow += params.solve.steps.at[step].shift;
    FOR_EACH(index, 0u, count) enterStep(step, index);
    workgroupBarrier();
    FOR_EACH(index, params.pinCount, count) blow(index, params.solve.steps.at[step].time);
    workgroupBarrier();
    for (int substep = 1; substep <= CLOTH_SUBSTEPS; ++substep) {
      float fraction = float(substep) / float(CLOTH_SUBSTEPS);
      FOR_EACH(index, 0u, count) predict(index, step, fraction);
      workgroupBarrier();
      for (uint group = 0u, first = 0u; group < params.groupCount; first = params.groupEnds.at[group++]) {
        FOR_EACH(index, first, params.groupEnds.at[group]) relax(index);
        workgroupBarrier();
      }
      FOR_EACH(index, params.pinCount, count) finish(index, step, fraction, fieldLow);
      workgroupBarrier();
    }
    mat3 toAnchor = inverse(params.solve.steps.at[step].axes);
    FOR_EACH(index, 0u, count) keepResult(step, index, toAnchor);
    workgroupBarrier();
  }
}
