// Lists whose length becomes the size of an indirect dispatch.
#ifndef KERARE_SERVICES_RASTER_QUEUE_GLSL
#define KERARE_SERVICES_RASTER_QUEUE_GLSL

#include "services/raster/params.h"

// Sets `first` to the first of `added` new items.
#define ENQUEUE(queue, added, first)                                             \
  first = atomicAdd(queue.count, added);                                         \
  if ((first + QUEUE_WIDTH - 1u) / QUEUE_WIDTH * QUEUE_WIDTH < first + added) {  \
    atomicMax(queue.groups.y, (first + added + QUEUE_WIDTH - 1u) / QUEUE_WIDTH); \
  }

// Column by column: lavapipe gives each core a block of rows, and this way each gets items from all over the list.
uint queuedItem() { return gl_WorkGroupID.x * gl_NumWorkGroups.y + gl_WorkGroupID.y; }

#endif
