#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "kerare/export.hpp"
#include "kerare/math.hpp"
#include "kerare/shader.hpp"
#include "kerare/texture.hpp"

namespace kerare {

/// What covers a material in places, as moss does a rock and grass a terrain.
struct Layer {
  Color baseColor{1, 1, 1};
  float metallic = 0;
  float roughness = 0.9F;
  float normalScale = 1;
  /// Projected along the mesh's axes, so they need no texture coordinates.
  std::shared_ptr<const Bitmap> baseColorTexture{}, normalTexture{};
  float size = 1;  ///< metres across one tile of those

  float amount = 1;                             ///< from 0 to 1: how much it covers
  std::shared_ptr<const Bitmap> maskTexture{};  ///< its red multiplies the amount; it follows UV set 0
  std::array<float, 2> heights{-1e9F, 1e9F};    ///< metres above the object's origin between which it lies
  std::array<float, 2> slopes{0, 180};          ///< the same in degrees from level
  float heightBlend = 1, slopeBlend = 10;       ///< the metres and degrees over which it fades at those borders

  bool operator==(const Layer&) const = default;
};

/// glTF's material. Each factor multiplies its texture, whose channels are glTF's. The members from `unlit` to
/// `anisotropyTexture` are the KHR_materials_ extensions, and a lone R, G or A beside a texture names its channel.
struct Material {
  /// `Dither` draws as many of a pixel's samples as alpha says: cheap and in order, for hair cards and leaves.
  enum class AlphaMode { Opaque, Mask, Blend, Dither };

  /// Values for `scattering`.
  static constexpr Color skin{0.0028F, 0.0011F, 0.0006F}, marble{0.0061F, 0.004F, 0.0028F},
      wax{0.012F, 0.007F, 0.0035F};

  std::string name{};
  Color baseColor{1, 1, 1};
  float alpha = 1;
  float metallic = 0;
  float roughness = 0.5F;
  Color emissive{};  ///< times `emissiveStrength`, in cd/m²
  float emissiveStrength = 1;
  float normalScale = 1;
  float occlusionStrength = 1;
  AlphaMode alphaMode = AlphaMode::Opaque;
  float alphaCutoff = 0.5F;
  bool doubleSided = false;
  Texture baseColorTexture{}, metallicRoughnessTexture{}, normalTexture{}, occlusionTexture{}, emissiveTexture{};

  // These are the KHR_materials_ extensions, with their names and defaults.

  bool unlit = false;  ///< the base colour is shown as it is

  /// 0 stands for an infinite index: a dielectric then reflects `specularColor` itself when seen head on.
  float ior = 1.5F;
  float specular = 1;
  Color specularColor{1, 1, 1};
  Texture specularTexture{};  ///< A
  Texture specularColorTexture{};

  float clearcoat = 0;
  float clearcoatRoughness = 0;
  float clearcoatNormalScale = 1;
  Texture clearcoatTexture{};           ///< R
  Texture clearcoatRoughnessTexture{};  ///< G
  Texture clearcoatNormalTexture{};

  Color sheenColor{};
  float sheenRoughness = 0;
  Texture sheenColorTexture{};
  Texture sheenRoughnessTexture{};  ///< A

  float transmission = 0;
  float thickness = 0;  ///< in the mesh's units; 0 for a thin wall
  /// The metres after which white light has become `attenuationColor`.
  float attenuationDistance = std::numeric_limits<float>::infinity();
  Color attenuationColor{1, 1, 1};
  float dispersion = 0;           ///< 20 over the Abbe number
  Texture transmissionTexture{};  ///< R
  Texture thicknessTexture{};     ///< G

  float diffuseTransmission = 0;
  Color diffuseTransmissionColor{1, 1, 1};
  Texture diffuseTransmissionTexture{};  ///< A
  Texture diffuseTransmissionColorTexture{};

  float iridescence = 0;
  float iridescenceIor = 1.3F;
  float iridescenceThicknessMinimum = 100, iridescenceThicknessMaximum = 400;  ///< nanometres
  Texture iridescenceTexture{};                                                ///< R
  Texture iridescenceThicknessTexture{};  ///< G, from the minimum to the maximum; without it, the maximum

  float anisotropyStrength = 0;
  float anisotropyRotation = 0;  ///< radians from the tangent towards the bitangent
  Texture anisotropyTexture{};   ///< the direction in RG, the strength in B

  // These are not glTF's.

  /// The mean metres that light of each colour travels under the surface before it leaves. An opaque material that
  /// scatters is no metal, and has none of the extensions above.
  Color scattering{};
  /// It is a sheet of fibres of the base colour, which run along V unless `anisotropyRotation` turns them.
  bool hair = false;
  /// It is a leaf, whose far side glows with this share of its base colour. That needs an opaque or masked material
  /// without emission or any of the extensions, and is far cheaper than `diffuseTransmission`.
  float translucency = 0;
  Texture heightTexture{};        ///< R, on UV set 0: a relief under the surface, from black at its bottom to white
  float heightDepth = 0.02F;      ///< metres from the top of that to its bottom
  Texture detailColorTexture{};   ///< not sRGB; twice it multiplies the base colour
  Texture detailNormalTexture{};  ///< its bumps are added to those of the normal texture
  std::vector<Layer> layers{};    ///< up to 8, each over those before it
  ShaderUse shader{};             ///< your own code, which changes what all the above gives

  /// In the mesh's units, from black to white. Unless it is 0, `heightTexture` moves the surface itself along its
  /// normals, and is no longer a relief under it.
  float displacement = 0;
  float displacementMidlevel = 0.5F;  ///< the value of the texture that leaves the surface where it is
  /// The most that a displaced mesh is cut into. It gets no finer than the texture's texels.
  unsigned displacementTriangles = 250000;

  /// Above 0 it is an eye, whose textures are projected along its gaze with the pupil at (0.5, 0.5) of UV set 0. The
  /// iris is then seen through a refracting cornea, and lies this many of its own radii behind the apex: 0.45 in
  /// people.
  float irisDepth = 0;
  float irisRadius = 0.25F;  ///< in texture coordinates

  bool operator==(const Material&) const = default;
};

}  // namespace kerare
