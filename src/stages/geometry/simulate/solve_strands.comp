#version 460
// Guide strands, one a thread, from root to tip. Each point is pulled towards the hairstyle and towards the strand's
// own curve (Han and Harada 2012, "Real-time Hair Simulation with Efficient Hair Style Preservation"), and then put at
// its exact distance from the one before (Müller et al. 2012, "Fast Simulation of Inextensible Hair and Fur").

#include "shaderlib/math.glsl"
#include "stages/geometry/simulate/params.h"
#include "stages/geometry/simulate/solve.glsl"
#include "stages/geometry/simulate/solver_access.glsl"
#include "world/strand_access.glsl"

layout(local_size_x = STRAND_GROUP) in;
PARAMS(SolverParams);

const float DT = 1.0 / float(STEPS_IN_A_SECOND * STRAND_SUBSTEPS);
// For each second, and more for each m/s of air.
const vec2 DRAG = vec2(3.0, 1.2);

// How far a spring of this angular frequency pulls in one substep.
float pullOf(float frequency) { return square(frequency * DT) / (1.0 + square(frequency * DT)); }

// Where the scalp has a strand at both ends of a step, in the anchor's space.
struct Rooting {
  mat4x3 before, after;
};

// A strand whose root jumps, as when a clip starts again, is taken along.
Rooting followScalp(GpuStrandJob job, uint first) {
  if (job.hasScalp == 0u) return Rooting(mat4x3(1.0), mat4x3(1.0));
  uint strand = gl_GlobalInvocationID.x;
  Rooting rooting = Rooting(rootMotion(job.roots, FloatPairs(job.scalpBefore), strand),
                            rootMotion(job.roots, FloatPairs(job.scalp), strand));
  vec4 root = vec4(load(job.rest, first), 1.0);
  vec3 moved = job.solve.steps.at[0].axes * (rooting.after * root - rooting.before * root);
  if (job.solve.steps.at[1].jumped == 0u && length(moved) * float(STEPS_IN_A_SECOND) < FASTEST) return rooting;
  for (uint i = first; i < first + job.pointsInAStrand; ++i)
    store(job.solve.positions, i, load(job.solve.positions, i) + moved);
  return Rooting(rooting.after, rooting.after);
}

// Turns a segment about its start until its end is clear of a body. A point that is styled just above the body stays
// on the hair beneath, as on a collider.
vec3 clearOfBody(GpuStrandJob job, uint index, float fraction, float toTip, vec3 styled, vec3 start, float span,
                 vec3 point) {
  Contact contact = loadContact(job.contacts, index);
  vec3 onBody = mix(contact.from, contact.to, fraction);
  float lift = 0.08 * span * float(job.pointsInAStrand) * (1.0 - toTip) * saturate(4.0 * job.hold);
  float gap = max(min(dot(styled - onBody, contact.normal), lift), job.clearance * toTip);
  [[unroll]] for (int i = 0; i < 3; ++i) {
    vec3 end = start + safeNormalize(point - start) * span;
    point += contact.normal * clamp(gap - dot(end - onBody, contact.normal), 0.0, 0.5 * span);
  }
  return point;
}

void advance(GpuStrandJob job, Rooting rooting, uint first, uint step, float fraction) {
  GpuSolve solve = job.solve;
  bool jumped = solve.steps.at[step].jumped != 0u;
  float rest = jumped ? 0.0 : 1.0 - fraction;
  mat3 axes = solve.steps.at[step].axes * (1.0 - rest) + solve.steps.at[step - 1u].axes * rest;
  vec3 origin = solve.steps.at[step].shift * rest;
  mat4x3 rooted = rooting.after + (rooting.before - rooting.after) * rest;
  origin += axes * rooted[3];
  axes *= mat3(rooted);
  mat3 finalAxes = solve.steps.at[step].axes * mat3(rooting.after);
  float time = solve.steps.at[step].time - (1.0 - fraction) / float(STEPS_IN_A_SECOND);

  // No two locks catch the wind alike.
  vec2 own = fract(float(gl_GlobalInvocationID.x) * vec2(0.7548777, 0.5698403));
  float windScale = mix(0.6, 1.2, own.x * own.x);
  float lag = 0.15 * own.y;

  vec3 restBefore = load(job.rest, first);
  vec3 before = axes * restBefore + origin;
  vec3 velocityBefore = (before - load(solve.positions, first)) / DT;
  store(solve.positions, first, before);
  vec3 restWay = vec3(0, 1, 0);
  vec3 way = restWay;
  for (uint i = 1u; i < job.pointsInAStrand; ++i) {
    vec3 old = load(solve.positions, first + i);
    vec3 velocity = load(solve.velocities, first + i);
    vec3 restPoint = load(job.rest, first + i);
    vec3 styled = axes * restPoint + origin;
    vec3 segment = axes * (restPoint - restBefore);
    float span = length(finalAxes * (restPoint - restBefore));

    float toTip = float(i) / float(job.pointsInAStrand - 1u);
    // Near its root, a strand lies in the lee of the others.
    vec3 air = windAt(solve, step, old, time + lag) * (windScale * toTip) - velocity;
    velocity += solve.gravity * DT + air * saturate((DRAG.x + DRAG.y * length(air)) * DT);
    // Friction within the hair calms what one point does against the next.
    velocity = mix(velocity, velocityBefore, 0.15);
    vec3 point = old + velocity * DT;
    point = mix(point, styled, pullOf(job.hold * (12.0 + 700.0 * square(square(1.0 - toTip)))));
    point = mix(point, before + rotateBetween(restWay, way, segment), pullOf(250.0 * square(job.stiffness)));
    for (uint c = 0u; c < solve.capsules; ++c) {
      // A point that is styled inside a collider may stay that deep, and one styled just above it stays on the hair
      // beneath, which gives a hairstyle its volume.
      float radius;
      float styledDistance = length(offCapsule(solve, step, c, fraction, styled, radius));
      vec3 off = offCapsule(solve, step, c, fraction, point, radius);
      float lift = radius * 0.35 * (1.0 - toTip) * saturate(4.0 * job.hold);
      point += safeNormalize(off) * max(min(radius + lift, styledDistance) - length(off), 0.0);
    }
    if (job.touchesBodies != 0u) point = clearOfBody(job, first + i, fraction, toTip, styled, before, span, point);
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
  store(solve.velocities, first + job.pointsInAStrand - 1u, velocityBefore);
}

void main() {
  GpuStrandJob job = GpuStrandJobs(params.jobs).at[gl_WorkGroupID.y];
  GpuSolve solve = job.solve;
  uint first = gl_GlobalInvocationID.x * job.pointsInAStrand;
  if (first >= solve.particles) return;
  uint end = first + job.pointsInAStrand;
  Rooting rooting = followScalp(job, first);
  for (uint step = 1u; step <= solve.stepCount; ++step) {
    for (uint i = first; i < end; ++i) {
      store(solve.positions, i, enterPosition(solve, step, load(solve.positions, i)));
      store(solve.velocities, i, enterVelocity(solve, step, load(solve.velocities, i)));
    }
    for (int substep = 1; substep <= STRAND_SUBSTEPS; ++substep)
      advance(job, rooting, first, step, float(substep) / float(STRAND_SUBSTEPS));
    if (step + 1u < solve.stepCount) continue;
    mat3 toAnchor = inverse(solve.steps.at[step].axes);
    for (uint i = first; i < end; ++i) keepResult(solve, step, i, toAnchor * load(solve.positions, i));
  }
}
