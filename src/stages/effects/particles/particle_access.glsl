// Reading and writing particles: as they are simulated, as they are at the frame's time, and as sprites.
#ifndef KERARE_STAGES_EFFECTS_PARTICLES_PARTICLE_ACCESS_GLSL
#define KERARE_STAGES_EFFECTS_PARTICLES_PARTICLE_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "shaderlib/packing.glsl"
#include "stages/effects/particles/params.h"

struct Motion {
  vec3 position, velocity;
  vec3 eddy;  // the velocity of the air that carries it
  vec3 normal;
  float contact;
};

// Which particle a slot holds, and the steps that it has taken.
uvec2 heldNumberAndSteps(ParticleStates states, uint slot) { return words(states.at[slot].numberSteps); }

Motion loadMotion(ParticleStates states, uint slot) {
  vec2 zVx = floats(states.at[slot].zVx);
  uvec2 normalContact = words(states.at[slot].normalContact);
  return Motion(vec3(floats(states.at[slot].xy), zVx.x), vec3(zVx.y, floats(states.at[slot].vyVz)), vec3(0.0),
                unpackDirection(normalContact.x, 12u), uintBitsToFloat(normalContact.y));
}

void storeMotion(ParticleStates states, uint slot, Motion motion, uint packedNormal, uvec2 numberSteps) {
  states.at[slot] = ParticleState(floatPair(motion.position.xy), floatPair(vec2(motion.position.z, motion.velocity.x)),
                                  floatPair(motion.velocity.yz), wordPair(numberSteps),
                                  wordPair(uvec2(packedNormal, floatBitsToUint(motion.contact))));
}

struct LiveParticle {
  float age;  // seconds; negative if the slot is empty
  float lifeFraction;
  vec3 position, velocity;
  float spinTime;  // the seconds for which it has spun
  uint seed;
};

LiveParticle loadParticle(Particles particles, uint slot) {
  vec2 ages = floats(particles.at[slot].ageFraction);
  vec2 zVx = floats(particles.at[slot].zVx);
  uvec2 spinSeed = words(particles.at[slot].spinTimeSeed);
  return LiveParticle(ages.x, ages.y, vec3(floats(particles.at[slot].xy), zVx.x),
                      vec3(zVx.y, floats(particles.at[slot].vyVz)), uintBitsToFloat(spinSeed.x), spinSeed.y);
}

void storeParticle(Particles particles, uint slot, LiveParticle particle) {
  particles.at[slot] =
      Particle(floatPair(vec2(particle.age, particle.lifeFraction)), floatPair(particle.position.xy),
               floatPair(vec2(particle.position.z, particle.velocity.x)), floatPair(particle.velocity.yz),
               wordPair(uvec2(floatBitsToUint(particle.spinTime), particle.seed)));
}

void storeNoParticle(Particles particles, uint slot) { particles.at[slot].ageFraction = floatPair(vec2(-1.0)); }

// A `SpriteEnd`, unpacked.
struct SpriteEdge {
  vec2 pixel;
  float depth;
  vec2 toRight;
  vec4 color;
  vec2 corner;
  float rightShade;
};

SpriteEnd packSpriteEnd(SpriteEdge edge) {
  return SpriteEnd(floatPair(edge.pixel), wordPair(uvec2(floatBitsToUint(edge.depth), packHalf2x16(edge.toRight))),
                   wordPair(packColor(edge.color)), wordPair(packColor(vec4(edge.corner, edge.rightShade, 0.0))));
}

SpriteEdge loadSpriteEdge(Sprites sprites, uint index, int end) {
  uvec2 depthSide = words(sprites.at[index].ends[end].depthSide);
  vec4 cornerShade = unpackColor(words(sprites.at[index].ends[end].cornerShade));
  return SpriteEdge(floats(sprites.at[index].ends[end].pixel), uintBitsToFloat(depthSide.x),
                    unpackHalf2x16(depthSide.y), unpackColor(words(sprites.at[index].ends[end].color)), cornerShade.xy,
                    cornerShade.z);
}

// All of a sprite but its ends stays packed until it reaches a pixel.
void storeSpriteStyle(Sprites sprites, uint index, uvec4 lookFrameLevelSoftness, uvec2 fogReactivity) {
  sprites.at[index].lookFrame = wordPair(lookFrameLevelSoftness.xy);
  sprites.at[index].levelSoftness = wordPair(lookFrameLevelSoftness.zw);
  sprites.at[index].fogReactivity = wordPair(fogReactivity);
}

void loadSpriteStyle(Sprites sprites, uint index, out uvec4 lookFrameLevelSoftness, out uvec2 fogReactivity) {
  lookFrameLevelSoftness = uvec4(words(sprites.at[index].lookFrame), words(sprites.at[index].levelSoftness));
  fogReactivity = words(sprites.at[index].fogReactivity);
}

#endif
