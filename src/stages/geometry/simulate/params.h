#ifndef KERARE_STAGES_SIMULATE_PARAMS_H
#define KERARE_STAGES_SIMULATE_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

const int STEPS_IN_A_SECOND = 60;
const int STRAND_SUBSTEPS = 3;
const int CLOTH_SUBSTEPS = 20;
const uint MAX_CAPSULES = 8;
const uint CLOTH_GROUP = 128;
// In m/s. An anchor that moves faster has jumped.
const float FASTEST = 30.0f;

struct GpuCapsule {
  vec3 start, end;
  float radius;
};

// Where the anchor and the colliders are at the end of one step. Positions are in metres along the world's axes, from
// the anchor's origin at that step, so that they stay small however far it walks.
struct GpuStep {
  mat3 axes;
  vec3 shift;  // the origin before, from this one
  mat3 carry;  // what rotates all that hangs from it, when it has jumped
  uint jumped;
  float time;
  GpuCapsule capsules[MAX_CAPSULES];
};
POINTER(GpuSteps, GpuStep)

struct GpuParticle {
  FloatPair xy, zSpare;
};
POINTER(GpuParticles, GpuParticle)

// What hair and cloth have in common. `steps` begins with the one before the first to take.
struct GpuSolve {
  GpuSteps steps;
  GpuParticles positions, velocities;
  GpuParticles results;  // in the anchor's space: a block for the even steps and one for the odd
  vec3 gravity, wind;
  float gusts;
  float size;  // metres
  uint particles, capsules;
  uint stepCount, firstParity;
};

struct SolveStrandsParams {
  GpuSolve solve;
  GpuParticles rest;
  uint pointsInAStrand;
  float stiffness, hold;
  uint padding;
};

struct GpuLink {
  WordPair endsLength;           // two particles, 16 bits each; a float
  FloatPair shortestCompliance;  // as a fraction of that; negative for an edge, which has a longest length instead
};
POINTER(GpuLinks, GpuLink)

struct SolveClothParams {
  GpuSolve solve;
  GpuParticles previous;
  GpuParticles accelerations;
  GpuParticles pins;  // a block for each step
  GpuLinks links;
  Words groupEnds;
  WordPairs tethers;  // the nearest pin, and how far it is along the cloth
  WordPairs faces;
  Words field;    // nearest points; see distance_field/params.h
  vec3 fieldLow;  // from the origin before the first step
  float voxel;    // 0 without a field
  uint pinCount, groupCount;
  float stretch, drag, thickness, friction;
};

SHARED_END

#endif
