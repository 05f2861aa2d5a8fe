// Flat things that face +Z, and a view in which a metre is 16 pixels.
#pragma once

#include "support/rendering.hpp"

namespace kerare::test {

/// A square with the whole of a texture on it, upright.
inline MeshData sheetOf(float half = 1) {
  return {.positions = {-half, half, 0, -half, -half, 0, half, -half, 0, half, half, 0},
          .uv0 = {0, 0, 0, 1, 1, 1, 1, 0},
          .indices = {0, 1, 2, 0, 2, 3}};
}

/// It gives off the bitmap's own colours.
inline Material screenOf(std::shared_ptr<const Bitmap> bitmap) {
  Material material = glowing({1, 1, 1});
  material.emissiveTexture = {std::move(bitmap), Texture::Wrap::Clamp, Texture::Wrap::Clamp};
  return material;
}

inline Bitmap filledBitmap(unsigned width, unsigned height, glm::u8vec4 texel) {
  Bitmap bitmap{width, height};
  for (unsigned i = 0; i < width * height; ++i) bitmap.rgba.insert(bitmap.rgba.end(), &texel.x, &texel.x + 4);
  return bitmap;
}

/// X and Y from -2 to 2, without perspective.
inline Shot frontShot() {
  Shot shot = shotOf({0, 0, 8}, {}, 64);
  shot.camera.height = 4;
  return shot;
}

/// The colour at a place of that view.
inline vec3 seenAt(const Picture& picture, double x, double y) {
  return pixel(picture, static_cast<unsigned>(32 + 16 * x), static_cast<unsigned>(32 - 16 * y));
}

inline constexpr Quat halfTurn{0, 1, 0, 0};

}  // namespace kerare::test
