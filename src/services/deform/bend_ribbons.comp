#version 460
// Moves each ribbon that stands in for hair with the strand that it was made from.

#include "services/deform/ribbons.h"
#include "shaderlib/list_dispatch.h"
#include "world/strand_access.glsl"
#include "world/vertex_access.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(BendRibbonsParams);

void main() {
  uint strand = LIST_INDEX;
  if (strand >= params.count) return;
  uint rungs = rungsOf(params.pointsInAStrand);
  StrandWalk walk = startStrand(params.groom, strand, params.pointsInAStrand);
  uint next = 1u;
  for (uint rung = 0u; rung < rungs; ++rung) {
    for (uint last = pointOfRung(rung, params.pointsInAStrand); next <= last; ++next)
      walkStrand(params.groom, walk, next);
    uint vertex = 2u * (strand * rungs + rung);
    vec3 side = bentWith(walk, vertexPosition(params.rest, vertex) - walk.rest);
    moveVertex(params.vertices, vertex, walk.point + side);
    moveVertex(params.vertices, vertex + 1u, walk.point - side);
  }
}
