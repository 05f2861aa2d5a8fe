// From a ray's hit to a surface, through the same material code as a pixel's.
#ifndef KERARE_SERVICES_RAYS_HITS_GLSL
#define KERARE_SERVICES_RAYS_HITS_GLSL

#include "frame/surfaces/resolve.glsl"
#include "frame/surfaces/shaded_surface.glsl"
#include "services/rays/hits.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "world/hierarchy_access.glsl"
#include "world/material_access.glsl"
#include "world/vertex_access.glsl"

struct TracedPoint {
  Hit hit;
  vec3 area;  // twice that of its triangle, towards its front
  // How far a smooth surface may lie off its triangle here, on the front and on the back (Hanika 2021, "Hacking the
  // Shadow Terminator").
  vec2 bulge;
};

// `footprint` is the width in metres over which textures are averaged (Akenine-Möller et al. 2019, "Texture Level of
// Detail Strategies for Real-Time Ray Tracing").
TracedPoint findPoint(GpuTracedWorld world, uint instance, uint triangle, vec2 weights, float footprint,
                      uint materialFlags) {
  Hit hit;
  GpuMeshes mesh = world.instances.at[instance].mesh;
  GpuVertices vertices = world.instances.at[instance].vertices;
  useTracedMesh(mesh, vertices);
  uint material = world.instances.at[instance].material;
  hit.axes = world.instances.at[instance].axes;
  float handedness = determinant(hit.axes) < 0.0 ? -1.0 : 1.0;
  uint flags = mesh.at[0].flags | world.materials.at[material].flags | (handedness < 0.0 ? DRAW_MIRRORED : 0u);
  hit.triangle = Triangle(instance, triangle, flags, material, vertices);
  hit.corners = cornersOf(mesh.at[0].indices, triangle);
  hit.weights = vec3(max(1.0 - weights.x - weights.y, 0.0), weights);
  mat3 positions;
  mat3 normals;
  [[unroll]] for (int k = 0; k < 3; ++k)
    loadPositionAndNormal(vertices, hit.corners[k], positions[k], normals[k]);
  hit.objectPosition = positions * hit.weights;
  vec3 area = cross(hit.axes * (positions[1] - positions[0]), hit.axes * (positions[2] - positions[0])) * handedness;
  vec3 normal = has(flags, MESH_FLAT) ? area : cofactors(hit.axes) * (normals * hit.weights) * handedness;
  hit.smoothNormal = safeNormalize(normal * (1.0 / (maxOf(abs(normal)) + 1e-37)));
  vec2 bulge = vec2(0.0);
  [[unroll]] for (int k = 0; k < 3; ++k)
    bulge += max(dot(positions[k] - hit.objectPosition, normals[k]) * vec2(1, -1), 0.0) * hit.weights[k];
  bulge *= has(flags, MESH_FLAT) ? 0.0 : abs(determinant(hit.axes)) * inversesqrt(max(dot(normal, normal), 1e-36));
  hit.normalVariance = 0.0;
  hit.side = 1.0;
  hit.uvGradients = mat2x3(0.0);
  hit.reliefDepth = NO_RELIEF;
  hit.objectSteps = mat2x3(vec3(1, 0, 1), vec3(0, 1, 0)) * (footprint / (length(hit.axes[1]) + 1e-20));

  hit.uv0 = Uv(vec2(0.0), vec2(0.0), vec2(0.0));
  if ((materialFlags & flags) >= MATERIAL_FIRST_TEXTURE) {
    mat3x2 uvs = triangleUvs(vertices, hit.corners);
    float width = footprint * sqrt(abs(cross2(uvs[1] - uvs[0], uvs[2] - uvs[0])) / (maxOf(abs(area)) + 1e-37));
    hit.uv0 = Uv(uvs * hit.weights, vec2(width, 0.0), vec2(0.0, width));
    if (has(materialFlags, ANY_RELIEF) && world.materials.at[material].extras.irisDepth > 0.0) {
      mat2x3 edges = hit.axes * mat2x3(positions[1] - positions[0], positions[2] - positions[0]);
      vec3 unit = area * (1.0 / (maxOf(abs(area)) + 1e-37));
      mat2x3 dual = mat2x3(cross(edges[1], unit), cross(unit, edges[0])) * (handedness / (dot(area, unit) + 1e-37));
      hit.uvGradients = dual * transpose(mat2(uvs[1] - uvs[0], uvs[2] - uvs[0]));
    }
  }
  hit.uv1 = hit.uv0;
  if (has(flags, MESH_UV1)) hit.uv1.at = triangleSecondUvs(mesh, hit.corners) * hit.weights;
  return TracedPoint(hit, area, bulge);
}

vec3 faceNormalOf(TracedPoint point) { return safeNormalize(point.area * (1.0 / (maxOf(abs(point.area)) + 1e-37))); }

vec3 anchoredPosition(GpuTracedWorld world, Hit hit) {
  FarPoint origin = world.instances.at[hit.triangle.instance].origin;
  precise vec3 offset = (origin.high - world.anchor.high) + (origin.low - world.anchor.low);
  return hit.axes * hit.objectPosition + offset;
}

vec4 sampleAt(GpuTracedWorld world, Hit hit, uint role) {
  return sampleMaterial(world.materials, hit.triangle.material, role, hit.uv0, hit.uv1, true);
}

GpuResolve resolveOf(GpuTracedWorld world) {
  GpuResolve resolve;
  resolve.triangles.materials = world.materials;
  resolve.mipNoise = 0.0;
  return resolve;
}

// Fills in the surface's material, and returns its alpha. `surface.toEye` must be set.
float applyMaterial(GpuTracedWorld world, Hit hit, uint materialFlags, inout Surface surface) {
  return applyMaterial(resolveOf(world), hit, materialFlags, surface);
}

// The fraction of the light that a point of glass transmits, before its tint.
float transmissionAt(GpuTracedWorld world, Hit hit) {
  uint material = hit.triangle.material;
  float transmission = world.materials.at[material].extras.transmission;
  if (world.materials.at[material].textures[TEXTURE_TRANSMISSION] != NO_TEXTURE)
    transmission *= sampleAt(world, hit, TEXTURE_TRANSMISSION).r;
  return transmission;
}

// The fraction of the light that goes straight through it, at whatever angle.
vec3 clearnessOf(GpuTracedWorld world, Hit hit, vec3 tint, float transmission) {
  return tint *
         (transmission * (1.0 - metallicRoughnessFactors(world.materials, hit.triangle.material).x) * CLEAREST_GLASS);
}

#endif
