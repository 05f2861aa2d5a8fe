#ifndef KERARE_SERVICES_PATHS_SOURCES_H
#define KERARE_SERVICES_PATHS_SOURCES_H

#include "frame/light/environment.h"
#include "frame/light/lights.h"
#include "services/rays/hits.h"

SHARED_BEGIN

// The sky is sampled through an octahedral grid of this side.
const uint SKY_CELLS = 64;
// Each cell of a grid over the scene holds this many lights, drawn anew each frame by what they give to it.
const uint FEW_LIGHTS_IN_A_CELL = 32;

// With this among the features, the sky is the panorama itself, which is sampled texel by texel, and cells hold more.
const uint SOURCES_FINE = LIGHTING_FULL_SIZE;
const uint MANY_LIGHTS_IN_A_CELL = 256;

// A hit weighs this many of them, or all the scene's if there are no more.
const uint LIGHT_CANDIDATES = 4;

struct GpuLightCells {
  WordPairs slots;  // a light, and one over its chance
  vec3 low, size;   // of a cell
  ivec3 counts;
  uint slotCount;  // of each
};

// All that gives off light, ready to be drawn from at random. Each CDF runs from 0 to 1.
struct GpuSources {
  GpuTracedWorld world;
  GpuLightList lights;
  Floats shadowRayBiases;  // how far short of each a shadow ray stops
  GpuLightCells cells;
  WordPairs emitters;  // an instance and a triangle
  Floats emitterCdf;
  Words firstEmitters;  // of each instance, or NO_HIT
  Floats skyCdf;
  GpuSun suns[MAX_SUNS];
  GpuEnvironment environment;
  uint lightCount, emitterCount;
  uvec2 skySize;  // of the fine table
};

SHARED_END

#endif
