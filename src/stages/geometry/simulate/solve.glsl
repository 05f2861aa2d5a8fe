// What the solvers of hair and cloth share.
#ifndef KERARE_STAGES_SIMULATE_SOLVE_GLSL
#define KERARE_STAGES_SIMULATE_SOLVE_GLSL

#include "shaderlib/math.glsl"
#include "stages/geometry/simulate/solver_access.glsl"

// The scene's wind, and on top of it a hair's or a cloth's own: a few waves that are carried along, about as large as
// what they blow on. `time` is that of the waves.
vec3 windAt(GpuSolve solve, uint step, vec3 position, float time) {
  vec3 wind = solve.wind;
  float speed = length(wind);
  vec3 at = position * (4.0 / solve.size);
  float travel = dot(at, safeNormalize(wind));
  vec3 waves = sin(at.yzx + travel - time * vec3(5.1, 7.3, 8.9)) + sin(0.4 * at.zxy - time * vec3(1.3, 2.3, 1.7) + 1.0);
  wind += waves * (0.5 * solve.gusts * speed);
  if (solve.steps.at[step].hasWindField == 0u) return wind;
  return wind + sceneWindAt(solve.steps.at[step].windField, position, solve.steps.at[step].windField.now);
}

// From the capsule's axis to the point, as it lies a fraction of the way through a step.
vec3 offCapsule(GpuSolve solve, uint step, uint index, float fraction, vec3 point, out float radius) {
  GpuCapsule now = solve.steps.at[step].capsules[index];
  GpuCapsule before = solve.steps.at[step - 1u].capsules[index];
  vec3 shift = solve.steps.at[step].shift;
  if (solve.steps.at[step].jumped != 0u) fraction = 1.0;
  vec3 start = mix(before.start + shift, now.start, fraction);
  vec3 along = mix(before.end + shift, now.end, fraction) - start;
  radius = now.radius;
  return point - start - along * saturate(dot(point - start, along) / (dot(along, along) + 1e-30));
}

// Bring a position and a velocity into the space of a step.
vec3 enterPosition(GpuSolve solve, uint step, vec3 position) {
  return solve.steps.at[step].jumped == 0u ? position + solve.steps.at[step].shift
                                           : solve.steps.at[step].carry * position;
}

vec3 enterVelocity(GpuSolve solve, uint step, vec3 velocity) {
  return solve.steps.at[step].jumped == 0u ? velocity : solve.steps.at[step].carry * velocity;
}

void keepResult(GpuSolve solve, uint step, uint index, vec3 inAnchor) {
  store(solve.results, ((solve.firstParity + step) & 1u) * solve.particles + index, inAnchor);
}

#endif
