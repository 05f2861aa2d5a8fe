#version 460
// Bends the vertices that all the near plants of one variant share, or those of one plant by a source of wind.

#include "shaderlib/packing.glsl"
#include "stages/geometry/vegetation/bending.glsl"
#include "stages/geometry/vegetation/plant_access.glsl"
#include "world/vertex_access.glsl"

layout(constant_id = 0) const bool FIRST_TIME = true;

void main() {
  GpuPlantJob job = params.jobs.at[gl_WorkGroupID.y];
  uint index = gl_GlobalInvocationID.x;
  if (index >= job.vertexCount) return;
  uint variant = job.plantCountOrVariant;
  vec2 rotation = vec2(cos(variantAngle(variant)), sin(variantAngle(variant)));
  vec3 place = params.eye;
  if (job.alone != 0u) {
    rotation = job.plants.at[0].rotation;
    place = job.plants.at[0].position;
  }
  // The wind as those plants feel it, rotated as they are.
  mat2 winds = transpose(mat2(rotation, -rotation.y, rotation.x)) * windsAt(place, job.alone == 0u);
  mat2 lean = leanOf(winds, float(variant) * vec4(0.07, 0.38, 0.62, 0.45));

  PlantVertex vertex = loadPlantVertex(job.source, index);
  uint normal = vertex.packedNormal;
  vec3 rest = vertex.position / params.height;
  vec3 flutter = unpackVertexDirection(normal) * vertex.flutter;
  storeVertexPosition(job.vertices, index, bent(rest, flutter, lean[0], winds[0], params.times.x) * params.height,
                      normal);
  storeVertexPosition(job.previous, index, bent(rest, flutter, lean[1], winds[1], params.times.y) * params.height,
                      normal);
  if (!FIRST_TIME) return;
  uvec2 tangentColor = plantTangentAndColor(job.source, index);
  job.vertices.at[index].uv = job.source.at[index].uv;
  storeTangentAndColor(job.vertices, index, tangentColor.x, tinted(tangentColor.y, variant));
}
