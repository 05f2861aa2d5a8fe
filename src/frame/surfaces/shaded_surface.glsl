// A material's shader at a hit: of a pixel, of a ray, or of a rasterizer's test for holes.
#ifndef KERARE_FRAME_SURFACES_SHADED_SURFACE_GLSL
#define KERARE_FRAME_SURFACES_SHADED_SURFACE_GLSL

#include "frame/shader_calls.glsl"
#include "frame/surfaces/resolve.glsl"

// What lies on top of a surface, as far as shaders can change it.
struct Coat {
  float amount, roughness;
  vec3 sheen;
};

// What a shade function is called with.
struct ShadedPoint {
  uint shader;  // 0 unless it has one
  WordPairs values;
  UserPoint point;
  UserSurface surface;
};

bool hasShader(GpuMaterials materials, uint material, uint traits) {
  return HAS_SHADERS && has(materials.at[material].shaderTraits, traits);
}

// Without its textures.
Coat coatOf(GpuMaterials materials, uint material) {
  return Coat(materials.at[material].extras.clearcoat, materials.at[material].extras.clearcoatRoughness,
              materials.at[material].extras.sheenColor);
}

// The mesh's own, or else those of its texture coordinates.
mat2x3 tangentsOf(Hit hit) {
  if (has(hit.triangle.flags, MESH_TANGENTS)) return mat2x3(tangentFrame(hit));
  GpuVertices vertices = hit.triangle.vertices;
  vec3 first = vertexPosition(vertices, hit.corners.x);
  mat2x3 edges = hit.axes * mat2x3(vertexPosition(vertices, hit.corners.y) - first,
                                   vertexPosition(vertices, hit.corners.z) - first);
  mat3x2 uvs = triangleUvs(vertices, hit.corners);
  vec2 a = uvs[1] - uvs[0];
  vec2 b = uvs[2] - uvs[0];
  mat2x3 along = edges * mat2(b.y, -a.y, -b.x, a.x) * sign(cross2(a, b));
  vec3 normal = hit.smoothNormal;
  vec3 tangent = directionOr(along[0] - normal * dot(along[0], normal), basisAround(normal)[0]);
  vec3 bitangent = cross(normal, tangent);
  // V runs down a texture, and a normal map's Y up.
  return mat2x3(tangent, dot(bitangent, along[1]) > 0.0 ? -bitangent : bitangent);
}

UserPoint userPointOf(GpuShaderScenes scene, uint instance, Hit hit, vec3 toEye) {
  UserPoint point;
  point.local = hit.objectPosition;
  placeOnInstance(point, scene, instance);
  point.normal = hit.smoothNormal * hit.side;
  mat2x3 tangents = tangentsOf(hit) * hit.side;
  point.tangent = tangents[0];
  point.bitangent = tangents[1];
  point.toEye = toEye;
  point.uv = hit.uv0.at;
  point.uv1 = hit.uv1.at;
  point.uvDx = hit.uv0.dx;
  point.uvDy = hit.uv0.dy;
  point.color = vec4(1.0);
  if (has(hit.triangle.flags, MESH_COLORS)) {
    GpuVertices vertices = hit.triangle.vertices;
    point.color = mat3x4(vertexColor(vertices, hit.corners.x), vertexColor(vertices, hit.corners.y),
                         vertexColor(vertices, hit.corners.z)) *
                  hit.weights;
  }
  point.footprint = max(length(hit.axes * hit.objectSteps[0]), length(hit.axes * hit.objectSteps[1]));
  point.front = hit.side > 0.0;
  return point;
}

// Follows `applyMaterial`. What the shader leaves alone keeps its bits. `instance` is the world's row.
ShadedPoint applyShader(GpuMaterials materials, uint instance, Hit hit, inout Surface surface, inout float alpha,
                        inout Coat coat) {
  uint material = hit.triangle.material;
  ShadedPoint shaded;
  shaded.shader = 0u;
  if (!hasShader(materials, material, SHADER_SURFACE | SHADER_SHADE)) return shaded;

  uint number = materials.at[material].shader;
  if (hasShader(materials, material, SHADER_SHADE)) shaded.shader = number;
  shaded.values = materials.at[material].shaderValues;
  shaded.point = userPointOf(GpuShaderScenes(materials.at[material].shaderScene), instance, hit, surface.toEye);
  UserSurface given = UserSurface(surface.baseColor, alpha, surface.normal, surface.roughness, surface.metallic,
                                  surface.occlusion, surface.emission, coat.amount, coat.roughness, coat.sheen);
  runSurfaceShader(number, shaded.values, shaded.point, given);

  surface.baseColor = boundedTo(given.color, 1.0);
  alpha = boundedTo(given.opacity, 1.0);
  if (any(notEqual(floatBitsToUint(given.normal), floatBitsToUint(surface.normal))))
    surface.normal = facingEye(directionOr(given.normal, surface.normal), surface.toEye);
  if (floatBitsToUint(given.roughness) != floatBitsToUint(surface.roughness))
    surface.roughness = antialiasRoughness(boundedTo(given.roughness, 1.0), hit.normalVariance);
  surface.metallic = boundedTo(given.metallic, 1.0);
  surface.occlusion = boundedTo(given.occlusion, 1.0);
  surface.emission = boundedTo(given.emission, 1e20);
  if (has(hit.triangle.flags, MATERIAL_CLEARCOAT)) {
    coat.amount = boundedTo(given.clearcoat, 1.0);
    coat.roughness = boundedTo(given.clearcoatRoughness, 1.0);
  }
  if (has(hit.triangle.flags, MATERIAL_SHEEN)) coat.sheen = boundedTo(given.sheen, 1.0);
  shaded.surface = UserSurface(surface.baseColor, alpha, surface.normal, surface.roughness, surface.metallic,
                               surface.occlusion, surface.emission, coat.amount, coat.roughness, coat.sheen);
  return shaded;
}

// For passes that know no coats, and whose triangles name the world's rows.
ShadedPoint applyShader(GpuMaterials materials, Hit hit, inout Surface surface, inout float alpha) {
  Coat coat = coatOf(materials, hit.triangle.material);
  return applyShader(materials, hit.triangle.instance, hit, surface, alpha, coat);
}

// The radiance that leaves the point. `light.color` is what it would be without a shader.
vec3 shadeBy(ShadedPoint shaded, UserLight light) {
  if (!HAS_SHADERS || shaded.shader == 0u) return light.color;
  runShadeShader(shaded.shader, shaded.values, shaded.point, shaded.surface, light);
  return boundedTo(light.color, 1e20);
}

#endif
