#version 460
// Writes one part of a model for each of an emitter's particles, as it is now and as it was a frame ago.

#include "shaderlib/list_dispatch.h"
#include "stages/effects/particles/params.h"
#include "world/vertex_access.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(PlaceModelsParams);

#include "stages/effects/particles/particle_system.glsl"

void main() {
  uint index = LIST_INDEX;
  uint slot = divide(index, params.vertexCount);
  uint vertex = index - slot * params.vertexCount;
  if (slot >= params.slots) return;
  bool lives = slot < params.system.count && ageIn(slot) >= 0.0;
  Look look = lookOf(lives ? slot : 0u);
  float reach = 2.0 * look.radius * params.reach;
  lives = lives && look.position == clamp(look.position, params.low + reach, params.high - reach);
  // An empty slot shrinks to a point.
  vec3 middle = lives ? look.position : params.low;
  for (uint cluster = vertex; cluster < params.clusterCount; cluster += params.vertexCount) {
    params.clusters.at[slot * params.clusterCount + cluster].center = middle;
    params.clusters.at[slot * params.clusterCount + cluster].extent = vec3(lives ? reach : 0.0);
  }
  if (!lives) {
    moveVertex(params.vertices, index, middle);
    return;
  }

  vec3 position, normal;
  loadPositionAndNormal(params.source, vertex, position, normal);
  position = (position - params.center) * (2.0 * look.radius * params.perSide);
  mat3 rotation = rotationOf(look, look.angle);
  storeVertexPosition(params.vertices, index, middle + rotation * position, packVertexDirection(rotation * normal));
  moveVertex(params.previous, index,
             middle - look.velocity * params.elapsed +
                 rotationOf(look, look.angle - look.turning * params.elapsed) * position);
  params.vertices.at[index].uv = params.source.at[vertex].uv;
  uvec2 tangentColor = packedTangentAndColor(params.source, vertex);
  uint tangent = packVertexDirection(rotation * unpackVertexDirection(tangentColor.x));
  storeTangentAndColor(params.vertices, index, (tangent & ~1u) | (tangentColor.x & 1u),
                       packUnorm4x8(unpackUnorm4x8(tangentColor.y) * vec4(sqrt(look.albedo), look.opacity)));
}
