#version 460
// A cloth's particles are balls that cover it (Macklin et al. 2014, "Unified Particle Physics for Real-Time
// Applications"). Two that are about to meet each get a plane between them, which moves as their common centre
// does. So neither needs the other while its patch is solved, and they meet without a bounce.

#include "stages/geometry/simulate/cloth_hash.glsl"

layout(local_size_x = POINT_GROUP) in;
PARAMS(SolverParams);

const uint NO_PARTNER = 0xffffffffu;

float radiusOf(GpuSelfContactJob job, uint particle) { return floats(job.rest.at[particle].zSpare).y; }

// Neighbours in the mesh overlap at rest, and may come somewhat nearer than that.
float distanceToKeep(GpuSelfContactJob job, uint a, uint b) {
  return min(radiusOf(job, a) + radiusOf(job, b), 0.7 * distance(load(job.rest, a), load(job.rest, b)));
}

// The pairs that come nearest, as shares of the distance that they should keep. The order of a chain differs from run
// to run, and this list does not depend on it.
struct Partners {
  float shares[SELF_CONTACTS];
  uint particles[SELF_CONTACTS];
};

void consider(GpuSelfContactJob job, uint particle, Flight own, uint other, inout Partners partners) {
  Flight flight = flightOf(job, other);
  vec3 apart = own.start - flight.start;
  vec3 way = own.way - flight.way;
  float nearest = length(apart + way * saturate(-dot(apart, way) / (dot(way, way) + 1e-30)));
  if (other == particle || !(nearest < 0.6 * job.cell)) return;
  float share = nearest / (distanceToKeep(job, particle, other) + 1e-30);
  [[unroll]] for (uint i = 0u; i < SELF_CONTACTS; ++i) {
    float heldShare = partners.shares[i];
    uint held = partners.particles[i];
    if (share > heldShare || (share == heldShare && other > held)) continue;
    partners.shares[i] = share;
    partners.particles[i] = other;
    share = heldShare;
    other = held;
  }
}

Contact contactBetween(GpuSelfContactJob job, uint particle, Flight own, uint other) {
  Flight flight = flightOf(job, other);
  vec3 normal = safeNormalize(own.start - flight.start);
  float keep = distanceToKeep(job, particle, other);
  // A pin does not give way. Otherwise the slower of the two counts as the heavier, since it may lie on something: that
  // keeps a pile from being crushed, as Macklin's scaling of masses by height does, but can only take energy away.
  bool pinned = other < job.pinCount;
  vec2 squares = vec2(dot(own.way, own.way), dot(flight.way, flight.way)) + 1e-14;
  vec3 way = mix(own.way, flight.way, pinned ? 1.0 : squares.x / (squares.x + squares.y));
  vec3 from = own.start + normal * ((keep - distance(own.start, flight.start)) * (pinned ? 1.0 : 0.5));
  return softened(Contact(from, from + way, normal), own.start, 0.1 * keep);
}

void main() {
  GpuSelfContactJob job = GpuSelfContactJobs(params.jobs).at[gl_WorkGroupID.y];
  uint particle = gl_GlobalInvocationID.x;
  if (particle >= job.solve.particles || particle < job.pinCount) return;
  Flight own = flightOf(job, particle);
  ivec3 cell = cellOf(job, own);
  Partners partners;
  [[unroll]] for (uint i = 0u; i < SELF_CONTACTS; ++i) {
    partners.shares[i] = 1.15;
    partners.particles[i] = NO_PARTNER;
  }
  for (int i = 0; i < 27; ++i) {
    uint next = job.heads.at[bucketOf(job, cell + ivec3(i % 3, i / 3 % 3, i / 9) - 1)];
    for (; next != 0u; next = job.chains.at[next - 1u]) consider(job, particle, own, next - 1u, partners);
  }
  uint count = 0u;
  [[unroll]] for (uint i = 0u; i < SELF_CONTACTS; ++i) {
    if (partners.particles[i] == NO_PARTNER) continue;
    storeContact(job.contacts, particle * SELF_CONTACTS + count++,
                 contactBetween(job, particle, own, partners.particles[i]));
  }
  job.counts.at[particle] = count;
}
