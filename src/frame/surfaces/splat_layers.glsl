// The splat layers that lie over a material by mask, height and slope. Their textures are projected along the mesh's
// three axes, so that nothing stretches (Geiss 2007, "Generating Complex Procedural Terrains Using the GPU"), and
// shifted from patch to patch, so that nothing repeats (Quilez 2015, "Texture Repetition").
#ifndef KERARE_FRAME_SURFACES_SPLAT_LAYERS_GLSL
#define KERARE_FRAME_SURFACES_SPLAT_LAYERS_GLSL

#include "frame/surfaces/hit.glsl"
#include "frame/surfaces/resolve.h"
#include "shaderlib/math.glsl"
#include "shaderlib/surface.glsl"
#include "shaderlib/value_noise.glsl"
#include "world/material_access.glsl"

// A hit in the mesh's own axes, in metres.
struct TriplanarPoint {
  vec3 position, normal;
  mat2x3 steps;
};

struct SplatSample {
  vec3 color;
  vec3 tilt;  // what its bumps add to the normal
};

SplatSample sampleTriplanar(GpuSplatLayers all, uint index, TriplanarPoint point, bool oneLevel) {
  uvec2 maps = splatTextures(all, index);
  if (maps == uvec2(NO_TEXTURE)) return SplatSample(vec3(1.0), vec3(0.0));
  vec2 perMetreNormalScale = splatScales(all, index);
  vec3 at = point.position * perMetreNormalScale.x;
  vec3 sides = abs(point.normal);
  sides = max(sides - 0.85 * maxOf(sides), 0.0);
  sides /= sides.x + sides.y + sides.z;
  float patches = 8.0 * valueNoise(0.57 * at.xz + vec2(0.47, 0.36) * at.y);
  float later = smoothstep(0.3, 0.7, fract(patches));
  // Three sides of two patches each, of which most have no weight.
  mat2x3 weights = mat2x3(sides * (1.0 - later), sides * later);
  SplatSample sum = SplatSample(vec3(0.0), vec3(0.0));
  float total = 0.0;
  for (float weight = maxOf(max(weights[0], weights[1])); weight > 0.02; weight = maxOf(max(weights[0], weights[1]))) {
    bool second = maxOf(weights[1]) > maxOf(weights[0]);
    vec3 own = second ? weights[1] : weights[0];
    vec3 side = own.y == weight ? vec3(0, 1, 0) : (own.x == weight ? vec3(1, 0, 0) : vec3(0, 0, 1));
    weights[0] *= second ? vec3(1.0) : 1.0 - side;
    weights[1] *= second ? 1.0 - side : vec3(1.0);
    mat2x3 plane = mat2x3(vec3(1.0 - side.x, 0.0, side.x), vec3(0.0, side.y - 1.0, side.y));
    Uv uv = Uv(at * plane + vec2(0.755, 0.57) * (floor(patches) + float(second)),
               point.steps[0] * plane * perMetreNormalScale.x, point.steps[1] * plane * perMetreNormalScale.x);
    sum.color += weight * (maps.x != NO_TEXTURE ? sampleTexture(maps.x, uv, oneLevel).rgb : vec3(1.0));
    if (maps.y != NO_TEXTURE)
      sum.tilt += plane * ((sampleTexture(maps.y, uv, oneLevel).xy - 0.502) * vec2(2.0, -2.0) * weight);
    total += weight;
  }
  return SplatSample(sum.color / total, sum.tilt * (perMetreNormalScale.y / total));
}

// `normal` is on the front side.
void applySplatLayers(GpuResolve resolve, Hit hit, inout Surface surface, inout vec3 normal) {
  GpuMaterials materials = resolve.triangles.materials;
  uint count = materials.at[hit.triangle.material].splatLayerCount;
  if (count == 0u) return;
  GpuSplatLayers all = materials.at[hit.triangle.material].splatLayers;
  vec3 scale = vec3(length(hit.axes[0]), length(hit.axes[1]), length(hit.axes[2])) + 1e-20;
  mat3 rotation = mat3(hit.axes[0] / scale.x, hit.axes[1] / scale.y, hit.axes[2] / scale.z);
  TriplanarPoint point = TriplanarPoint(hit.objectPosition * scale, normal * rotation,
                                        mat2x3(hit.objectSteps[0] * scale, hit.objectSteps[1] * scale));
  vec2 spot =
      (point.position.xz + vec2(0.7, 0.5) * point.position.y) * materials.at[hit.triangle.material].raggedPerMetre;
  float ragged = 1.3 * valueNoise(spot) + 0.7 * valueNoise(mat2(4.1, 3.3, -3.3, 4.1) * spot) - 1.0;
  // Height, and the cosine of the slope.
  vec2 place = vec2((hit.axes * hit.objectPosition).y, normal.y);
  bool oneLevel = resolve.mipNoise >= 0.0;

  float open = 1.0;
  SplatSample sum = SplatSample(vec3(0.0), vec3(0.0));
  vec2 metallicRoughness = vec2(0.0);
  for (uint i = count - 1u; i < count && open > 0.0; --i) {
    vec2 rising = splatLowRamps(all, i, place);
    vec2 falling = splatHighRamps(all, i, place);
    // Noise moves each border within the width that it blends over.
    vec2 inside = smoothstep(-0.5, 0.5, min(rising + 0.5 * ragged, falling - 0.5 * ragged));
    float cover = inside.x * inside.y;
    if (cover == 0.0) continue;
    SplatMask mask = splatMask(all, i);
    cover *= mask.amount;
    if (mask.image != NO_TEXTURE) cover *= sampleTexture(mask.image, hit.uv0, oneLevel).r;
    cover = saturate(cover * 1.04 - 0.02);
    if (cover == 0.0) continue;
    SplatSample layer = sampleTriplanar(all, i, point, oneLevel);
    float weight = cover * open;
    sum.color += layer.color * all.at[i].color * weight;
    sum.tilt += layer.tilt * weight;
    metallicRoughness += splatMetallicRoughness(all, i) * weight;
    open -= weight;
  }
  surface.baseColor = surface.baseColor * open + sum.color;
  surface.metallic = surface.metallic * open + metallicRoughness.x;
  surface.roughness = surface.roughness * open + metallicRoughness.y;
  vec3 tilt = rotation * sum.tilt;
  normal = safeNormalize(normal + tilt - normal * dot(normal, tilt));
}

#endif
