#ifndef KERARE_STAGES_WAKES_PARAMS_H
#define KERARE_STAGES_WAKES_PARAMS_H

#include "gpu/shared.h"

SHARED_BEGIN

// The table of a ring reaches this many radii from its middle along X, and this many time scales along Y, which is as
// long as a `Splash` lives.
const int RING_TABLE_SIDE = 256;
const float RING_REACH = 24.0f;
const float RING_AGES = 32.0f;

// A heap of water that is let go. Its place is in metres from the map's corner.
struct GpuHeap {
  vec2 center;
  float radius, height;
  float age;  // in its own time scales
};

struct GpuSplash {
  GpuHeap heaps[2];
  float reach;  // of its waves, in metres
  float churn;
};
POINTER(GpuSplashes, GpuSplash)

struct WakeParams {
  GpuSplashes splashes;
  vec2 extent;  // of the map, in metres
  ImageId rings;
  uint padding;
};

SHARED_END

#endif
