#ifndef KERARE_SERVICES_SIGHT_SIGHT_H
#define KERARE_SERVICES_SIGHT_SIGHT_H

#include "gpu/shared.h"

SHARED_BEGIN

const uint SIGHT_THREADS = 32;

// A disc that faces the camera. Its centre and its radius are in pixels.
struct GpuSpot {
  vec2 center;
  float radius;
  float depth;
};
POINTER(GpuSpots, GpuSpot)

struct SightParams {
  GpuSpots spots;
  Floats shares;
  ImageId depth;
  uint count;
  vec2 uvPerPixel;
};

SHARED_END

#endif
