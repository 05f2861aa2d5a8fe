// The numbers that a path draws at one of its hits. Needs `params` and the constant EXACT.
#ifndef KERARE_SERVICES_PATHS_DICE_GLSL
#define KERARE_SERVICES_PATHS_DICE_GLSL

#include "services/paths/sources.glsl"
#include "shaderlib/sobol.glsl"

const uint FOR_DIRECTION = 0u;
const uint FOR_LOBE_AND_LIFE = 1u;
const uint FOR_FAR_LIGHT = 2u;
const uint FOR_NEAR_LIGHT = 3u;
const uint FOR_CHOICES = 4u;

struct Dice {
  uint white;
  uvec2 sequence;
};

Dice diceOf(uint owner) {
  if (!EXACT) return Dice(pcgHash(params.seed + owner), uvec2(0u));
  uvec2 sequence = loadUvec2(params.sequences, owner);
  return Dice(pcgHash(pcgHash(sequence.x + params.seed) + sequence.y), sequence);
}

// Exact paths of one pixel share a sequence for each use at each bounce.
vec2 roll(inout Dice dice, uint use) {
  if (EXACT) return sobolPair(dice.sequence.y, pcgHash(dice.sequence.x + params.seed + use));
  return vec2(nextRandom(dice.white), nextRandom(dice.white));
}

// From 0 for red to 1 for blue. It is the same at every bounce.
float wavelengthOf(Dice dice) { return sobolPair(dice.sequence.y, pcgHash(~dice.sequence.x)).x; }

#endif
