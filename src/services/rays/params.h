#ifndef KERARE_SERVICES_RAYS_PARAMS_H
#define KERARE_SERVICES_RAYS_PARAMS_H

#include "services/rays/hits.h"

SHARED_BEGIN

// Set in the index that a structure's instance carries, beside its row.
const uint TRACED_SHELL = 1u << 23;

struct QueryRaysParams {
  GpuTracedWorld world;
  WordPair structure;
  GpuRays rays;
  Words results;
  vec3 viewer;
  uint count;
  uint counted, padding;
};

// For each ray, the host lists this many of its hits on surfaces that a shader may cut holes in. It passes any more.
const uint DOUBTFUL_HITS = 6;

struct JudgeHitsParams {
  GpuTracedWorld world;
  GpuRays rays;
  // Blocks of `count`: the hits that are sure, and then the doubtful ones before those, from the nearest to a miss.
  // A shadow ray's sure hit has its stopped channels in place of a triangle.
  GpuHits hits;
  Words results;
  vec3 viewer;
  uint count;
  uint counted, padding;
};

struct CopyWordsParams {
  Words from, to;
  uint count, unused;
};

SHARED_END

#endif
