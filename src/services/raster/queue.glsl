// Lists whose length becomes the size of an indirect dispatch.
#ifndef KERARE_SERVICES_RASTER_QUEUE_GLSL
#define KERARE_SERVICES_RASTER_QUEUE_GLSL

#include "services/raster/params.h"
#include "shaderlib/lavapipe.glsl"

// Adds to a counter, and sets `first` to what it held. With subgroups one invocation adds for all that are active,
// which must then mean the same counter.
#ifdef KERARE_SUBGROUPS
#extension GL_KHR_shader_subgroup_arithmetic : require
#extension GL_KHR_shader_subgroup_ballot : require
#define RESERVE(counter, added, first)                                  \
  {                                                                     \
    uint total = subgroupAdd(added);                                    \
    uint base = 0u;                                                     \
    if (subgroupElect()) base = atomicAdd(counter, total);              \
    first = subgroupBroadcastFirst(base) + subgroupExclusiveAdd(added); \
  }
#else
#define RESERVE(counter, added, first) first = atomicAdd(counter, added);
#endif

// Sets `first` to the first of `added` new items.
#define ENQUEUE(queue, added, first)                                                              \
  RESERVE(queue.count, added, first)                                                              \
  if ((first + QUEUE_WIDTH - 1u) / QUEUE_WIDTH * QUEUE_WIDTH < first + added) {                   \
    atomicMax(queue.groups.y, min((first + added + QUEUE_WIDTH - 1u) / QUEUE_WIDTH, QUEUE_ROWS)); \
  }

uint enqueueCluster(RasterCountersPointer counters) {
  uint index;
  ENQUEUE(counters.at[0].clusters, 1u, index)
  return index;
}

uint queuedItem() { return BALANCED_WORKGROUP(1u); }

#endif
