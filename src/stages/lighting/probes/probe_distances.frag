#version 460
// How far a probe sees in each direction: the mean, and the least as far as the neighbouring texels. Whatever is nearer
// than that is surely seen.

#include "frame/light/probe_access.glsl"
#include "services/rays/ray_access.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/texels.glsl"
#include "stages/lighting/probes/probe_rays.glsl"

layout(location = 0) out vec2 distances;

void main() {
  ivec2 tile = FRAGMENT_PIXEL / PROBE_DISTANCE_SIDE;
  uint probe = min(uint(tile.y << PROBE_COLUMN_BITS | tile.x), params.probeCount - 1u);
  int side = int(params.side);
  float cellsPerTexel = float(side) / float(PROBE_DISTANCE_SIDE - 1);
  vec2 center = vec2(FRAGMENT_PIXEL - tile * PROBE_DISTANCE_SIDE) * cellsPerTexel;
  float radius = max(0.9 * cellsPerTexel, 1.0);
  float spacing = loadProbe(params.probes, probe).spacing;
  ivec2 first = floorToInt(center - radius + 0.5);
  ivec2 end = floorToInt(center + radius + 0.5);
  vec2 sums = vec2(0.0);
  float minimum = PROBE_REACH;
  for (int y = first.y; y < end.y; ++y) {
    for (int x = first.x; x < end.x; ++x) {
      // Beyond an edge, the octahedron goes on mirrored along that edge.
      ivec2 cell = ivec2(x, y);
      if (cell.x < 0 || cell.x >= side)
        cell = ivec2(cell.x < 0 ? -1 - cell.x : 2 * side - 1 - cell.x, side - 1 - cell.y);
      if (cell.y < 0 || cell.y >= side)
        cell = ivec2(side - 1 - cell.x, cell.y < 0 ? -1 - cell.y : 2 * side - 1 - cell.y);
      uint index = probe * pathsOfAProbe() + uint(cell.y * side + cell.x);
      float distance = PROBE_REACH;
      if (!isMiss(params.hits, index)) distance = min(hitDistance(params.hits, index) / spacing, PROBE_REACH);
      sums += vec2(distance, 1.0);
      minimum = min(minimum, distance);
    }
  }
  distances = vec2(sums.x / sums.y, minimum);
}
