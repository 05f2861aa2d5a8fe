#version 460
// Turns each group's number of slots into its first slot.

#include "services/raster/params.h"

const uint THREADS = 64;
layout(local_size_x = THREADS) in;
PARAMS(CullParams);

// One spare, or the optimizer gives it the type of an array in a buffer, whose stride is not valid here.
shared uint totals[THREADS + 1];

// Stops at the capacity, so that no sum wraps around.
uint add(uint sum, uint more) { return min(sum + min(more, params.slotCapacity), params.slotCapacity); }

void main() {
  uint groups = (params.instanceRows + INSTANCE_GROUP - 1u) / INSTANCE_GROUP;
  uint fraction = (groups + THREADS - 1u) / THREADS;
  uint first = gl_LocalInvocationIndex * fraction;
  uint end = min(first + fraction, groups);
  uint sum = 0u;
  for (uint group = first; group < end; ++group) sum = add(sum, params.groupSlots.at[group]);
  totals[gl_LocalInvocationIndex] = sum;
  barrier();

  sum = 0u;
  for (uint i = 0u; i < gl_LocalInvocationIndex; ++i) sum = add(sum, totals[i]);
  for (uint group = first; group < end; ++group) {
    uint own = params.groupSlots.at[group];
    params.groupSlots.at[group] = sum;
    sum = add(sum, own);
  }
}
