#version 460
// How often each digit occurs in a tile of keys.

#include "stages/effects/particles/radix_sort.glsl"

// One spare, or the optimizer gives it the type of an array in a buffer, whose stride is not valid here.
shared uint counts[SORT_DIGITS + 1];

void main() {
  uint thread = gl_LocalInvocationIndex;
  for (uint digit = thread; digit < SORT_DIGITS; digit += THREADS) counts[digit] = 0u;
  barrier();
  for (uint place = gl_WorkGroupID.x * SORT_TILE + thread, end = endOfTile(); place < end; place += THREADS) {
    uint digit = digitOf(keyIndexAt(place));
    if (digit != NO_DIGIT) atomicAdd(counts[digit], 1u);
  }
  barrier();
  for (uint digit = thread; digit < SORT_DIGITS; digit += THREADS)
    params.counts.at[digit * tileCount() + gl_WorkGroupID.x] = counts[digit];
}
