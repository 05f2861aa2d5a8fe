// Reading the factors of materials, and of the layers that cover them.
#ifndef KERARE_WORLD_MATERIAL_ACCESS_GLSL
#define KERARE_WORLD_MATERIAL_ACCESS_GLSL

#include "shaderlib/lavapipe.glsl"
#include "world/gpu_scene.h"

vec4 baseColorFactor(GpuMaterials materials, uint material) {
  return vec4(floats(materials.at[material].redGreen), floats(materials.at[material].blueAlpha));
}

vec2 metallicRoughnessFactors(GpuMaterials materials, uint material) {
  return floats(materials.at[material].metallicRoughness);
}

vec2 normalAndOcclusionStrengths(GpuMaterials materials, uint material) {
  return floats(materials.at[material].normalScaleOcclusionStrength);
}

// Two axes and an offset.
mat3x2 uvTransform(GpuMaterials materials, uint material, uint role) {
  return mat3x2(floats(materials.at[material].uvTransforms[role].u),
                floats(materials.at[material].uvTransforms[role].v),
                floats(materials.at[material].uvTransforms[role].offset));
}

// Of colour and of normals.
uvec2 splatTextures(GpuSplatLayers all, uint index) { return words(all.at[index].colorNormalTextures); }

// Its repeats for each metre, and the strength of its normals.
vec2 splatScales(GpuSplatLayers all, uint index) { return floats(all.at[index].perMetreNormalScale); }

vec2 splatMetallicRoughness(GpuSplatLayers all, uint index) { return floats(all.at[index].metallicRoughness); }

// `place` is a height and the cosine of a slope.
vec2 splatLowRamps(GpuSplatLayers all, uint index, vec2 place) {
  return place * floats(all.at[index].lowScales) + floats(all.at[index].lowOffsets);
}

vec2 splatHighRamps(GpuSplatLayers all, uint index, vec2 place) {
  return place * floats(all.at[index].highScales) + floats(all.at[index].highOffsets);
}

struct SplatMask {
  uint image;  // a material's texture
  float amount;
};

SplatMask splatMask(GpuSplatLayers all, uint index) {
  uvec2 maskAmount = words(all.at[index].maskAmount);
  return SplatMask(maskAmount.x, uintBitsToFloat(maskAmount.y));
}

#endif
