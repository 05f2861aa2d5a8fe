// A GPU's sort. One pass of it has three steps: count the digits of each tile of keys, scan those counts, and move the
// keys (Satish et al. 2009, "Designing Efficient Sorting Algorithms for Manycore GPUs"). The first pass leaves out what
// is unseen, and so compacts the list too.
#ifndef KERARE_STAGES_PARTICLES_RADIX_SORT_GLSL
#define KERARE_STAGES_PARTICLES_RADIX_SORT_GLSL

#include "stages/effects/particles/params.h"

#include "shaderlib/constant_ids.glsl"
layout(constant_id = FIRST_CONSTANT_ID) const uint DIGIT = 0;
const uint THREADS = 128;
layout(local_size_x = THREADS) in;
PARAMS(SortParams);

const uint NO_DIGIT = SORT_DIGITS;

uint tileCount() { return (params.keyCount + SORT_TILE - 1u) / SORT_TILE; }

// Where this workgroup's tile ends, in the order so far.
uint endOfTile() {
  return min((gl_WorkGroupID.x + 1u) * SORT_TILE, DIGIT == 0u ? params.keyCount : params.totals.at[0].survivors);
}

uint keyIndexAt(uint place) {
  if (DIGIT == 0u) return place;
  return params.from.at[place];
}

uint digitOf(uint index) {
  uint key = params.keys.at[index];
  return key == KEY_UNSEEN ? NO_DIGIT : key >> 8u * DIGIT & (SORT_DIGITS - 1u);
}

shared uint partialSums[THREADS];

// The sum over the threads before this one (Hillis and Steele 1986). All must call it, and only once.
uint sumBefore(uint own) {
  uint thread = gl_LocalInvocationIndex;
  uint sum = own;
  for (uint reach = 1u; reach < THREADS; reach *= 2u) {
    partialSums[thread] = sum;
    barrier();
    if (thread >= reach) sum += partialSums[thread - reach];
    barrier();
  }
  return sum - own;
}

#endif
