#version 460
// Moves a tile of keys to their places, a key for each thread at a time. Each thread sets its bit in a mask of its
// digit, and the bits below that give its rank, so equal digits keep their order whichever thread ran first.

#include "stages/effects/particles/radix_sort.glsl"

const uint MASK_WORDS = THREADS / 32u;
shared uint peers[SORT_DIGITS * MASK_WORDS];
shared uint places[SORT_DIGITS + 1u];  // where each digit goes next; at first, one more holds the count of all

// Where each digit begins in the whole list.
void findDigits() {
  const uint share = SORT_DIGITS / THREADS;
  uint first = gl_LocalInvocationIndex * share;
  uint own = 0u;
  for (uint digit = first; digit < first + share; ++digit) own += params.totals.at[0].ofDigit[digit];
  uint sum = sumBefore(own);
  for (uint digit = first; digit < first + share; ++digit) {
    places[digit] = sum + params.counts.at[digit * tileCount() + gl_WorkGroupID.x];
    sum += params.totals.at[0].ofDigit[digit];
    for (uint word = 0u; word < MASK_WORDS; ++word) peers[digit * MASK_WORDS + word] = 0u;
  }
  if (gl_LocalInvocationIndex == THREADS - 1u) places[SORT_DIGITS] = sum;
}

// After the pass over the high digit, all that comes before the late digits is early.
void writeDraws(uint early, uint all) {
  if (DIGIT == 0u) params.totals.at[0].survivors = all;
  params.totals.at[0].draws[0] =
      params.meshCorners != 0u ? uvec4(params.meshCorners, all, 0, 0) : uvec4(6u * early, 1, 0, 0);
  params.totals.at[0].draws[1] = uvec4(6u * (all - early), 1, 6u * early, 0);
}

void main() {
  uint thread = gl_LocalInvocationIndex;
  uint first = gl_WorkGroupID.x * SORT_TILE;
  uint end = endOfTile();
  if (first >= end && first > 0u) return;
  findDigits();
  barrier();
  if (gl_GlobalInvocationID.x == 0u) writeDraws(places[KEY_LATE >> 8], places[SORT_DIGITS]);

  uint ownWord = thread / 32u;
  uint ownBit = 1u << (thread % 32u);
  for (; first < end; first += THREADS) {
    uint index = keyIndexAt(min(first + thread, end - 1u));
    uint digit = first + thread < end ? digitOf(index) : NO_DIGIT;
    if (digit != NO_DIGIT) atomicOr(peers[digit * MASK_WORDS + ownWord], ownBit);
    barrier();
    uint rank = 0u;
    uint count = 0u;
    uint place = 0u;
    if (digit != NO_DIGIT) {
      for (uint word = 0u; word < MASK_WORDS; ++word) {
        uint mask = peers[digit * MASK_WORDS + word];
        if (word == ownWord) rank = count + bitCount(mask & (ownBit - 1u));
        count += bitCount(mask);
      }
      place = places[digit];
      params.to.at[place + rank] = index;
    }
    barrier();
    if (count > 0u && rank == 0u) {
      places[digit] = place + count;
      for (uint word = 0u; word < MASK_WORDS; ++word) peers[digit * MASK_WORDS + word] = 0u;
    }
    barrier();
  }
}
