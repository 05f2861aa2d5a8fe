#version 460
// A workgroup for each digit: turns each tile's count of it into the count in the tiles before.

#include "stages/effects/particles/radix_sort.glsl"

void main() {
  uint row = gl_WorkGroupID.x * tileCount();
  uint share = (tileCount() + THREADS - 1u) / THREADS;
  uint first = row + gl_LocalInvocationIndex * share;
  uint end = min(first + share, row + tileCount());
  uint own = 0u;
  for (uint i = first; i < end; ++i) own += params.counts.at[i];
  uint sum = sumBefore(own);
  for (uint i = first; i < end; ++i) {
    uint count = params.counts.at[i];
    params.counts.at[i] = sum;
    sum += count;
  }
  if (gl_LocalInvocationIndex == THREADS - 1u) params.totals.at[0].ofDigit[gl_WorkGroupID.x] = sum;
}
