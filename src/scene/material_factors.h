// The numbers of a material that shaders read as they are. Each is a row of the material's table of fields, a member of
// GpuMaterialExtras with the same name, and the copy from the one to the other. GLSL includes this too.
#ifndef KERARE_SCENE_MATERIAL_FACTORS_H
#define KERARE_SCENE_MATERIAL_FACTORS_H

// clang-format off
#define MATERIAL_FACTORS(ROW) \
  ROW(specular, "specular", ranges::share, "", "A factor on all that a dielectric reflects.", clamped) \
  ROW(clearcoat, "clearcoat", ranges::share, "", "How much of a clear varnish lies on top.", clamped) \
  ROW(clearcoatRoughness, "clearcoat_roughness", ranges::share, "", "Of that varnish.", clamped) \
  ROW(clearcoatNormalScale, "clearcoat_normal_scale", ranges::normalScale, "", \
      "A factor on the bumps of its normal texture.", clamped) \
  ROW(sheenRoughness, "sheen_roughness", ranges::share, "", "Of the fibres that give the sheen.", clamped) \
  ROW(transmission, "transmission", ranges::share, "", "The share of light that passes, as through glass.", clamped) \
  ROW(thickness, "thickness", (FieldRange{0, 1e12}), "", "In the mesh's units; 0 for a thin wall.", clamped) \
  ROW(dispersion, "dispersion", (FieldRange{0, 100}), "", "20 over the Abbe number.", clamped) \
  ROW(diffuseTransmission, "diffuse_transmission", ranges::share, "", \
      "The share of diffuse light that leaves on the far side.", clamped) \
  ROW(iridescence, "iridescence", ranges::share, "", "How much of a thin film lies on top.", clamped) \
  ROW(irisDepth, "iris_depth", ranges::share, "", \
      "Above 0 it is an eye, whose iris lies this many of its own radii behind a refracting cornea.", clamped) \
  ROW(irisRadius, "iris_radius", (FieldRange{1e-3, 1e3}), "", \
      "In texture coordinates, around the pupil at (0.5, 0.5).", clamped)
// clang-format on

#endif
