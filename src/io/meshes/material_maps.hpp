#pragma once

#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <optional>

#include "io/meshes/omissions.hpp"
#include "kerare/material.hpp"

namespace kerare {

/// One number for each texel of a picture. It is unused without a bitmap.
struct ScalarMap {
  enum class Channel { Red, Green, Blue, Alpha, Luminance };

  Texture texture{};
  /// By default the luminance; for opacity, the alpha of a picture that has any.
  std::optional<Channel> channel{};
  /// What each of its values from 0 to 255 stands for.
  std::array<std::uint8_t, 256> table = identity();

  static std::array<std::uint8_t, 256> identity();
  /// `meaning` turns a value from 0 to 1 into another.
  void remap(const std::function<float(float)>& meaning);
};

/// The maps of formats that keep each in a picture of its own. A bitmap with no texels counts as none.
struct MaterialMaps {
  ScalarMap opacity, roughness, metallic;
  ScalarMap bump;  ///< of heights or of normals, which the picture itself tells
};

/// Packs such maps into the textures of glTF. Materials that share the maps share the results.
class MapPacker {
 public:
  /// Also drops textures that have no texels, and sets the alpha mode by `alpha` and the colour's texture.
  void apply(Material& material, MaterialMaps maps, Omissions& omissions);

 private:
  using Source = std::tuple<const Bitmap*, ScalarMap::Channel, std::array<std::uint8_t, 256>>;
  enum class Packing { ColorAndAlpha, RoughnessAndMetal, Normals };

  static Source sourceOf(const ScalarMap& map);
  Texture pack(Packing packing, const ScalarMap& first, const ScalarMap& second, Omissions& omissions);
  Material::AlphaMode alphaModeOf(const std::shared_ptr<const Bitmap>& color);

  std::map<std::tuple<Packing, Source, Source>, std::shared_ptr<const Bitmap>> packed_;
  std::map<std::shared_ptr<const Bitmap>, Material::AlphaMode> alphaModes_;
  std::size_t packedBytes_ = 0;
};

/// Phong's exponent n is as wide as a microfacet lobe with alpha² = 2 / (n + 2) (Walter et al. 2007).
inline float roughnessOfExponent(float exponent) { return std::pow(2 / (std::max(exponent, 0.0F) + 2), 0.25F); }

}  // namespace kerare
