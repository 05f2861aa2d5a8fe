#ifndef KERARE_STAGES_PARTICLES_PARAMS_H
#define KERARE_STAGES_PARTICLES_PARAMS_H

#include "frame/air/air_light.h"
#include "frame/air/fog.h"
#include "frame/air/wind.h"
#include "frame/surfaces/gbuffer.h"
#include "frame/surfaces/visibility.h"
#include "frame/surfaces/water_boxes.h"
#include "services/distance_field/field.h"
#include "world/shader_scene.h"
#include "world/triangle_soup.h"

SHARED_BEGIN

const uint PARTICLE_GROUP = 64;

// In the order of ParticleEmitter's enumerations.
const uint SOURCE_BOX = 0, SOURCE_ELLIPSOID = 1, SOURCE_DISC = 2, SOURCE_RING = 3;
const uint COLLIDE_NONE = 0, COLLIDE_DEPTH = 1, COLLIDE_FIELD = 2;
const uint FORM_BILLBOARD = 0, FORM_STRETCHED = 1, FORM_RIBBON = 2;
const uint BLEND_ALPHA = 0, BLEND_ADDITIVE = 1, BLEND_HAZE = 2;

// ---- Simulation. Positions are relative to the emitter's anchor.

// A particle after the last whole step of its life. This lasts from frame to frame.
struct ParticleState {
  FloatPair xy, zVx, vyVz;
  WordPair numberSteps;    // which particle the slot holds, and the steps that it has taken
  WordPair normalContact;  // the normal of the latest surface near it; as a float, its age when it first touched one
};
POINTER(ParticleStates, ParticleState)

// A particle as it is at the frame's time.
struct Particle {
  FloatPair ageFraction;  // seconds, or -1 if the slot is empty; the fraction of its life that has passed
  FloatPair xy, zVx, vyVz;
  WordPair spinTimeSeed;  // as a float, the seconds for which it has spun
};
POINTER(Particles, Particle)

// Births at even intervals. The latest of them take the slots of a ring in turn.
struct GpuStream {
  uint firstSlot;
  uint events;      // that the ring holds
  uint each;        // particles in an event
  uint newest;      // the number of the latest event,
  uint newestAt;    // its place in the ring,
  float newestAge;  // and the seconds since
  uint happened;    // how many of the ring's events there have been
  float interval;
  uint seed;
  uint eddyPhase, eddyPhasePerEvent;  // how far the eddies had drifted at a birth; all of a word is their period
  uvec2 windPhasePerEvent;            // the same for the wind's clock; the second word is a signed fraction
  uint windPhase;
};

struct GpuSource {
  mat3 shape;
  vec3 position;
  vec3 direction;
};

struct GpuVectorField {
  GpuOffsets vectors;
  mat3 cellFromAnchor;
  vec3 cellAtAnchor;
  mat3 rotation;  // with its strength
  ivec3 size;
};

struct SimulateParticlesParams {
  ParticleStates states;
  Particles particles;
  GpuVectorField vectorField;
  GpuWind wind;
  GpuWaterBoxes waters;
  GpuStream stream;
  GpuSource source, previousSource;
  GpuView view;
  GpuGBuffer gbuffer;
  GpuDistanceField distanceField;
  vec3 anchor;  // relative to the eye or to the distance field, whichever it collides with
  vec3 pull;    // gravity, and the drag of the wind
  vec2 life, speed;
  uint firstThread, padding;
  uint shape;
  float cosSpread;
  float elapsed;  // since `previousSource`
  float step;
  float drag;
  float turbulence, eddiesPerMetre, eddyDrift;
  float radius, bounce, friction, lifeAfterContact;
};

// ---- What is drawn.

// Curves are tables of this many spans, which hold those of up to seven values exactly.
const int CURVE_SPANS = 60;

// One emitter's particles.
struct GpuParticleSystem {
  Particles particles;
  FloatPairs curves;  // for each entry: colour, opacity, emission and radius
  vec3 anchor;        // relative to the eye
  uint count;
  float variation;
  float spin;  // radians a second
  float anisotropy;
  uint lit;
};

// A sprite is a strip between two ends, on the screen.
struct SpriteEnd {
  FloatPair pixel;
  WordPair depthSide;  // a float; half floats: the pixels from here to its right edge
  WordPair color;      // halves, pre-exposed
  WordPair
      cornerShade;  // half floats: the right edge's place in the frame, from -1 to 1; how much brighter that edge is
};

// The word that says how a sprite looks: its texture in the bindless table, plus one, and from these bits the rest.
const uint LOOK_BLEND = 15, LOOK_COLUMNS = 17, LOOK_ROWS = 23, LOOK_RIBBON = 29, LOOK_DETAILED = 30;

struct Sprite {
  SpriteEnd ends[2];
  WordPair lookFrame;      // that word; a float
  WordPair levelSoftness;  // half floats: the mip level and the cutoff; a float: one over the depth in which it fades
  WordPair
      fogReactivity;  // half floats: the light of the fog before it; its value in the reactive mask, for each opacity
};
POINTER(Sprites, Sprite)

