#ifndef KERARE_STAGES_SIMULATE_PARAMS_H
#define KERARE_STAGES_SIMULATE_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

const int STEPS_IN_A_SECOND = 60;
const int STRAND_SUBSTEPS = 3;
const int CLOTH_SUBSTEPS = 20;
const uint MAX_CAPSULES = 8;
const uint STRAND_GROUP = 32;
const uint PUBLISH_GROUP = 64;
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

struct GpuStrandJob {
  GpuSolve solve;
  GpuParticles rest;
  uint pointsInAStrand;
  float stiffness, hold;
  uint padding;
};
POINTER(GpuStrandJobs, GpuStrandJob)

struct GpuLink {
  WordPair endsLength;           // two members of its patch, 16 bits each; a float
  FloatPair shortestCompliance;  // as a fraction of that; negative for an edge, which has a longest length instead
};

// A part of a cloth that one workgroup solves. Its members are the particles that it owns, and a rim of others.
struct GpuPatch {
  uint firstMember, members;
  uint pins;  // they come first
  uint firstGroup, groups;
};
POINTER(GpuPatches, GpuPatch)
const uint MEMBER_OWNED = 1u << 31;

// Some substeps of one step.
struct GpuClothJob {
  GpuSolve solve;
  GpuParticles nextPositions, nextVelocities;  // patches read each other's particles, so they write to other arrays
  GpuParticles previous, accelerations;        // for each member
  GpuParticles pins;                           // a block for the step before, and one for this
  GpuPatches patches;
  Words members;
  WordPairs links;  // as GpuLink: glslc's optimizer confuses a pointer to those with one to particles
  Words groupStarts;
  WordPairs tethers;  // the nearest pin, and how far it is along the cloth
  WordPairs faces;
  Words field;  // nearest points; see distance_field/params.h
  vec3 fieldLow;
  float voxel;  // 0 without a field
  uint pinCount, patchCount;
  int firstSubstep, lastSubstep;  // from 1
  float stretch, drag, thickness, friction;
};
POINTER(GpuClothJobs, GpuClothJob)

// A moment between two steps.
struct GpuPublishJob {
  GpuParticles latest, before;
  Floats points;
  vec3 low, high;  // what the host takes for their bounds
  float back;      // as a fraction of a step
  uint particles;
};
POINTER(GpuPublishJobs, GpuPublishJob)

// Each dispatch has a row of workgroups for each of its jobs, which are of its own kind.
struct SolverParams {
  Words jobs;
};

SHARED_END

#endif
