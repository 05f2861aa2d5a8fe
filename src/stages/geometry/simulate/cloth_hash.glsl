// A cloth's particles in a hash table of cells (Teschner et al. 2003, "Optimized Spatial Hashing for Collision
// Detection of Deformable Objects").
#ifndef KERARE_STAGES_SIMULATE_CLOTH_HASH_GLSL
#define KERARE_STAGES_SIMULATE_CLOTH_HASH_GLSL

#include "stages/geometry/simulate/solve.glsl"

// Seconds from one search to the next.
const float SEARCH_TIME = float(SUBSTEPS_BETWEEN_EXCHANGES) / float(STEPS_IN_A_SECOND * CLOTH_SUBSTEPS);

// Where a particle is, and how far it will have gone by the next search.
struct Flight {
  vec3 start, way;
};

Flight flightFrom(GpuSelfContactJob job, vec3 position, vec3 velocity) {
  Flight flight = Flight(position, velocity * SEARCH_TIME);
  if (job.beginsStep == 0u) return flight;
  return Flight(enterPosition(job.solve, 1u, flight.start), enterVelocity(job.solve, 1u, flight.way));
}

Flight flightOf(GpuSelfContactJob job, uint particle) {
  return flightFrom(job, load(job.solve.positions, particle), load(job.solve.velocities, particle));
}

vec3 middleOf(Flight flight) { return flight.start + 0.5 * flight.way; }

ivec3 cellOf(GpuSelfContactJob job, Flight flight) {
  return ivec3(floor(clamp(middleOf(flight) / job.cell, -1e9, 1e9)));
}

// The cells around one lie in different buckets, since a bucket keeps the low bits of its cell.
uint bucketOf(GpuSelfContactJob job, ivec3 cell) {
  uvec3 low = uvec3(cell) & 3u;
  uvec3 high = (uvec3(cell) >> 2) * uvec3(73856093u, 19349663u, 83492791u);
  return ((high.x ^ high.y ^ high.z) << 6 | low.z << 4 | low.y << 2 | low.x) & (job.tableSize - 1u);
}

// Puts a particle at the head of its cell's chain, and empties its share of the other table.
void hashParticle(GpuSelfContactJob job, uint particle, Flight flight) {
  for (uint bucket = particle; bucket < job.tableSize; bucket += job.solve.particles) job.nextHeads.at[bucket] = 0u;
  job.chains.at[particle] = atomicExchange(job.heads.at[bucketOf(job, cellOf(job, flight))], particle + 1u);
}

#endif
