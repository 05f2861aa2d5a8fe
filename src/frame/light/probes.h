// Baked light, as shaders see it. Positions are relative to the bake's own anchor.
#ifndef KERARE_FRAME_LIGHT_PROBES_H
#define KERARE_FRAME_LIGHT_PROBES_H

#include "gpu/shared.h"

SHARED_BEGIN

// Each probe has two octahedral maps, whose outermost texels lie on the folds. An atlas has this many in a row.
const int PROBE_LIGHT_SIDE = 9;
const int PROBE_DISTANCE_SIDE = 17;
const int PROBE_COLUMN_BITS = 7;
// Distances are stored in units of the probe's spacing, up to this many.
const float PROBE_REACH = 4.0f;

const uint NO_NEIGHBOUR = 0xffffffffu;

struct GpuTetrahedron {
  FloatPair weights[6];    // three rows of four: from a position to the weights of the first three corners
  WordPair neighbours[2];  // across from each corner
  WordPair probes[2];      // an index, and from bit 16 a bit for each corner that it sees
};
POINTER(GpuTetrahedra, GpuTetrahedron)

struct GpuProbe {
  FloatPair xy, zSpacing;
};
POINTER(GpuProbeList, GpuProbe)

// A cubemap is a row of octahedral maps: one for each step of roughness, each half as wide, and then irradiance.
const int CUBEMAP_LEVELS = 5;
const int CUBEMAP_SIDE = 256;
const int MAX_CUBEMAPS = 16;
const float ROUGHEST_CUBEMAP = 0.7f;

struct GpuCubemap {
  vec3 position;
  vec3 low, high;  // the room that it is projected onto
  float fade;      // it serves this many metres beyond that, and fades over as many again
};

struct GpuProbes {
  GpuTetrahedra tetrahedra;
  GpuProbeList list;
  Words cubemapsSeen;  // by each probe, a bit for each
  WordPairs starts;    // a grid of the tetrahedra from which to search, with the spacing of the probes there
  vec3 gridLow, cellsPerMetre;
  ivec3 cells;
  vec3 low, high;  // around the probes
  vec3 eye;
  vec2 uvPerMap;
  float jitter;  // from 0 to 1, by how many frames are averaged
  float unit;    // the cd/m² of a stored 1
  ImageId irradiance, visibility, cubemaps;
  uint cubemapCount;

  GpuCubemap cubemapList[MAX_CUBEMAPS];
};

SHARED_END

#endif
