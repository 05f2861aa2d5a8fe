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
  void decode();

 private:
  struct Source {
    Json image;
    Bytes owned;
    ByteSpan bytes;
    std::shared_ptr<Bitmap> bitmap;  // null for a picture that cannot be had
  };

  std::shared_ptr<Bitmap> open(const Json& index);

  Document& document_;
  std::map<uint, Source> sources_;
};

}  // namespace kerare::gltf
