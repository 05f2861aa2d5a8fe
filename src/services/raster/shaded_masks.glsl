// What a material's shader makes of the colour and the alpha of a pixel that is being rasterized.
#ifndef KERARE_SERVICES_RASTER_SHADED_MASKS_GLSL
#define KERARE_SERVICES_RASTER_SHADED_MASKS_GLSL

// A point of a triangle. Only variants with shaders hand it from corners to pixels.
struct TrianglePoint {
  uint id;
  vec2 weights;  // of the second and third corner
};

#ifdef KERARE_SHADERS

#include "frame/surfaces/shaded_surface.glsl"
#include "services/raster/raster.glsl"

// No eye is known, so that a light's view has the holes that the camera's has.
vec4 shadedColor(vec4 color, uint material, TrianglePoint at, Uv uv0, Uv uv1) {
  GpuMaterials materials = params.triangles.materials;
  if (!hasShader(materials, material, SHADER_COVERAGE)) return color;
  Hit hit;
  hit.triangle = findTriangle(params.triangles, at.id);
  uint draw = hit.triangle.instance;
  hit.corners = cornersOf(params.triangles.draws.at[draw].indices, hit.triangle.index);
  hit.weights = vec3(1.0 - at.weights.x - at.weights.y, at.weights);
  hit.axes = mat3(relativeFromObject(params.triangles.draws, draw));
  mat3 positions;
  mat3 normals;
  [[unroll]] for (int k = 0; k < 3; ++k)
    loadPositionAndNormal(hit.triangle.vertices, hit.corners[k], positions[k], normals[k]);
  hit.objectPosition = positions * hit.weights;
  vec3 normal = has(hit.triangle.flags, MESH_FLAT) ? cross(positions[1] - positions[0], positions[2] - positions[0])
                                                   : normals * hit.weights;
  hit.smoothNormal = safeNormalize(cofactors(hit.axes) * safeNormalize(normal)) * sign(determinant(hit.axes));
  hit.normalVariance = 0.0;
  hit.side = 1.0;
  hit.uv0 = uv0;
  hit.uv1 = uv1;
  hit.objectSteps = mat2x3(0.0);

  GpuResolve resolve;
  resolve.triangles.materials = materials;
  resolve.mipNoise = -1.0;
  Surface surface;
  surface.toEye = surface.faceNormal = hit.smoothNormal;
  float alpha = applyMaterial(resolve, hit, ~(ANY_RELIEF | ANY_DETAIL | ANY_SPLAT_LAYERS | ANY_LEAVES), surface);
  Coat coat = coatOf(materials, material);
  applyShader(materials, FOR_SHADOW ? params.casters.at[draw].instance : draw, hit, surface, alpha, coat);
  return vec4(surface.baseColor, alpha);
}

#define TRIANGLE_POINT_IN                       \
  layout(location = 4) flat in uint triangleId; \
  layout(location = 5) in vec2 triangleWeights;
#define TRIANGLE_POINT TrianglePoint(triangleId, triangleWeights)
#define TRIANGLE_POINT_OUT                       \
  layout(location = 4) flat out uint triangleId; \
  layout(location = 5) out vec2 triangleWeights;
#define handOnTrianglePoint(id) (triangleId = id, triangleWeights = vec2(equal(ivec2(gl_VertexIndex % 3), ivec2(1, 2))))

#else

#define shadedColor(color, material, at, uv0, uv1) (color)
#define TRIANGLE_POINT_IN
#define TRIANGLE_POINT TrianglePoint(0u, vec2(0.0))
#define TRIANGLE_POINT_OUT
#define handOnTrianglePoint(id)

#endif
#endif
