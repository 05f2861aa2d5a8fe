// The fields of materials and of their layers.

#include "core/limits.hpp"
#include "scene/fields.hpp"
#include "scene/material.hpp"
#include "scene/material_factors.h"

namespace kerare {
namespace {

/// glTF files hold factors that are out of range, and a material that came from one can be set again.
constexpr FieldTraits clamped{.clamped = true};

FieldTable<Material> withTextures(FieldTable<Material> table) {
  for (const TextureRole& role : textureRoles) table.emplace_back(role.member, role.key, role.help);
  return table;
}

}  // namespace

#define MATERIAL_ROW(member, key, range, unit, help, traits) {&Material::member, key, range, unit, help, traits},

template <>
const FieldTable<Material>& fieldsOf() {
  static const FieldTable<Material> table = withTextures({
      {&Material::baseColor, "base_color", ranges::vast, "", "More than 1 counts as 1.", clamped},
      {&Material::alpha, "alpha", ranges::share, "", "Its coverage, unless it is opaque.", clamped},
      {&Material::metallic, "metallic", ranges::share, "", "0 for a dielectric and 1 for a metal.", clamped},
      {&Material::roughness, "roughness", ranges::share, "", "0 for a mirror.", clamped},
      {&Material::emissive, "emissive", ranges::vast, "cd/m²", "The light that it gives off.", clamped},
      {&Material::emissiveStrength, "emissive_strength", ranges::vast, "", "A factor on that.", clamped},
      {&Material::normalScale, "normal_scale", ranges::normalScale, "", "A factor on the bumps of the normal texture.",
       clamped},
      {&Material::occlusionStrength, "occlusion_strength", ranges::share, "",
       "How much of the occlusion texture counts.", clamped},
      {&Material::alphaMode,
       "alpha_mode",
       {"opaque", "mask", "blend", "dither"},
       "TAA or a still's samples resolve a dither."},
      {&Material::alphaCutoff, "alpha_cutoff", ranges::amount, "", "A mask cuts out what has less alpha.", clamped},
      {&Material::doubleSided, "double_sided", "Its back is drawn too."},
      {&Material::unlit, "unlit", "The base colour is shown as it is."},
      {&Material::ior, "ior", {0, 1e6}, "", "The index of refraction; 0 stands for an infinite one.", clamped},
      MATERIAL_FACTORS(MATERIAL_ROW){&Material::specularColor, "specular_color", ranges::vast, "",
                                     "Tints what a dielectric reflects when seen head on.", clamped},
      {&Material::sheenColor, "sheen_color", ranges::vast, "", "Of the sheen of cloth. More than 1 counts as 1.",
       clamped},
      {&Material::attenuationDistance,
       "attenuation_distance",
       {1e-12, ranges::endless.high},
       "m",
       "After this much of its volume, white light has become `attenuation_color`.",
       clamped},
      {&Material::attenuationColor, "attenuation_color", ranges::share, "", "See `attenuation_distance`.", clamped},
      {&Material::diffuseTransmissionColor, "diffuse_transmission_color", ranges::share, "",
       "Tints the diffuse light that passes.", clamped},
      {&Material::iridescenceIor, "iridescence_ior", {1, 10}, "", "The film's index of refraction.", clamped},
      {&Material::iridescenceThicknessMinimum,
       "iridescence_thickness_minimum",
       {0, 1e5},
       "nm",
       "Of the film, where its texture is 0.",
       clamped},
      {&Material::iridescenceThicknessMaximum,
       "iridescence_thickness_maximum",
       {0, 1e5},
       "nm",
       "Of the film, where its texture is 1 or there is none.",
       clamped},
      {&Material::anisotropyStrength, "anisotropy_strength", ranges::share, "", "How far highlights are drawn out.",
       clamped},
      {&Material::anisotropyRotation,
       "anisotropy_rotation",
       {-360, 360},
       "degrees",
       "Their direction, from the tangent towards the bitangent. In C++ it is in radians.",
       {.clamped = true, .radians = true}},
      {&Material::scattering, "scattering", ranges::finiteAmount, "m",
       "The mean distance that each colour travels under the surface."},
      {&Material::hair, "hair", "Shades hair cards as fibres that run along the texture's V."},
      {&Material::translucency, "translucency", ranges::share, "",
       "It is a leaf, whose far side glows with this share of its colour. Needs a material without emission or "
       "extensions.",
       clamped},
      {&Material::heightDepth,
       "height_depth",
       {0, 1e6},
       "m",
       "From the top of the height texture's relief to its bottom.",
       clamped},
      {&Material::displacement,
       "displacement",
       {-1e6, 1e6},
       "",
       "How far the height texture moves the surface from black to white, in the mesh's units. With 0 it is a relief."},
      {&Material::displacementMidlevel, "displacement_midlevel", ranges::share, "",
       "The value of that texture which leaves the surface where it is."},
      {&Material::displacementTriangles,
       "displacement_triangles",
       {1, limits::displacedTriangles},
       "",
       "The most that a displaced mesh is cut into."},
  });
  return table;
}

template <>
const FieldTable<Layer>& fieldsOf() {
  static const FieldTable<Layer> table{
      {&Layer::baseColor, "base_color", ranges::vast, "", "More than 1 counts as 1."},
      {&Layer::metallic, "metallic", ranges::share, "", "As for a material."},
      {&Layer::roughness, "roughness", ranges::share, "", "As for a material."},
      {&Layer::normalScale, "normal_scale", ranges::normalScale, "", "A factor on the bumps of its normal texture."},
      {&Layer::baseColorTexture, "base_color_texture", "Tiles that are projected along the mesh's axes."},
      {&Layer::normalTexture, "normal_texture", "The same for its bumps."},
      {&Layer::size, "size", {9e-7, 1e6}, "m", "Across one of those tiles."},
      {&Layer::amount, "amount", ranges::share, "", "How much it covers."},
      {&Layer::maskTexture, "mask_texture", "Its red multiplies the amount. It follows the mesh's first UV set."},
      {&Layer::heights,
       "heights",
       ranges::anySign,
       "m",
       "Above the object's origin, between which it lies.",
       {.interval = true}},
      {&Layer::slopes, "slopes", ranges::halfTurn, "degrees", "From level, between which it lies.", {.interval = true}},
      {&Layer::heightBlend, "height_blend", ranges::amount, "m", "Over which it fades at those heights."},
      {&Layer::slopeBlend, "slope_blend", ranges::halfTurn, "degrees", "Over which it fades at those slopes."},
  };
  return table;
}

}  // namespace kerare
