#version 460
// A material's vertex function, on vertices that have been morphed and skinned.

#include "frame/shader_calls.glsl"
#include "services/deform/vertex_shaders.h"
#include "shaderlib/list_dispatch.h"
#include "world/vertex_access.glsl"

layout(local_size_x = LIST_GROUP) in;
PARAMS(ShadeVerticesParams);

UserPoint pointOfVertex(VertexShaderJob job, GpuMeshes mesh, uint index, UserVertex vertex) {
  UserPoint point = loosePoint(vec3(0.0), vec3(0.0), vec3(0.0), vertex.uv, 0.0);
  point.local = vertex.position;
  placeOnInstance(point, GpuShaderScenes(params.shaderScene), job.instance);
  point.time = job.time;
  float handedness = sign(determinant(point.axes));
  point.normal = point.toEye = safeNormalize(cofactors(point.axes) * vertex.normal) * handedness;
  uint flags = mesh.at[0].flags;
  uint tangent = packedTangentAndColor(job.vertices, index).x;
  point.tangent = has(flags, MESH_TANGENTS) ? safeNormalize(point.axes * unpackVertexDirection(tangent))
                                            : basisAround(point.normal)[0];
  point.bitangent = cross(point.normal, point.tangent) * (has(tangent, 1u) ? -handedness : handedness);
  if (has(flags, MESH_UV1)) point.uv1 = vertexSecondUv(mesh, index);
  if (has(flags, MESH_COLORS)) point.color = vertexColor(job.vertices, index);
  return point;
}

void main() {
  if (LIST_GROUP_INDEX >= params.groupCount) return;
  uvec2 group = loadUvec2(params.groups, LIST_GROUP_INDEX);
  VertexShaderJob job = params.jobs.at[group.x];
  uint index = group.y + gl_LocalInvocationIndex;
  if (index >= job.count) return;
  if (job.ordered != 0u) index = job.vertexOrder.at[index];

  GpuInstances instances = GpuShaderScenes(params.shaderScene).at[0].instances;
  GpuMeshes mesh = instances.at[job.instance].mesh;
  UserVertex before;
  loadPositionAndNormal(job.vertices, index, before.position, before.normal);
  if (has(mesh.at[0].flags, MESH_FLAT)) before.normal = vec3(0.0);
  before.uv = vertexUv(job.vertices, index);
  UserVertex vertex = before;
  uint material = instances.at[job.instance].material;
  runVertexShader(params.materials.at[material].shader, params.materials.at[material].shaderValues,
                  pointOfVertex(job, mesh, index, before), vertex);

  // The host has made the bounds from the reach, so that must hold.
  vec3 shift = vertex.position - before.position;
  float distance = length(shift);
  if (!(distance <= job.reach))
    vertex.position = distance < 1e30 ? before.position + shift * (job.reach / distance) : before.position;
  moveVertex(job.vertices, index, vertex.position);
  if (vertex.normal != before.normal)
    storeVertexPosition(job.vertices, index, vertex.position,
                        packVertexDirection(directionOr(vertex.normal, vec3(0, 0, 1))));
  storeVertexUv(job.vertices, index, mix(before.uv, vertex.uv, lessThan(abs(vertex.uv), vec2(1e15))));
}
