// Reading and writing a solver's particles and links.
#ifndef KERARE_STAGES_GEOMETRY_SIMULATE_SOLVER_ACCESS_GLSL
#define KERARE_STAGES_GEOMETRY_SIMULATE_SOLVER_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "stages/geometry/simulate/params.h"

vec3 load(GpuParticles particles, uint index) {
  return vec3(floats(particles.at[index].xy), floats(particles.at[index].zSpare).x);
}

void store(GpuParticles particles, uint index, vec3 value) {
  particles.at[index].xy = floatPair(value.xy);
  particles.at[index].zSpare = floatPair(vec2(value.z, 0.0));
}

vec3 unpacked(GpuParticle particle) { return vec3(floats(particle.xy), floats(particle.zSpare).x); }
GpuParticle asParticle(vec3 value) { return GpuParticle(floatPair(value.xy), floatPair(vec2(value.z, 0.0))); }

struct Contact {
  vec3 from, to, normal;
};

Contact loadContact(GpuContacts contacts, uint index) {
  return Contact(unpacked(contacts.at[index].from), unpacked(contacts.at[index].to),
                 unpacked(contacts.at[index].normal));
}

void storeContact(GpuContacts contacts, uint index, Contact contact) {
  contacts.at[index] = GpuContact(asParticle(contact.from), asParticle(contact.to), asParticle(contact.normal));
}

// For a particle that starts at `position`. One that is behind the plane already is brought back by at most
// `recovery` metres, so that it is not thrown off.
Contact softened(Contact contact, vec3 position, float recovery) {
  float depth = max(dot(contact.from - position, contact.normal), 0.0);
  return Contact(contact.from - contact.normal * depth, contact.to - contact.normal * max(depth - recovery, 0.0),
                 contact.normal);
}

struct Link {
  uvec2 ends;
  float restLength, shortest, compliance;
};

Link loadLink(WordPairs links, uint index) {
  uvec2 endsLength = loadUvec2(links, 2u * index);
  vec2 shortestCompliance = uintBitsToFloat(loadUvec2(links, 2u * index + 1u));
  return Link(uvec2(endsLength.x & 0xffffu, endsLength.x >> 16), uintBitsToFloat(endsLength.y), shortestCompliance.x,
              shortestCompliance.y);
}

#endif
