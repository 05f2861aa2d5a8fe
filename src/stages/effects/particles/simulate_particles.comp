#version 460
// Emits and moves one stream's particles. Which particle a slot holds follows from the time, and all that is random
// about it from its number. Steps are counted from its own birth, and the last part of one is shown but not kept. So a
// particle is the same at any frame rate, and one dispatch can live through all of its past.

#include "shaderlib/lattice_noise.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/texels.glsl"
#include "stages/effects/particles/params.h"
#include "stages/effects/particles/particle_access.glsl"

layout(local_size_x = PARTICLE_GROUP) in;
layout(constant_id = 0) const uint COLLISION = COLLIDE_NONE;
layout(constant_id = 1) const bool TURBULENT = false;
layout(constant_id = 2) const bool HAS_VECTOR_FIELD = false;
layout(constant_id = 3) const bool WINDY = false;
PARAMS(SimulateParticlesParams);

#include "stages/effects/particles/collision.glsl"

const float NEVER = 1e30;

// Evenly spread within the shape that reaches 1 from its middle.
vec3 pointInShape(vec3 random) {
  if (params.shape == SOURCE_BOX) return 2.0 * random - 1.0;
  vec3 around = vec3(cos(2.0 * PI * random.x), 0.0, sin(2.0 * PI * random.x));
  if (params.shape != SOURCE_ELLIPSOID) return params.shape == SOURCE_DISC ? around * sqrt(random.y) : around;
  float y = 2.0 * random.y - 1.0;
  return (around * rootOfRest(y * y) + vec3(0.0, y, 0.0)) * pow(random.z, 1.0 / 3.0);
}

// An emitter that moves leaves its particles along the way that it has come since the frame before.
Motion emit(uint seed, float age) {
  GpuSource now = params.source;
  GpuSource then = params.previousSource;
  float back = saturate(age / params.elapsed);
  vec3 local = pointInShape(vec3(oneOf(hash32(seed + 1u)), oneOf(hash32(seed + 2u)), oneOf(hash32(seed + 3u))));
  vec3 position =
      now.position + now.shape * local + (then.position - now.position + (then.shape - now.shape) * local) * back;
  vec3 random = threeOf(hash32(seed + 4u));
  float along = 1.0 - (1.0 - params.cosSpread) * random.x;
  vec2 across = vec2(cos(2.0 * PI * random.y), sin(2.0 * PI * random.y)) * sqrt(saturate(1.0 - along * along));
  vec3 direction =
      basisAround(safeNormalize(now.direction + (then.direction - now.direction) * back)) * vec3(across, along);
  return Motion(position, direction * mix(params.speed.x, params.speed.y, random.z), vec3(0.0), direction, NEVER);
}

vec3 vectorFieldAt(vec3 position) {
  GpuVectorField field = params.vectorField;
  vec3 cell = field.cellFromAnchor * position + field.cellAtAnchor;
  if (cell != clamp(cell, vec3(0.0), vec3(max(field.size - 1, 1)))) return vec3(0.0);
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 8; ++i) {
    ivec3 corner = ivec3(i, i >> 1, i >> 2) & 1;
    ivec3 at = min(cellContaining(cell) + corner, field.size - 1);
    vec3 weights = abs(1.0 - vec3(corner) - fract(cell));
    sum += field.vectors.at[(at.z * field.size.y + at.y) * field.size.x + at.x] * (weights.x * weights.y * weights.z);
  }
  return field.rotation * sum;
}

// On the wind's clock, and the same in whichever frame it is worked out.
float timeOfBirth(uint number) {
  int whole, fraction;
  imulExtended(int(number), int(params.stream.windPhasePerEvent.y), whole, fraction);
  uint phase = params.stream.windPhase + number * params.stream.windPhasePerEvent.x + uint(whole);
  float time = toFloat(phase >> 8) * (WIND_REPEATS_AFTER / 16777216.0);
  return time > params.wind.now + 1.0 ? time - WIND_REPEATS_AFTER : time;
}

