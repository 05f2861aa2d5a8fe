// What a transparent caster takes away from the light.
#ifndef KERARE_SERVICES_RASTER_SHADOW_TINT_GLSL
#define KERARE_SERVICES_RASTER_SHADOW_TINT_GLSL

#include "frame/bindless.glsl"
#include "frame/surfaces/material_textures.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/raster.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "world/material_access.glsl"

#include "services/raster/caster_inputs.glsl"

vec4 textureOf(uint role, Uv uv0, Uv uv1) {
  GpuMaterials materials = params.triangles.materials;
  uint material = seedFlagsMaterialDraw.z;
  return materials.at[material].textures[role] == NO_TEXTURE
             ? vec4(1.0)
             : sampleMaterial(materials, material, role, uv0, uv1, false);
}

// Discards the pixels that tint nothing.
vec4 lightTaken() {
  Uv uv0 = Uv(uvs.xy, dFdx(uvs.xy), dFdy(uvs.xy));
  Uv uv1 = Uv(uvs.zw, dFdx(uvs.zw), dFdy(uvs.zw));
  // Behind an opaque caster there is no light left to tint.
  if (isOutsideScissor() || gl_FragCoord.z < fetch(params.opaqueDepth, FRAGMENT_PIXEL).x) discard;

  GpuMaterials materials = params.triangles.materials;
  uint material = seedFlagsMaterialDraw.z;
  uint flags = seedFlagsMaterialDraw.y;
  vec4 color = shadedColor(tint * textureOf(TEXTURE_BASE_COLOR, uv0, uv1), material, TRIANGLE_POINT, uv0, uv1);
  color.a = coverageOf(materials, material, flags, color.a);
  if (color.a < 1.0 / 255.0) discard;

  vec3 passed = vec3(0.0);
  if (has(flags, MATERIAL_TRANSMISSION)) {
    GpuMaterialExtras extras = materials.at[material].extras;
    float metallic =
        metallicRoughnessFactors(materials, material).x * textureOf(TEXTURE_METALLIC_ROUGHNESS, uv0, uv1).b;
    passed = color.rgb * (extras.transmission * textureOf(TEXTURE_TRANSMISSION, uv0, uv1).r * (1.0 - metallic));
    // A solid is drawn twice, where the light enters and where it leaves.
    if (has(flags, MATERIAL_VOLUME)) {
      uint draw = seedFlagsMaterialDraw.w;
      float scale = pow(abs(determinant(mat3(relativeFromObject(params.triangles.draws, draw)))), 1.0 / 3.0);
      passed = sqrt(passed * exp(-min(extras.absorption * extras.thickness * scale, 80.0)));
    }
    passed *= 1.0 - square((extras.ior - 1.0) / (extras.ior + 1.0));
  }
  return vec4((1.0 - passed) * color.a, 0.0);
}

#endif
