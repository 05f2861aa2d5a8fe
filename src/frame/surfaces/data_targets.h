#ifndef KERARE_FRAME_SURFACES_DATA_TARGETS_H
#define KERARE_FRAME_SURFACES_DATA_TARGETS_H

#include "gpu/shared.h"

SHARED_BEGIN

// Three numbers for each pixel, packed as the host hands them on.
struct GpuDataTargets {
  Floats normals, albedos;
  uint hasNormals, hasAlbedos;
};

SHARED_END

#ifndef __cplusplus

void storeData(GpuDataTargets targets, uint pixel, vec3 normal, vec3 albedo) {
  [[unroll]] for (uint i = 0u; i < 3u; ++i) {
    if (targets.hasNormals != 0u) targets.normals.at[3u * pixel + i] = normal[i];
    if (targets.hasAlbedos != 0u) targets.albedos.at[3u * pixel + i] = albedo[i];
  }
}

#endif
#endif
