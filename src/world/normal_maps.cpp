#include "world/normal_maps.hpp"

#include <algorithm>
#include <array>

#include "core/math.hpp"

namespace kerare {
namespace {

template <typename Test>
bool holdsForEveryTexel(const Bitmap& bitmap, const Test& test) {
  for (std::size_t i = 0; i < bitmap.rgba.size(); i += 4) {
    if (!test(ivec4(bitmap.rgba[i], bitmap.rgba[i + 1], bitmap.rgba[i + 2], bitmap.rgba[i + 3]))) return false;
  }
  return true;
}

}  // namespace

// No whole normal map looks like any of these, since its blue is over half.
std::optional<uvec2> findTwoChannels(const Bitmap& map) {
  // What lossy codecs leave of a constant.
  constexpr int tolerance = 24;
  const bool noBlue = holdsForEveryTexel(map, [](ivec4 t) { return t.b < tolerance; });
  const bool grey =
      holdsForEveryTexel(map, [](ivec4 t) { return std::abs(t.r - t.g) + std::abs(t.b - t.g) < tolerance; });
  const bool noRed = holdsForEveryTexel(map, [](ivec4 t) { return t.r < tolerance || t.r > 255 - tolerance; });
  if (!noBlue && !grey && !noRed) return std::nullopt;
  const bool usesAlpha = !holdsForEveryTexel(map, [](ivec4 t) { return t.a > 255 - tolerance; });
  if (usesAlpha && noRed) return uvec2(3, 1);
  if (usesAlpha && grey) return uvec2(0, 3);
  return noBlue ? std::optional(uvec2(0, 1)) : std::nullopt;
}

std::optional<Bitmap> withThirdChannel(const Bitmap& normals) {
  const auto channels = findTwoChannels(normals);
  if (!channels) return std::nullopt;
  Bitmap whole = normals;
  for (std::size_t i = 0; i < whole.rgba.size(); i += 4) {
    const std::uint8_t x = normals.rgba[i + channels->x];
    const std::uint8_t y = normals.rgba[i + channels->y];
    const vec2 lean = vec2(x, y) / 127.5F - 1.0F;
    const auto z = static_cast<std::uint8_t>(128 + 127.5F * std::sqrt(std::max(1 - glm::dot(lean, lean), 0.0F)));
    std::ranges::copy(std::array<std::uint8_t, 4>{x, y, z, 255}, &whole.rgba[i]);
  }
  return whole;
}

}  // namespace kerare
