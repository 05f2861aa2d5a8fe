// What the solvers of hair and cloth share. Needs `params.solve`.
#ifndef KERARE_STAGES_SIMULATE_SOLVE_GLSL
#define KERARE_STAGES_SIMULATE_SOLVE_GLSL

#include "shaderlib/math.glsl"
#include "stages/geometry/simulate/solver_access.glsl"

// A few waves that the wind carries along, about as large as what they blow on.
vec3 windAt(vec3 position, float time) {
  vec3 wind = params.solve.wind;
  float speed = length(wind);
  vec3 at = position * (4.0 / params.solve.size);
  float travel = dot(at, safeNormalize(wind));
  vec3 waves = sin(at.yzx + travel - time * vec3(5.1, 7.3, 8.9)) + sin(0.4 * at.zxy - time * vec3(1.3, 2.3, 1.7) + 1.0);
  return wind + waves * (0.5 * params.solve.gusts * speed);
}

// From the capsule's axis to the point, as it lies a fraction of the way through a step.
vec3 offCapsule(uint step, uint index, float fraction, vec3 point, out float radius) {
  GpuCapsule now = params.solve.steps.at[step].capsules[index];
  GpuCapsule before = params.solve.steps.at[step - 1u].capsules[index];
  vec3 shift = params.solve.steps.at[step].shift;
  if (params.solve.steps.at[step].jumped != 0u) fraction = 1.0;
  vec3 start = mix(before.start + shift, now.start, fraction);
  vec3 along = mix(before.end + shift, now.end, fraction) - start;
  radius = now.radius;
  return point - start - along * saturate(dot(point - start, along) / (dot(along, along) + 1e-30));
}

// Brings a particle into the space of a step.
void enterStep(uint step, uint index) {
  vec3 position = load(params.solve.positions, index).xyz;
  if (params.solve.steps.at[step].jumped == 0u) {
    store(params.solve.positions, index, position + params.solve.steps.at[step].shift);
    return;
  }
  mat3 carry = params.solve.steps.at[step].carry;
  store(params.solve.positions, index, carry * position);
  store(params.solve.velocities, index, carry * load(params.solve.velocities, index).xyz);
}

void keepResult(uint step, uint index, mat3 toAnchor) {
  if (step + 1u < params.solve.stepCount) return;
  store(params.solve.results, ((params.solve.firstParity + step) & 1u) * params.solve.particles + index,
        toAnchor * load(params.solve.positions, index).xyz);
}

#endif
