// Lists whose length becomes the size of an indirect dispatch.
#ifndef KERARE_SERVICES_RASTER_QUEUE_GLSL
#define KERARE_SERVICES_RASTER_QUEUE_GLSL

#include "services/raster/params.h"
#include "shaderlib/lavapipe.glsl"

// Sets `first` to the first of `added` new items.
#define ENQUEUE(queue, added, first)                                             \
  first = atomicAdd(queue.count, added);                                         \
  if ((first + QUEUE_WIDTH - 1u) / QUEUE_WIDTH * QUEUE_WIDTH < first + added) {  \
    atomicMax(queue.groups.y, (first + added + QUEUE_WIDTH - 1u) / QUEUE_WIDTH); \
  }

uint queuedItem() { return BALANCED_WORKGROUP(1u); }

#endif
