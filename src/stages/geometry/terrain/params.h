#ifndef KERARE_STAGES_TERRAIN_PARAMS_H
#define KERARE_STAGES_TERRAIN_PARAMS_H

#include "frame/surfaces/ground.h"
#include "world/gpu_scene.h"

SHARED_BEGIN

const int SECTOR_SQUARES = 32;  // along a side
const int SECTOR_VERTICES = (SECTOR_SQUARES + 1) * (SECTOR_SQUARES + 1);
const int SECTOR_GROUP = 64;

struct GpuSector {
  GpuVertices vertices;
  ivec2 first;  // point of the grid
  int level;    // its points are 2 to this power apart
  uint padding;
};
POINTER(GpuSectors, GpuSector)

struct TerrainParams {
  GpuGround ground;
  GpuSectors sectors;
  vec3 eye;     // its y is the height over the terrain's top
  float range;  // where level 0 has turned into level 1; each later level reaches twice as far
  int topLevel;
  uint padding;
};

SHARED_END

#endif
