#version 460
// Writes all the plants of a cell into one mesh, with a thread for each plant.

#include "shaderlib/math.glsl"
#include "shaderlib/packing.glsl"
#include "stages/geometry/vegetation/bending.glsl"
#include "stages/geometry/vegetation/plant_access.glsl"
#include "world/vertex_access.glsl"

layout(constant_id = 0) const bool FIRST_TIME = true;
layout(constant_id = 1) const bool ANIMATED = false;  // they bend, and change smoothly with distance

uint rotatedDirection(uint word, mat3 rotation) { return packVertexDirection(rotation * unpackVertexDirection(word)); }

void main() {
  GpuPlantJob job = params.jobs.at[gl_WorkGroupID.y];
  if (gl_GlobalInvocationID.x >= job.plantCountOrVariant) return;
  GpuPlant plant = job.plants.at[gl_GlobalInvocationID.x];
  mat3 rotation =
      mat3(plant.rotation.x, 0.0, plant.rotation.y, 0.0, 1.0, 0.0, -plant.rotation.y, 0.0, plant.rotation.x);
  float size = plant.scale * params.height;
  float away = distance(plant.position, params.eye);
  float onwards = ANIMATED ? saturate(2.5 * away / job.nextLevelAt - 1.5) : 0.0;
  if (ANIMATED) size *= saturate((mix(THINNING_START + 0.15, 1.0, plant.rank) - away / params.reach) / 0.15);
  // Gusts run over a field as waves.
  vec2 way = IN_A_FIELD ? params.field.mean.xz : params.wind;
  vec2 along = plant.position.xz * mat2(way, -way.y, way.x) / (length(way) + 1e-20);
  mat2 winds = windsAt(plant.position, false);
  mat2 lean = leanOf(winds, along.x * vec4(0.04, 0.13, 0.3, 0.1) + along.y * vec4(0.013, -0.07, 0.11, 0.2) +
                                plant.rank * vec4(0.05, 0.2, 1.0, 1.0));

  for (uint i = 0u; i < job.vertexCount; ++i) {
    uint index = gl_GlobalInvocationID.x * job.vertexCount + i;
    PlantVertex vertex = loadPlantVertex(job.source, i);
    vec3 rest = rotation * mix(vertex.position, vertex.nextPosition, onwards) / params.height;
    vec3 now = plant.position + (ANIMATED ? bent(rest, vec3(0.0), lean[0], winds[0], params.times.x) : rest) * size;
    if (ANIMATED)
      storeVertexPosition(job.previous, index,
                          plant.position + bent(rest, vec3(0.0), lean[1], winds[1], params.times.y) * size, 0u);
    if (FIRST_TIME) {
      uvec2 tangentColor = plantTangentAndColor(job.source, i);
      storeVertexPosition(job.vertices, index, now, rotatedDirection(vertex.packedNormal, rotation));
      job.vertices.at[index].uv = job.source.at[i].uv;
      storeTangentAndColor(job.vertices, index,
                           (rotatedDirection(tangentColor.x, rotation) & ~1u) | (tangentColor.x & 1u),
                           tinted(tangentColor.y, plant.variant));
    } else {
      moveVertex(job.vertices, index, now);
    }
  }
}
