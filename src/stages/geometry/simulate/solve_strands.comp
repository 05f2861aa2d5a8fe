#version 460
// Guide strands, one a thread, from root to tip. Each point is pulled towards the hairstyle and towards the strand's
// own curve (Han and Harada 2012, "Real-time Hair Simulation with Efficient Hair Style Preservation"), and then put at
// its exact distance from the one before (Müller et al. 2012, "Fast Simulation of Inextensible Hair and Fur").

#include "shaderlib/math.glsl"
#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solver_access.glsl"

layout(local_size_x = 32) in;
PARAMS(SolveStrandsParams);

#include "stages/geometry/simulate/solve.glsl"

const float DT = 1.0 / float(STEPS_IN_A_SECOND * STRAND_SUBSTEPS);
// For each second, and more for each m/s of air.
const vec2 DRAG = vec2(3.0, 1.2);

// How far a spring of this angular frequency pulls in one substep.
float pullOf(float frequency) { return square(frequency * DT) / (1.0 + square(frequency * DT)); }

void advance(uint first, uint step, float fraction) {
  GpuSolve solve = params.solve;
  bool jumped = solve.steps.at[step].jumped != 0u;
  float rest = jumped ? 0.0 : 1.0 - fraction;
  mat3 axes = solve.steps.at[step].axes * (1.0 - rest) + solve.steps.at[step - 1u].axes * rest;
  vec3 origin = solve.steps.at[step].shift * rest;
  float time = solve.steps.at[step].time - (1.0 - fraction) / float(STEPS_IN_A_SECOND);

  // No two locks catch the wind alike.
  vec2 own = fract(float(gl_GlobalInvocationID.x) * vec2(0.7548777, 0.5698403));
  float windScale = mix(0.6, 1.2, own.x * own.x);
  float lag = 0.15 * own.y;

  vec3 restBefore = load(params.rest, first).xyz;
  vec3 before = axes * restBefore + origin;
  vec3 velocityBefore = (before - load(solve.positions, first).xyz) / DT;
  store(solve.positions, first, before);
  vec3 restWay = vec3(0, 1, 0);
  vec3 way = restWay;
  for (uint i = 1u; i < params.pointsInAStrand; ++i) {
    vec3 old = load(solve.positions, first + i).xyz;
    vec3 velocity = load(solve.velocities, first + i).xyz;
    vec3 restPoint = load(params.rest, first + i).xyz;
    vec3 styled = axes * restPoint + origin;
    vec3 segment = axes * (restPoint - restBefore);
    float span = length(solve.steps.at[step].axes * (restPoint - restBefore));

    float toTip = float(i) / float(params.pointsInAStrand - 1u);
    // Near its root, a strand lies in the lee of the others.
    vec3 air = windAt(old, time + lag) * (windScale * toTip) - velocity;
    velocity += solve.gravity * DT + air * saturate((DRAG.x + DRAG.y * length(air)) * DT);
    // Friction within the hair calms what one point does against the next.
    velocity = mix(velocity, velocityBefore, 0.15);
    vec3 point = old + velocity * DT;
    point = mix(point, styled, pullOf(params.hold * (12.0 + 700.0 * square(square(1.0 - toTip)))));
    point = mix(point, before + rotateBetween(restWay, way, segment), pullOf(250.0 * square(params.stiffness)));
    for (uint c = 0u; c < solve.capsules; ++c) {
      // A point that is styled inside a collider may stay that deep, and one styled just above it stays on the hair
      // beneath, which gives a hairstyle its volume.
      float radius;
      float styledDistance = length(offCapsule(step, c, fraction, styled, radius));
      vec3 off = offCapsule(step, c, fraction, point, radius);
      float lift = radius * 0.35 * (1.0 - toTip) * saturate(4.0 * params.hold);
      point += safeNormalize(off) * max(min(radius + lift, styledDistance) - length(off), 0.0);
    }
    way = safeNormalize(point - before);
    vec3 placed = before + way * span;
    // What held this point back pulls on the one before.
    if (i > 1u) store(solve.velocities, first + i - 1u, velocityBefore - (placed - point) * (0.9 / DT));
    velocityBefore = (placed - old) / DT;
    store(solve.positions, first + i, placed);
    before = placed;
    restBefore = restPoint;
    restWay = safeNormalize(segment);
  }
  store(solve.velocities, first + params.pointsInAStrand - 1u, velocityBefore);
}

void main() {
  uint first = gl_GlobalInvocationID.x * params.pointsInAStrand;
  if (first >= params.solve.particles) return;
  for (uint step = 1u; step <= params.solve.stepCount; ++step) {
    for (uint i = 0u; i < params.pointsInAStrand; ++i) enterStep(step, first + i);
    for (int substep = 1; substep <= STRAND_SUBSTEPS; ++substep)
      advance(first, step, float(substep) / float(STRAND_SUBSTEPS));
    mat3 toAnchor = inverse(params.solve.steps.at[step].axes);
    for (uint i = 0u; i < params.pointsInAStrand; ++i) keepResult(step, first + i, toAnchor);
  }
}