// Exact for a steady pull and linear drag, however long the step.
void advance(inout Motion motion, float age, float seconds, float driftAtBirth, float birth) {
  vec3 pull = params.pull;
  if (HAS_VECTOR_FIELD) pull += vectorFieldAt(motion.position + motion.velocity * (0.5 * seconds));
  if (WINDY) pull += sceneWindAt(params.wind, motion.position, birth + age) * params.drag;
  float x = params.drag * seconds;
  float first = x < 0.05 ? 1.0 - x / 2.0 + x * x / 6.0 : (1.0 - exp(-x)) / x;
  float second = x < 0.05 ? 0.5 - x / 6.0 + x * x / 24.0 : (1.0 - first) / x;
  if (TURBULENT) {
    vec3 cell = motion.position * params.eddiesPerMetre + (driftAtBirth + age * params.eddyDrift);
    motion.eddy = (curlNoise(cell) + 0.5 * curlNoise(2.0 * cell.yzx + 0.5).zxy) * params.turbulence;
  }
  vec3 start = motion.position;
  motion.position += (motion.velocity * first + pull * (seconds * second) + motion.eddy) * seconds;
  motion.velocity = motion.velocity * (1.0 - x * first) + pull * (seconds * first);
  if (COLLISION != COLLIDE_NONE && collide(start, motion.position, motion.velocity, motion.normal))
    motion.contact = min(motion.contact, age);
  // What is born under water, and would not outlive a touch for long, has never been.
  if (age == 0.0 && params.lifeAfterContact < 1e9 && depthInWater(params.waters, start) > 0.0) motion.contact = -1e9;
}

void main() {
  GpuStream stream = params.stream;
  uint thread = params.firstThread + gl_GlobalInvocationID.x;
  uint event = thread / stream.each;
  if (event >= stream.events) return;
  uint slot = stream.firstSlot + thread;
  uint back = stream.newestAt - event + (event > stream.newestAt ? stream.events : 0u);
  uint number = stream.newest - back;
  uint seed = hash32(hash32(number + stream.seed) + (thread - event * stream.each));
  float age = stream.newestAge + toFloat(back) * stream.interval;
  float life = mix(params.life.x, params.life.y, oneOf(seed));
  if (back >= stream.happened || age >= life) {
    storeNoParticle(params.particles, slot);
    return;
  }

  uint wanted = uint(floorToInt(age / params.step));
  uvec2 held = heldNumberAndSteps(params.states, slot);
  bool goesOn = held.x == number && held.y <= wanted;
  Motion motion;
  if (goesOn) {
    motion = loadMotion(params.states, slot);
  } else {
    motion = emit(seed, age);
  }
  float drift = toFloat((stream.eddyPhase + number * stream.eddyPhasePerEvent) >> 8) / 65536.0;
  float birth = WINDY ? timeOfBirth(number) : 0.0;
  for (uint steps = goesOn ? held.y : 0u; steps <= wanted; ++steps) {
    // The normal is rounded at every step, and not only at those that are kept.
    uint normal = packDirection(motion.normal, 12u);
    motion.normal = unpackDirection(normal, 12u);
    if (steps == wanted) storeMotion(params.states, slot, motion, normal, uvec2(number, steps));
    float reached = toFloat(steps) * params.step;
    if (reached - motion.contact <= params.lifeAfterContact)
      advance(motion, reached, steps < wanted ? params.step : age - reached, drift, birth);
  }

  // Its spin dies down after a touch.
  float since = max(age - motion.contact, 0.0);
  float spinTime = age - since + 0.3 * (1.0 - exp(-since / 0.3));
  bool over = motion.contact < NEVER && since >= params.lifeAfterContact;
  vec3 velocity = motion.velocity + motion.eddy;
  storeParticle(params.particles, slot,
                LiveParticle(over ? -1.0 : age, age / life, motion.position, velocity, spinTime, seed));
}
