#version 460
// For a CPU, the two walks of one pass of a radix sort (Zagha and Blelloch 1991, "Radix Sort for Vector
// Multiprocessors"): one counts the digits of a chunk of keys, and after a scan the other moves them. A thread owns its
// chunk's counters, so the order is the same every time. The first pass leaves out what is unseen, and so compacts the
// list too.

#include "stages/effects/particles/params.h"

layout(local_size_x = PARTICLE_GROUP) in;
layout(constant_id = 0) const uint DIGIT = 0;
layout(constant_id = 1) const bool MOVES = false;
PARAMS(SortParams);

void main() {
  uint chunk = gl_GlobalInvocationID.x;
  uint end = min((chunk + 1u) * SORT_CHUNK, DIGIT == 0u ? params.keyCount : params.totals.at[0].survivors);
  for (uint i = chunk * SORT_CHUNK; i < end; ++i) {
    uint index = i;
    if (DIGIT != 0u) index = params.from.at[i];
    uint key = params.keys.at[index];
    if (key == KEY_UNSEEN) continue;
    uint digit = key >> 8u * DIGIT & (SORT_DIGITS - 1u);
    uint before = params.counts.at[chunk * SORT_DIGITS + digit]++;
    if (MOVES) params.to.at[params.totals.at[0].ofDigit[digit] + before] = index;
  }
}
