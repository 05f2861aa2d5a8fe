#ifndef KERARE_SERVICES_TILES_TILES_H
#define KERARE_SERVICES_TILES_TILES_H

#include "gpu/shared.h"

SHARED_BEGIN

const int TILE_SIDE = 8;

// The squares of a target that a pass draws. It must be the first of the pass's parameters, where tile_corners.vert
// looks for it.
struct GpuTiles {
  Words list;  // the four arguments of the draw; then for each tile x and y, 16 bits each
  vec2 clipPerTile;
};

SHARED_END

#endif
