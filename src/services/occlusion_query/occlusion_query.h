#ifndef KERARE_SERVICES_OCCLUSION_QUERY_OCCLUSION_QUERY_H
#define KERARE_SERVICES_OCCLUSION_QUERY_OCCLUSION_QUERY_H

#include "gpu/shared.h"

SHARED_BEGIN

const uint QUERY_THREADS = 32;

// A disc that faces the camera. Its centre and its radius are in pixels.
struct GpuQueryDisc {
  vec2 center;
  float radius;
  float depth;
};
POINTER(GpuQueryDiscs, GpuQueryDisc)

struct OcclusionQueryParams {
  GpuQueryDiscs discs;
  Floats fractions;
  ImageId depth;
  uint count;
  vec2 uvPerPixel;
};

SHARED_END

#endif
