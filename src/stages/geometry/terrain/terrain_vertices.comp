#version 460
// With distance, each vertex slides onto one of the next coarser grid (Strugar 2009, "Continuous Distance-Dependent
// Level of Detail for Rendering Heightmaps"). Its place depends only on its point of the grid, so sectors that share
// an edge get the very same corners along it.

#include "stages/geometry/terrain/params.h"
#include "world/vertex_access.glsl"

layout(local_size_x = SECTOR_GROUP) in;
PARAMS(TerrainParams);

vec3 morphed(ivec2 point) {
  while (true) {
    int level = findLSB(point.x | point.y);
    if (level < 0 || level >= params.topLevel) return groundPoint(params.ground, point);
    vec2 offset = params.ground.corner + vec2(point) * params.ground.spacing - params.eye.xz;
    float fraction = (length(vec3(offset, params.eye.y)) / (params.range * float(1 << level)) - 0.7) / 0.28;
    ivec2 coarser = point & ~(1 << level);
    if (fraction < 1.0) {
      vec3 own = groundPoint(params.ground, point);
      return own + (groundPoint(params.ground, coarser) - own) * max(fraction, 0.0);
    }
    point = coarser;
  }
}

void main() {
  int index = int(gl_GlobalInvocationID.x);
  GpuSector sector = params.sectors.at[gl_WorkGroupID.y];
  ivec2 point = ivec2(index % (SECTOR_SQUARES + 1), index / (SECTOR_SQUARES + 1));
  bool isWall = sector.side >= 0;
  if (point.y > (isWall ? 1 : SECTOR_SQUARES)) return;
  // A wall is one row of squares, whose upper corners are those of the top's edge.
  ivec2 way = wayOfWall(max(sector.side, 0));
  vec3 position = morphed(sector.first + ((isWall ? startOfWall(sector.side) + way * point.x : point) << sector.level));
  if (isWall && point.y == 1) position.y = params.bottom;
  // The top's frame is that of level ground; the normal texture holds the slopes of the whole grid.
  storeVertexPosition(sector.vertices, index, position,
                      packVertexDirection(isWall ? vec3(-way.y, 0, way.x) : vec3(0, 1, 0)));
  storeVertexUv(sector.vertices, index, 0.5 - 0.5 * position.xz / params.ground.corner);
  storeTangentAndColor(sector.vertices, index, packSnorm2x16(vec2(1, 0)) & ~1u, 0u);
}
