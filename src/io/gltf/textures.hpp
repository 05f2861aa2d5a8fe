#pragma once

#include <map>

#include "io/gltf/document.hpp"
#include "kerare/material.hpp"

namespace kerare::gltf {

/// Hands out textures at once, and decodes their pictures later and together.
class Textures {
 public:
  explicit Textures(Document& document) : document_(document) {}

  /// The texture that a material's textureInfo object names. Its bitmap has no texels until `decode`.
  Texture read(const Json& info);
  /// A texture whose green is the roughness that `factor` times the alpha of `glossiness` stands for.
  Texture roughnessFrom(Texture glossiness, float factor);
  /// A picture that turns out not to be readable here is left without texels.
  void decode();

 private:
  struct Source {
    Json image;
    Bytes owned;
    ByteSpan bytes;
    std::shared_ptr<Bitmap> bitmap;  // null for a picture that cannot be had
  };

  using Glossiness = std::pair<std::shared_ptr<const Bitmap>, float>;

  std::shared_ptr<Bitmap> open(const Json& index);

  Document& document_;
  std::map<uint, Source> sources_;
  std::map<Glossiness, std::shared_ptr<Bitmap>> roughness_;
};

}  // namespace kerare::gltf
