#ifndef KERARE_FRAME_LIGHT_ENVIRONMENT_H
#define KERARE_FRAME_LIGHT_ENVIRONMENT_H

#include "gpu/shared.h"

SHARED_BEGIN

// The environment is filtered into octahedral maps that lie side by side in one image: one for each of eight even
// steps of roughness, and then irradiance. A flat image needs no filtering across faces, as a cube does.
const int ENVIRONMENT_ROUGHNESS_MAPS = 8;
const int ENVIRONMENT_IRRADIANCE_MAP = ENVIRONMENT_ROUGHNESS_MAPS;
const int ENVIRONMENT_LARGEST_MAP = 512;
const int ENVIRONMENT_SMALLEST_MAP = 32;
const int ENVIRONMENT_ATLAS_WIDTH = 1120;

#define ENVIRONMENT_MAP_SIZE(map) ((map) < 4 ? ENVIRONMENT_LARGEST_MAP >> (map) : ENVIRONMENT_SMALLEST_MAP)
#define ENVIRONMENT_MAP_LEFT(map) \
  (2 * (ENVIRONMENT_LARGEST_MAP - ENVIRONMENT_MAP_SIZE(map)) + ((map) < 4 ? 0 : (map) - 4) * ENVIRONMENT_SMALLEST_MAP)

struct GpuEnvironment {
  ImageId filtered;
  ImageId panorama;
  ImageId backdrop;  // what the camera sees: the panorama, but for what a later pass draws
  uint padding;
  ImageId brdfTable;
  vec3 scale;     // from a texel to cd/m²; without a panorama, the radiance itself
  vec2 rotation;  // the cosine and the sine of its rotation
};

SHARED_END

#endif
