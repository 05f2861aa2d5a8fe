#version 460
// Turns each chunk's count of a digit into the count in the chunks before, and writes the arguments of the draws.

#include "shaderlib/lavapipe.glsl"
#include "stages/effects/particles/params.h"

const uint THREADS = SORT_DIGITS / 2u;
layout(local_size_x = THREADS) in;
PARAMS(SortParams);

shared uint totals[THREADS];

void main() {
  uint thread = gl_LocalInvocationIndex;
  WordPairs counts = WordPairs(params.counts);
  uvec2 sums = uvec2(0u);
  for (uint chunk = 0u; chunk * SORT_CHUNK < params.keyCount; ++chunk) {
    uvec2 own = loadUvec2(counts, chunk * THREADS + thread);
    storeUvec2(counts, chunk * THREADS + thread, sums);
    sums += own;
  }
  totals[thread] = sums.x + sums.y;
  barrier();

  uint before = 0u;
  uint all = 0u;
  for (uint i = 0u; i < THREADS; all += totals[i++]) {
    if (i == thread) before = all;
  }
  params.totals.at[0].ofDigit[2u * thread] = before;
  params.totals.at[0].ofDigit[2u * thread + 1u] = before + sums.x;
  // After the pass over the high digit, all that comes before this thread's digits is early.
  if (2u * thread != KEY_LATE >> 8) return;
  params.totals.at[0].survivors = all;
  params.totals.at[0].draws[0] =
      params.meshCorners != 0u ? uvec4(params.meshCorners, all, 0, 0) : uvec4(6u * before, 1, 0, 0);
  params.totals.at[0].draws[1] = uvec4(6u * (all - before), 1, 6u * before, 0);
}
