#include "scene/texels.hpp"

#include <algorithm>

#include "scene/paged_bitmap.hpp"

namespace kerare {
namespace {

template <typename Value>
Value interpolate(const std::vector<Value>& values, uvec3 corners, vec3 weights) {
  return values[corners.x] * weights.x + values[corners.y] * weights.y + values[corners.z] * weights.z;
}

std::size_t wrapTexel(float texel, unsigned size, Texture::Wrap wrap) {
  const auto side = static_cast<float>(size);
  if (wrap != Texture::Wrap::Clamp) {
    const float period = wrap == Texture::Wrap::Mirror ? 2 * side : side;
    texel -= std::floor(texel / period) * period;
    if (texel >= side) texel = period - 1 - texel;
  }
  return texel > 0 ? static_cast<std::size_t>(std::min(texel, side - 1)) : 0;
}

}  // namespace

vec4 sampleTexture(const Texture& texture, const Geometry& geometry, uvec3 corners, vec3 weights) {
  if (!texture.bitmap) return vec4(1);
  const std::vector<vec2>& uvs = texture.uvSet == 1 && !geometry.uv1.empty() ? geometry.uv1 : geometry.uv0;
  return sampleTexture(texture, uvs.empty() ? vec2(0) : interpolate(uvs, corners, weights));
}

vec4 sampleTexture(const Texture& texture, vec2 uv) {
  const Bitmap& bitmap = inFullDetail(*texture.bitmap);
  if (texture.rotation != 0 || texture.offset != Texture().offset || texture.scale != Texture().scale)
    uv = uvMatrix(texture) * vec3(uv, 1);
  const auto texelAt = [&](vec2 texel) {
    const std::uint8_t* bytes = &bitmap.rgba[4 * (wrapTexel(texel.y, bitmap.height, texture.wrapV) * bitmap.width +
                                                  wrapTexel(texel.x, bitmap.width, texture.wrapU))];
    return vec4(bytes[0], bytes[1], bytes[2], bytes[3]) / 255.0F;
  };
  const vec2 at = uv * vec2(bitmap.width, bitmap.height);
  if (texture.magnify == Texture::Filter::Nearest) return texelAt(glm::floor(at));
  const vec2 first = glm::floor(at - 0.5F);
  const vec2 share = at - 0.5F - first;
  return glm::mix(glm::mix(texelAt(first), texelAt(first + vec2(1, 0)), share.x),
                  glm::mix(texelAt(first + vec2(0, 1)), texelAt(first + 1.0F), share.x), share.y);
}

float sampleAlpha(const Material& material, const Geometry& geometry, uvec3 corners, vec3 weights) {
  const float ofVertices = geometry.colors.empty() ? 1 : interpolate(geometry.colors, corners, weights).w;
  return material.alpha * ofVertices * sampleTexture(material.baseColorTexture, geometry, corners, weights).w;
}

}  // namespace kerare
