// From a hit to a surface, by its material.
#ifndef KERARE_FRAME_SURFACES_RESOLVE_GLSL
#define KERARE_FRAME_SURFACES_RESOLVE_GLSL

#include "frame/surfaces/cornea.glsl"
#include "frame/surfaces/hit.glsl"
#include "frame/surfaces/material_textures.glsl"
#include "frame/surfaces/relief.glsl"
#include "frame/surfaces/resolve.h"
#include "frame/surfaces/splat_layers.glsl"
#include "frame/surfaces/triangle.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/normal_map.glsl"
#include "shaderlib/packing.glsl"
#include "shaderlib/surface.glsl"
#include "world/material_access.glsl"
#include "world/vertex_access.glsl"

// As a hit's `reliefDepth`: it stays on the surface, as a ray's does.
const float NO_RELIEF = -1.0;

vec4 sampleAt(GpuResolve resolve, Hit hit, uint role) {
  return sampleMaterial(resolve.triangles.materials, hit.triangle.material, role, hit.uv0, hit.uv1,
                        resolve.mipNoise >= 0.0);
}

// The tangent, the bitangent and the normal, on the front side.
mat3 tangentFrame(Hit hit) {
  mat3 tangents;
  uint word;
  [[unroll]] for (int k = 2; k >= 0; --k) {
    word = packedTangentAndColor(hit.triangle.vertices, hit.corners[k]).x;
    tangents[k] = unpackVertexDirection(word);
  }
  vec3 tangent = hit.axes * (tangents * hit.weights);
  tangent = safeNormalize(tangent - hit.smoothNormal * dot(tangent, hit.smoothNormal));
  float handedness = has(word, 1u) != has(hit.triangle.flags, DRAW_MIRRORED) ? -1.0 : 1.0;
  return mat3(tangent, cross(hit.smoothNormal, tangent) * handedness, hit.smoothNormal);
}

// A normal that faces away from the eye has no reflection to give, so it is turned until it just faces it.
vec3 facingEye(vec3 normal, vec3 toEye) { return safeNormalize(normal + toEye * max(0.01 - dot(normal, toEye), 0.0)); }

// Normals that vary within a pixel reflect like a rougher surface
// (Tokuyoshi and Kaplanyan 2019, "Improved Geometric Specular Antialiasing").
float antialiasRoughness(float roughness, float normalVariance) {
  return sqrt(sqrt(min(square(roughness * roughness) + min(normalVariance / 24.0, 0.18), 1.0)));
}

// Adds the fine textures to a colour, and to a normal in the tangent frame. Returns whether that has changed.
bool addDetail(GpuResolve resolve, Hit hit, inout vec3 color, inout vec3 bump) {
  GpuMaterials materials = resolve.triangles.materials;
  if (materials.at[hit.triangle.material].textures[TEXTURE_DETAIL_COLOR] != NO_TEXTURE)
    color = min(color * sampleAt(resolve, hit, TEXTURE_DETAIL_COLOR).rgb * (255.0 / 128.0), 1.0);
  if (materials.at[hit.triangle.material].textures[TEXTURE_DETAIL_NORMAL] == NO_TEXTURE) return false;
  // Barré-Brisebois and Hill 2012, "Blending in Detail".
  vec3 base = safeNormalize(bump) + vec3(0, 0, 1);
  vec3 fine = normalOfTexel(sampleAt(resolve, hit, TEXTURE_DETAIL_NORMAL)) * vec3(-1, -1, 1);
  bump = base * dot(base, fine) - fine * base.z;
  return true;
}

// Fills in the surface's material, and returns its alpha.
float applyMaterial(GpuResolve resolve, inout Hit hit, uint materialFlags, inout Surface surface) {
  GpuMaterials materials = resolve.triangles.materials;
  uint material = hit.triangle.material;
  uint flags = hit.triangle.flags & materialFlags;
  vec3 normal = hit.smoothNormal;
  if (has(materialFlags, ANY_RELIEF)) {
    if (hit.reliefDepth != NO_RELIEF) applyParallax(resolve, hit, surface.toEye);
    normal = lookThroughCornea(materials, hit, surface.toEye);
  }

  vec4 color = baseColorFactor(materials, material);
  vec4 texel = vec4(1.0);
  if (hasTexture(flags, TEXTURE_BASE_COLOR)) texel = sampleAt(resolve, hit, TEXTURE_BASE_COLOR);
  color *= texel;
  if (has(hit.triangle.flags, MESH_COLORS)) {
    mat3x4 colors;
    [[unroll]] for (int k = 0; k < 3; ++k)
      colors[k] = vertexColor(hit.triangle.vertices, hit.corners[k]);
    color *= colors * hit.weights;
  }
  surface.baseColor = color.rgb;

  vec4 orm = vec4(1.0);
  if (hasTexture(flags, TEXTURE_METALLIC_ROUGHNESS)) orm = sampleAt(resolve, hit, TEXTURE_METALLIC_ROUGHNESS);
  bool packedNormal = has(flags, MATERIAL_PACKED) && !hasTexture(hit.triangle.flags, TEXTURE_OCCLUSION);
  vec2 tilt = orm.ra * 2.0 - 1.0;
  if (packedNormal) orm.r = texel.a;
  if (!has(flags, MATERIAL_PACKED)) {
    orm.r = 1.0;
    if (hasTexture(flags, TEXTURE_OCCLUSION)) orm.r = sampleAt(resolve, hit, TEXTURE_OCCLUSION).r;
  }
  vec2 metallicRoughness = metallicRoughnessFactors(materials, material) * orm.bg;
  vec2 strengths = normalAndOcclusionStrengths(materials, material);
  surface.metallic = metallicRoughness.x;
  surface.roughness = antialiasRoughness(metallicRoughness.y, hit.normalVariance);
  surface.occlusion = mix(1.0, orm.r, strengths.y);

  vec3 bump = vec3(0, 0, 1);
  bool bumpy = hasTexture(flags, TEXTURE_NORMAL);
  if (bumpy && packedNormal) bump = vec3(tilt, sqrt(max(1.0 - dot(tilt, tilt), 1e-4)));
  if (bumpy && !packedNormal) bump = normalOfTexel(sampleAt(resolve, hit, TEXTURE_NORMAL));
  bump.xy *= strengths.x;
  if (has(materialFlags, ANY_DETAIL)) bumpy = addDetail(resolve, hit, surface.baseColor, bump) || bumpy;
  if (bumpy && has(hit.triangle.flags, MESH_TANGENTS)) normal = safeNormalize(tangentFrame(hit) * bump);
  if (has(materialFlags, ANY_SPLAT_LAYERS)) applySplatLayers(resolve, hit, surface, normal);
  // A leaf's normals may follow its whole plant, which mirroring them in the leaf keeps and reversing them would not.
  if (has(materialFlags, ANY_LEAVES) && materials.at[material].translucency > 0.0)
    normal = (normal - surface.faceNormal * (2.0 * min(dot(normal, surface.faceNormal), 0.0))) * hit.side;
  surface.normal = facingEye(normal * hit.side, surface.toEye);
  surface.profile = 0u;

  surface.emission = vec3(0.0);
  if (has(flags, MATERIAL_EMISSIVE)) {
    surface.emission = materials.at[material].emissive;
    if (hasTexture(flags, TEXTURE_EMISSIVE)) surface.emission *= sampleAt(resolve, hit, TEXTURE_EMISSIVE).rgb;
  }
  return color.a;
}

#endif
