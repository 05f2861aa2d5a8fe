// Sampling a material's textures, which may differ from pixel to pixel.
#ifndef KERARE_FRAME_SURFACES_MATERIAL_TEXTURES_GLSL
#define KERARE_FRAME_SURFACES_MATERIAL_TEXTURES_GLSL

#include "frame/bindless.glsl"
#include "shaderlib/math.glsl"
#include "world/gpu_scene.h"
#include "world/material_access.glsl"

// Texture coordinates, and the two axes of the pixel's footprint in them.
struct Uv {
  vec2 at, dx, dy;
};

bool hasTexture(uint flags, uint role) { return has(flags, MATERIAL_FIRST_TEXTURE << role); }

// How much of a pixel a surface with this alpha covers.
float coverageOf(GpuMaterials materials, uint material, uint flags, float alpha) {
  if (has(flags, MATERIAL_BLENDED)) return alpha;
  return has(flags, MATERIAL_CUT_OUT) ? step(materials.at[material].alphaCutoff, alpha) : 1.0;
}

vec4 sampleTexture(uint word, Uv uv, bool oneLevel) {
  uint image = word & 0x3fffu;
  uint how = (oneLevel ? word >> 22 : word >> 14) & 0xffu;
  return textureGrad(nonuniformEXT(sampler2D(textures[nonuniformEXT(image)], samplers[nonuniformEXT(how)])), uv.at,
                     uv.dx, uv.dy);
}

vec4 sampleMaterial(GpuMaterials materials, uint material, uint role, Uv uv0, Uv uv1, bool oneLevel) {
  uint word = materials.at[material].textures[role];
  Uv uv = uv0;
  if (has(word, TEXTURE_UV1)) uv = uv1;
  if (has(word, TEXTURE_TRANSFORMED)) {
    mat3x2 transform = uvTransform(materials, material, role);
    mat2 axes = mat2(transform);
    uv = Uv(axes * uv.at + transform[2], axes * uv.dx, axes * uv.dy);
  }
  return sampleTexture(word, uv, oneLevel);
}

#endif
