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
  int side;     // -1 for its top; from 0 to 3 for the wall under one of its edges
};
POINTER(GpuSectors, GpuSector)

struct TerrainParams {
  GpuGround ground;
  GpuSectors sectors;
  vec3 eye;     // its y is the height over the terrain's top
  float range;  // where level 0 has turned into level 1; each later level reaches twice as far
  int topLevel;
  float bottom;  // of the walls
};

// The walls go round the terrain anticlockwise, as seen from above. These are in squares of a sector.
SHARED_FUNCTION ivec2 startOfWall(int side) {
  return ivec2(side == 1 || side == 2 ? 1 : 0, side < 2 ? 1 : 0) * SECTOR_SQUARES;
}
SHARED_FUNCTION ivec2 wayOfWall(int side) { return (startOfWall((side + 1) % 4) - startOfWall(side)) / SECTOR_SQUARES; }

SHARED_END

#endif
