#version 460
// What a transparent caster takes away from the light. Casters are blended so that what they let through multiplies.

#include "frame/bindless.glsl"
#include "frame/surfaces/material_textures.glsl"
#include "frame/surfaces/visibility_access.glsl"
#include "services/raster/raster.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/texels.glsl"
#include "world/material_access.glsl"

layout(location = 0) flat in uvec3 idFlagsMaterial;
layout(location = 1) flat in vec2 fade;
layout(location = 2) in vec4 uvs;
layout(location = 3) in vec4 tint;
layout(location = 0) out vec4 taken;

vec4 textureOf(uint role, Uv uv0, Uv uv1) {
  GpuMaterials materials = params.triangles.materials;
  uint material = idFlagsMaterial.z;
  return materials.at[material].textures[role] == NO_TEXTURE
             ? vec4(1.0)
             : sampleMaterial(materials, material, role, uv0, uv1, false);
}

void main() {
  Uv uv0 = Uv(uvs.xy, dFdx(uvs.xy), dFdy(uvs.xy));
  Uv uv1 = Uv(uvs.zw, dFdx(uvs.zw), dFdy(uvs.zw));
  // Behind an opaque caster there is no light left to tint.
  if (gl_FragCoord.z < fetch(params.opaqueDepth, FRAGMENT_PIXEL).x) discard;

  GpuMaterials materials = params.triangles.materials;
  uint material = idFlagsMaterial.z;
  uint flags = idFlagsMaterial.y;
  vec4 color = tint * textureOf(TEXTURE_BASE_COLOR, uv0, uv1);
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
      uint instance = findTriangle(params.triangles, idFlagsMaterial.x).instance;
      float scale = pow(abs(determinant(mat3(relativeFromObject(params.triangles.draws, instance)))), 1.0 / 3.0);
      passed = sqrt(passed * exp(-min(extras.absorption * extras.thickness * scale, 80.0)));
    }
    passed *= 1.0 - square((extras.ior - 1.0) / (extras.ior + 1.0));
  }
  taken = vec4((1.0 - passed) * color.a, 0.0);
}
