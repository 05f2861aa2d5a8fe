// What the KHR_materials_ extensions add to a surface, and how it is read from a material.
#ifndef KERARE_FRAME_SURFACES_EXTRAS_GLSL
#define KERARE_FRAME_SURFACES_EXTRAS_GLSL

#include "frame/surfaces/resolve.glsl"
#include "shaderlib/math.glsl"
#include "shaderlib/normal_map.glsl"
#include "shaderlib/surface.glsl"

struct Extras {
  float ior;
  float specular;
  vec3 specularColor;
  float clearcoat, clearcoatRoughness;
  vec3 clearcoatNormal;
  vec3 sheenColor;
  float sheenRoughness;
  float transmission;
  float thickness;  // metres
  vec3 absorption;  // for each metre
  float dispersion;
  float diffuseTransmission;
  vec3 diffuseTransmissionColor;
  float iridescence, filmIor, filmThickness;
  float anisotropy;
  vec3 anisotropyDirection;
  bool hair;
};

// `absent` for a material without that texture.
vec4 sampleExtra(GpuResolve resolve, Hit hit, uint flags, uint role, vec4 absent) {
  if (!has(flags, MATERIAL_EXTRA_TEXTURES) ||
      resolve.triangles.materials.at[hit.triangle.material].textures[role] == NO_TEXTURE)
    return absent;
  return sampleAt(resolve, hit, role);
}

// `flags` are the material's, masked by a constant so that what no material has is compiled out.
Extras readExtras(GpuResolve resolve, Hit hit, uint flags, Surface surface) {
  const vec4 white = vec4(1.0);
  GpuMaterialExtras stored = resolve.triangles.materials.at[hit.triangle.material].extras;
  Extras extras = Extras(1.5, 1.0, vec3(1.0), 0.0, 0.0, surface.normal, vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), 0.0, 0.0,
                         vec3(0.0), 0.0, 1.3, 0.0, 0.0, vec3(0.0), false);
  if (has(flags, MATERIAL_SPECULAR)) {
    extras.ior = stored.ior;
    extras.specular = stored.specular * sampleExtra(resolve, hit, flags, TEXTURE_SPECULAR, white).a;
    extras.specularColor = stored.specularColor * sampleExtra(resolve, hit, flags, TEXTURE_SPECULAR_COLOR, white).rgb;
  }
  mat3 frame = basisAround(hit.smoothNormal);
  if (has(flags, MATERIAL_CLEARCOAT | MATERIAL_ANISOTROPY) && has(hit.triangle.flags, MESH_TANGENTS))
    frame = tangentFrame(hit);
  if (has(flags, MATERIAL_CLEARCOAT)) {
    extras.clearcoat = stored.clearcoat * sampleExtra(resolve, hit, flags, TEXTURE_CLEARCOAT, white).r;
    extras.clearcoatRoughness = antialiasRoughness(
        stored.clearcoatRoughness * sampleExtra(resolve, hit, flags, TEXTURE_CLEARCOAT_ROUGHNESS, white).g,
        hit.normalVariance);
    vec3 bump = normalOfTexel(sampleExtra(resolve, hit, flags, TEXTURE_CLEARCOAT_NORMAL, vec4(0.5, 0.5, 1.0, 1.0)));
    extras.clearcoatNormal =
        facingEye(safeNormalize(frame * vec3(bump.xy * stored.clearcoatNormalScale, bump.z)) * hit.side, surface.toEye);
  }
  if (has(flags, MATERIAL_SHEEN)) {
    extras.sheenColor = stored.sheenColor * sampleExtra(resolve, hit, flags, TEXTURE_SHEEN_COLOR, white).rgb;
    extras.sheenRoughness = stored.sheenRoughness * sampleExtra(resolve, hit, flags, TEXTURE_SHEEN_ROUGHNESS, white).a;
  }
  if (has(flags, MATERIAL_TRANSMISSION)) {
    extras.transmission = stored.transmission * sampleExtra(resolve, hit, flags, TEXTURE_TRANSMISSION, white).r;
    if (has(flags, MATERIAL_DISPERSION)) extras.dispersion = stored.dispersion;
  }
  if (has(flags, MATERIAL_VOLUME)) {
    // The mesh's unit along the normal, in metres.
    float scale = abs(determinant(hit.axes)) / max(length(hit.smoothNormal * mat3(cofactors(hit.axes))), 1e-37);
    extras.thickness = stored.thickness * scale * sampleExtra(resolve, hit, flags, TEXTURE_THICKNESS, white).g;
    extras.absorption = stored.absorption;
  }
  if (has(flags, MATERIAL_DIFFUSE_TRANSMISSION)) {
    extras.diffuseTransmission =
        stored.diffuseTransmission * sampleExtra(resolve, hit, flags, TEXTURE_DIFFUSE_TRANSMISSION, white).a;
    extras.diffuseTransmissionColor = stored.diffuseTransmissionColor *
                                      sampleExtra(resolve, hit, flags, TEXTURE_DIFFUSE_TRANSMISSION_COLOR, white).rgb;
  }
  if (has(flags, MATERIAL_IRIDESCENCE)) {
    extras.iridescence = stored.iridescence * sampleExtra(resolve, hit, flags, TEXTURE_IRIDESCENCE, white).r;
    extras.filmIor = stored.filmIor;
    extras.filmThickness = mix(stored.filmThickness.x, stored.filmThickness.y,
                               sampleExtra(resolve, hit, flags, TEXTURE_FILM_THICKNESS, white).g);
  }
  if (has(flags, MATERIAL_ANISOTROPY)) {
    vec3 texel = sampleExtra(resolve, hit, flags, TEXTURE_ANISOTROPY, vec4(1.0, 0.5, 1.0, 1.0)).rgb;
    extras.hair = stored.hair != 0u;
    vec2 rotation = stored.anisotropyRotation;
    vec3 direction = frame * vec3(mat2(rotation, -rotation.y, rotation.x) * (texel.xy * 2.0 - 1.0), 0.0);
    extras.anisotropy = stored.anisotropy * texel.b;
    extras.anisotropyDirection = safeNormalize(direction - surface.normal * dot(direction, surface.normal) +
                                               1e-6 * basisAround(surface.normal)[0]);
  }
  return extras;
}

#endif
