#ifndef KERARE_STAGES_SIMULATE_PARAMS_H
#define KERARE_STAGES_SIMULATE_PARAMS_H

#include "frame/air/wind.h"
#include "world/strands.h"

SHARED_BEGIN

const int STEPS_IN_A_SECOND = 60;
const int STRAND_SUBSTEPS = 3;
const int CLOTH_SUBSTEPS = 20;
// As many as the rim of a patch serves for.
const int SUBSTEPS_BETWEEN_EXCHANGES = 5;
const uint MAX_CAPSULES = 8;
const uint STRAND_GROUP = 32;
const uint POINT_GROUP = 64;  // of the passes with an invocation for each point or box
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
  uint hasWindField;
  GpuWind windField;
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

// A scalp or a body in one pose.
struct GpuSkinJob {
  FloatPairs rest, posed;  // see PAIRS_IN_A_SKIN_VERTEX
  GpuInfluenceSets influences;
  GpuOffsets offsets;  // target after target
  FloatPairs joints;   // 4x3 matrices; without influences, one for all
  FloatPairs morphs;   // a target and its weight; glslc's optimizer confuses the two kinds of pairs here
  uint vertices, influenceSets, morphCount;
  uint padding;
};
POINTER(GpuSkinJobs, GpuSkinJob)

// A body's tree has no pointers: a leaf is a run of triangles, and a box a run of those on the level below.
const uint TRIANGLES_IN_A_LEAF = 4;
const uint TREE_BITS = 3;
// A workgroup fits POINT_GROUP boxes, and those above them up to one.
const uint LEVELS_IN_A_REFIT = 3;
SHARED_FUNCTION uint boxesOnLevel(uint triangles, uint level) {
  return ((triangles - 1u) / TRIANGLES_IN_A_LEAF >> (TREE_BITS * level)) + 1u;
}

struct GpuSkinTree {
  FloatPairs vertices;
  Words triangles;
  GpuParticles boxes;  // two corners each, level after level from the leaves
  uint triangleCount;
  uint top;  // the level with one box
};

struct GpuRefitJob {
  GpuSkinTree tree;
  uint level, firstBox;
};
POINTER(GpuRefitJobs, GpuRefitJob)

// A body during one step, in the spaces of the step before and of this one.
struct GpuBody {
  GpuSkinTree before;
  FloatPairs after;
};
POINTER(GpuBodies, GpuBody)

// A plane that a particle stays in front of, which moves from one point to another. It has no normal if there is none.
struct GpuContact {
  GpuParticle from, to, normal;
};
POINTER(GpuContacts, GpuContact)

struct GpuBodyContactJob {
  GpuSolve solve;
  GpuBodies bodies;
  GpuContacts contacts;  // one for each particle, for this step
  Words nearest;         // the triangle that each met last
  uint bodyCount;
  float gap;  // metres
};
POINTER(GpuBodyContactJobs, GpuBodyContactJob)

const uint SELF_CONTACTS = 4;

// Before the substeps of one `GpuClothJob`.
struct GpuSelfContactJob {
  GpuSolve solve;
  GpuParticles rest;       // in metres, with the radius as the spare
  Words heads, nextHeads;  // of a hash table's chains, from 1; two tables take turns, and each job empties the other
  Words chains;
  GpuContacts contacts;  // SELF_CONTACTS for each particle
  Words counts;          // how many of those it has
  uint tableSize;        // a power of two
  float cell;            // metres
  uint pinCount;
  uint beginsStep;
};
POINTER(GpuSelfContactJobs, GpuSelfContactJob)

// With a scalp or contacts, it takes one step.
struct GpuStrandJob {
  GpuSolve solve;
  GpuParticles rest;
  GpuRoots roots;
  WordPairs scalpBefore, scalp;  // FloatPairs in the anchor's space, which the optimizer confuses with the wind's grid
  GpuContacts contacts;
  uint pointsInAStrand;
  float stiffness, hold;
  uint hasScalp, touchesBodies;
  float clearance;  // metres that a tip keeps from a body, for the strands around it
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
  GpuSelfContactJob nextSearch;                // whose table it fills with its results, unless that has no size
  GpuParticles nextPositions, nextVelocities;  // patches read each other's particles, so they write to other arrays
  GpuParticles previous, accelerations;        // for each member
  GpuParticles pins;                           // a block for the step before, and one for this
  GpuPatches patches;
  Words members;
  WordPairs links;  // as GpuLink: glslc's optimizer confuses a pointer to those with one to particles
  Words groupStarts;
  WordPairs tethers;  // the nearest pin, and how far it is along the cloth
  WordPairs faces;
  GpuContacts bodyContacts, selfContacts;
  Words selfContactCounts;
  uint touchesBodies, touchesItself;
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
