// The alpha test, for the compute rasterizer and the device's alike.
#ifndef KERARE_SERVICES_RASTER_MASKS_GLSL
#define KERARE_SERVICES_RASTER_MASKS_GLSL

#include "frame/surfaces/material_textures.glsl"
#include "services/raster/raster.glsl"
#include "services/raster/shaded_masks.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/sampling.glsl"
#include "world/material_access.glsl"
#include "world/vertex_access.glsl"

// Both sets of texture coordinates.
vec4 uvsOfCorner(Triangle triangle, uint vertex) {
  vec4 uvs = vertexUv(triangle.vertices, vertex).xyxy;
  if (has(triangle.flags, MESH_UV1)) uvs.zw = vertexSecondUv(params.triangles.draws.at[triangle.instance].mesh, vertex);
  return uvs;
}

// What the base colour's texture is multiplied by.
vec4 tintOfCorner(Triangle triangle, uint vertex) {
  vec4 tint = baseColorFactor(params.triangles.materials, triangle.material);
  if (has(triangle.flags, MESH_COLORS)) tint *= vertexColor(triangle.vertices, vertex);
  return tint;
}

// `dx` and `dy` are the change of `uvs` from one pixel to the next.
bool isMaskedOut(uvec3 idFlagsMaterial, vec2 pixel, float alpha, vec4 uvs, vec4 dx, vec4 dy, TrianglePoint at) {
  GpuMaterials materials = params.triangles.materials;
  uint material = idFlagsMaterial.z;
  dx *= params.footprint;
  dy *= params.footprint;
  Uv uv0 = Uv(uvs.xy, dx.xy, dy.xy);
  Uv uv1 = Uv(uvs.zw, dx.zw, dy.zw);
  if (hasTexture(idFlagsMaterial.y, TEXTURE_BASE_COLOR))
    alpha *= sampleMaterial(materials, material, TEXTURE_BASE_COLOR, uv0, uv1, false).a;
  alpha = shadedColor(vec4(alpha), material, at, uv0, uv1).a;
  // A dithered surface is drawn in as many of a pixel's samples as it covers, with a pattern of its own.
  float cutoff = materials.at[material].alphaCutoff;
  if (cutoff < 0.0)
    cutoff = 1e-3 + 0.998 * fract(interleavedGradientNoise(pixel) + params.noiseOffset +
                                  toFloat(idFlagsMaterial.x & 1023u) * 0.754878);
  return alpha < cutoff;
}

#endif
