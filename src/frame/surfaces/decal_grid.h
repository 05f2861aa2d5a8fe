// The decals for a point anywhere in the scene, such as the hit of a ray: each cell of a grid lists those that reach
// into it, in the order of drawing.
#ifndef KERARE_FRAME_SURFACES_DECAL_GRID_H
#define KERARE_FRAME_SURFACES_DECAL_GRID_H

#include "gpu/shared.h"

SHARED_BEGIN

// A box, or one triangle of a mesh. Its maps are of a position from the grid's corner, with a w of 1.
struct GpuDecalPatch {
  vec4 toS, toT;  // within a box both are from 0 to 1, and within a triangle their sum is too
  vec4 toDepth;   // from -1 to 1
  vec4 toU, toV;
  vec4 color;
  vec4 factors;  // its fractions of colour and of roughness, its roughness, and the scale of its normals
  vec2 fade;     // from a cosine to how much shows: a scale and an offset
  float texelsPerMetre;
  uint textures;  // of colour and of normals, 16 bits each: in the bindless table, plus one
  uint layers;
  uint isTriangle;
};
POINTER(GpuDecalPatches, GpuDecalPatch)

struct GpuDecalGrid {
  GpuDecalPatches patches;
  Words lists;   // for each cell and one more, where its list starts in this same array
  Words layers;  // of each instance
  vec3 corner;   // relative to the eye
  vec3 cellsPerMetre;
  ivec3 size;  // 0 if there are no decals
  uint padding;
};

SHARED_END

#ifndef __cplusplus

#include "frame/bindless.glsl"
#include "shaderlib/lavapipe.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/normal_map.glsl"
#include "shaderlib/surface.glsl"

vec4 texelOfPatch(uint image, vec2 uv, float level, bool tiles) {
  return textureLod(nonuniformEXT(sampler2D(textures[nonuniformEXT(image - 1u)],
                                            samplers[nonuniformEXT(tiles ? SAMPLER_TILED : SAMPLER_MIPS)])),
                    uv, level);
}

// As the decals' own passes do it to the G-buffer.
void markWith(GpuDecalPatch decal, vec4 point, float footprint, inout Surface surface) {
  float facing = dot(safeNormalize(surface.faceNormal + surface.normal), safeNormalize(decal.toDepth.xyz));
  vec4 texel = decal.color;
  texel.a *= saturate(facing * decal.fade.x + decal.fade.y) * saturate(5.0 - 5.0 * abs(dot(decal.toDepth, point)));
  vec2 uv = point * mat2x4(decal.toU, decal.toV);
  float level = log2(max(footprint * decal.texelsPerMetre, 1.0));
  uvec2 maps = uvec2(decal.textures & 0xffffu, decal.textures >> 16);
  if (maps.x != 0u && texel.a > 0.0) texel *= texelOfPatch(maps.x, uv, level, decal.isTriangle != 0u);
  if (maps.y != 0u && texel.a > 0.0) {
    vec3 bump = normalOfTexel(texelOfPatch(maps.y, uv, level, decal.isTriangle != 0u));
    vec3 tilt = mat2x3(safeNormalize(decal.toU.xyz), -safeNormalize(decal.toV.xyz)) * bump.xy *
                (decal.factors.w / max(bump.z, 0.1));
    surface.normal = normalize(surface.normal + (tilt - surface.faceNormal * dot(tilt, surface.faceNormal)) * texel.a);
  }
  surface.baseColor = mix(surface.baseColor, texel.rgb, texel.a * decal.factors.x);
  surface.metallic *= 1.0 - texel.a * decal.factors.x;
  surface.roughness = mix(surface.roughness, decal.factors.z, texel.a * decal.factors.y);
}

// The surface's position is relative to the eye. `footprint` is in metres.
void markWithDecals(GpuDecalGrid grid, uint instance, float footprint, inout Surface surface) {
  vec4 point = vec4(surface.position - grid.corner, 1.0);
  vec3 place = floor(point.xyz * grid.cellsPerMetre);
  if (place != clamp(place, vec3(0.0), vec3(grid.size - 1))) return;
  ivec3 cell = roundToInt(place);
  int list = (cell.z * grid.size.y + cell.y) * grid.size.x + cell.x;
  uint end = grid.lists.at[list + 1];
  for (uint i = max(grid.lists.at[list] + LONGEST_LOOP, end) - LONGEST_LOOP; i < end; ++i) {
    uint index = grid.lists.at[i];
    if (abs(dot(grid.patches.at[index].toDepth, point)) >= 1.0) continue;
    vec2 inside = point * mat2x4(grid.patches.at[index].toS, grid.patches.at[index].toT);
    if (inside != saturate(inside) || (grid.patches.at[index].isTriangle != 0u && inside.x + inside.y > 1.0)) continue;
    if (has(grid.layers.at[instance], grid.patches.at[index].layers))
      markWith(grid.patches.at[index], point, footprint, surface);
  }
}

#endif
#endif