// What only sprites with more textures than one need. Those are in the bindless table, plus one, 16 bits each.
struct SpriteDetail {
  WordPair sides[3];  // the light from the right and the left, the top and the bottom, the back and the front
  WordPair textures;  // of motion or of flow; of normals, or the two of six-way lighting
  FloatPair strengthAge;
};
POINTER(SpriteDetails, SpriteDetail)

// Keys have two digits of eight bits. Those of late sprites have the highest bit set.
const uint KEY_UNSEEN = 0xffffu;
const uint KEY_LATE = 0x8000u;

struct MakeSpritesParams {
  GpuAirLight air;
  GpuParticleSystem system;
  Sprites sprites;
  SpriteDetails details;
  Words keys;
  GpuFog fog;
  GpuView view;     // that it is drawn into
  vec2 trim;        // how far from its middle a frame of the texture has anything to show
  vec2 depthRange;  // of the keys
  uint first;       // of the sprites and the keys
  uint form, look, keyFlags;
  float frames, frameRate, frameTexels;
  float stretch, softness, cutoff;
  float timeStep;
  float near;
  uvec2 textures;  // as in SpriteDetail
  float strength;
  uint padding;
};

// Which of its fragments a draw keeps.
const uint KEEP_ALL = 0, KEEP_BEHIND_LAYERS = 1, KEEP_BEFORE_LAYERS = 2;

struct DrawSpritesParams {
  Sprites sprites;
  SpriteDetails details;
  Words order;
  GpuShaderUses shaders;  // of each emitter, if any has one
  ImageId depth, layerDepth;
  vec2 uvPerPixel;
  float depthUnit;
  uint hasSky;
  GpuView view;  // only shaders read these
  vec3 eye;
  float time, preExposure;
  uint padding;
};

struct NearestLayerParams {
  GpuLayers layers;
  vec4 depthFromClip;
  uvec2 size;
};

struct ComposeParticlesParams {
  ImageId color, late, haze, depth;
  vec2 uvPerPixel;
  float depthUnit;
};

struct MeshParticle {
  mat3 axes;
  vec3 position;
  vec3 reflected, emitted;  // pre-exposed
  vec3 lean;
  float frame;
};
POINTER(MeshParticles, MeshParticle)

struct PoseMeshesParams {
  GpuAirLight air;
  GpuParticleSystem system;
  MeshParticles posed;
  Words keys;
  float reach;  // of the mesh from its origin
  float frames, frameRate;
  uint padding;
};

struct DrawMeshesParams {
  MeshParticles posed;
  Words order;
  GpuSoupVertices corners;
  GpuView view;
  vec2 grid;   // of the texture's frames
  uint image;  // in the bindless table, plus one
  float cutoff;
  float near, depthUnit;
};

struct SeedDepthParams {
  ImageId depth;
  float depthUnit;
};

// One part of a model, once for each slot of an emitter.
struct PlaceModelsParams {
  GpuParticleSystem system;  // its anchor is relative to the instance's origin
  GpuVertices source, vertices, previous;
  GpuClusters clusters;
  vec3 center;     // of the model
  float perSide;   // one over its longest
  vec3 low, high;  // the instance's bounds
  float reach;     // from its middle, in diameters
  float elapsed;
  uint slots, vertexCount, clusterCount;
  uint padding;
};

// ---- Volumes.

// The optical depth along a box's diagonal is summed in these fractions.
const float PARTICLE_VOLUME_UNITS = 1024.0f;
// Within the box that the host knows, the device finds the particles' own in this many steps.
const float PARTICLE_BOX_STEPS = 1048576.0f;

struct ParticleVolumeParams {
  GpuAirLight air;
  GpuParticleSystem system;
  Words extents;  // for each axis of each volume: how far its particles reach down from the top, and up from the bottom
  FloatPairs boxes;
  Words voxels;    // the optical depth, and the emission of each colour over `brightest`
  vec3 low, size;  // the host's box, from the emitter's anchor
  vec3 albedo;
  float brightest;
  vec4 coverage;  // the mean colour of a sprite's texture, and its mean alpha over that of a soft dot
  float stopped;  // 0 if they only add light
  int index;
};

// ---- Fog.

// What the densest emitter's middle adds to a cell.
const float PARTICLE_FOG_UNITS = 65536.0f;
const uint PARTICLE_FOG_THREADS = 8;  // for each particle

struct SplatParticlesParams {
  GpuParticleSystem system;
  Words cells;
  GpuView view;
  GpuFogGrid grid;
  ivec3 size;
  float density;  // in those units
  uint padding;
};

// ---- Sorting.

const uint SORT_DIGITS = 256;
const uint SORT_CHUNK = 256;  // on a CPU: the keys that one thread takes
const uint SORT_TILE = 2048;  // on a GPU: those that one workgroup takes

struct SortTotals {
  uvec4 draws[2];  // of the early and the late particles
  uint survivors;
  uint ofDigit[SORT_DIGITS];  // on a CPU its first place, on a GPU its count
  uint padding;
};
POINTER(SortTotalsList, SortTotals)

struct SortParams {
  Words keys;
  Words from, to;  // indices of keys
  Words counts;    // of each digit, in each chunk or tile
  SortTotalsList totals;
  uint keyCount;
  uint meshCorners;  // 0 for sprites
};

SHARED_END

#endif
