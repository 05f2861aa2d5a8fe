#pragma once

// Single pixels of a picture in any format, for putting one together from others.

#include <cmath>

#include "core/math.hpp"
#include "kerare/picture.hpp"

namespace kerare {

/// Calls `visit` with each of a picture's arrays, of which one holds its pixels.
template <typename Visit>
void forEachPixelArray(const Visit& visit) {
  visit(&Picture::srgb8), visit(&Picture::linear), visit(&Picture::hdr10), visit(&Picture::srgb16);
}

/// One of another size in the same format, all zeros.
inline Picture blankLike(const Picture& model, uvec2 size) {
  Picture blank{size.x, size.y, model.format};
  forEachPixelArray([&](auto array) {
    if (!(model.*array).empty()) (blank.*array).resize(std::size_t{4} * size.x * size.y);
  });
  return blank;
}

/// The stored values, from 0 to 1 unless they are linear, and multiplied by alpha.
inline vec4 loadPixel(const Picture& picture, uvec2 at) {
  const std::size_t first = 4 * (std::size_t{at.y} * picture.width + at.x);
  vec4 color(0);
  forEachPixelArray([&]<typename Value>(std::vector<Value> Picture::* array) {
    if ((picture.*array).empty()) return;
    const Value* values = &(picture.*array)[first];
    color = vec4(values[0], values[1], values[2], values[3]);
    if constexpr (std::is_integral_v<Value>) {
      color /= static_cast<float>(std::numeric_limits<Value>::max());
      color = vec4(vec3(color) * color.a, color.a);
    }
  });
  return color;
}

inline void storePixel(Picture& picture, uvec2 at, vec4 color) {
  const std::size_t first = 4 * (std::size_t{at.y} * picture.width + at.x);
  forEachPixelArray([&]<typename Value>(std::vector<Value> Picture::* array) {
    if ((picture.*array).empty()) return;
    if constexpr (std::is_integral_v<Value>) {
      const vec4 straight = color.a > 0 ? vec4(vec3(color) / color.a, color.a) : vec4(0);
      color = glm::clamp(straight, 0.0F, 1.0F) * static_cast<float>(std::numeric_limits<Value>::max()) + 0.5F;
    }
    Value* values = &(picture.*array)[first];
    for (int i = 0; i < 4; ++i) values[i] = static_cast<Value>(color[i]);
  });
}

}  // namespace kerare
