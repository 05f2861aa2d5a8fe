#include "io/meshes/material_maps.hpp"

#include <numeric>

#include "core/limits.hpp"
#include "core/math.hpp"
#include "core/parallel.hpp"
#include "scene/material.hpp"

namespace kerare {
namespace {

using MapChannel = ScalarMap::Channel;

// No format says how high white is. This share of the picture's width gives bumps like those that modellers show.
constexpr float bumpHeight = 1.0F / 32;

/// The texel at the middle of one of a picture of another size.
const std::uint8_t* texelAt(const Bitmap& bitmap, uvec2 texel, uvec2 size) {
  const std::size_t x = (2 * std::size_t{texel.x} + 1) * bitmap.width / (2 * std::size_t{size.x});
  const std::size_t y = (2 * std::size_t{texel.y} + 1) * bitmap.height / (2 * std::size_t{size.y});
  return &bitmap.rgba[4 * (y * bitmap.width + x)];
}

std::uint8_t valueAt(const ScalarMap& map, uvec2 texel, uvec2 size) {
  if (!map.texture.bitmap) return 255;
  const std::uint8_t* rgba = texelAt(*map.texture.bitmap, texel, size);
  const MapChannel channel = map.channel.value_or(MapChannel::Luminance);
  return map.table[channel == MapChannel::Luminance ? (54U * rgba[0] + 183U * rgba[1] + 19U * rgba[2]) >> 8U
                                                    : rgba[static_cast<int>(channel)]];
}

glm::u8vec4 normalFromHeights(const ScalarMap& heights, uvec2 texel, uvec2 size) {
  const auto at = [&](int right, int down) {
    const ivec2 other = ivec2(texel) + ivec2(right, down);
    const bool repeats = heights.texture.wrapU == Texture::Wrap::Repeat;
    return static_cast<float>(valueAt(
        heights, repeats ? (other + ivec2(size)) % ivec2(size) : glm::clamp(other, ivec2(0), ivec2(size) - 1), size));
  };
  // Sobel's filter, which hides the steps of eight bits. Green points up the picture.
  const vec2 rise(at(1, -1) + 2 * at(1, 0) + at(1, 1) - at(-1, -1) - 2 * at(-1, 0) - at(-1, 1),
                  at(-1, -1) + 2 * at(0, -1) + at(1, -1) - at(-1, 1) - 2 * at(0, 1) - at(1, 1));
  const vec3 normal = glm::normalize(vec3(-rise * vec2(size) * (bumpHeight / (8 * 255)), 1));
  return {glm::round(normal * 127.5F + 127.5F), 255};
}

/// Only a map of normals is blue, or has two channels and no blue at all.
bool holdsNormals(const Bitmap& bitmap) {
  dvec3 sum(0);
  for (std::size_t i = 0; i < bitmap.rgba.size(); i += 4)
    sum += dvec3(bitmap.rgba[i], bitmap.rgba[i + 1], bitmap.rgba[i + 2]);
  const dvec3 mean = sum / (static_cast<double>(bitmap.width) * bitmap.height);
  return mean.z >= std::max(mean.x, mean.y) + 32 || (mean.z < 8 && std::min(mean.x, mean.y) > 32);
}

bool liesAlike(Texture a, const Texture& b) {
  a.bitmap = b.bitmap;
  return a == b;
}

}  // namespace

std::array<std::uint8_t, 256> ScalarMap::identity() {
  std::array<std::uint8_t, 256> table{};
  std::iota(table.begin(), table.end(), 0);
  return table;
}

void ScalarMap::remap(const std::function<float(float)>& meaning) {
  for (std::uint8_t& entry : table)
    entry =
        static_cast<std::uint8_t>(std::lround(255 * glm::clamp(meaning(static_cast<float>(entry) / 255), 0.0F, 1.0F)));
}

MapPacker::Source MapPacker::sourceOf(const ScalarMap& map) {
  return {map.texture.bitmap.get(), map.channel.value_or(MapChannel::Luminance), map.table};
}

Texture MapPacker::pack(Packing packing, const ScalarMap& first, const ScalarMap& second, Omissions& omissions) {
  Texture texture = (first.texture.bitmap ? first : second).texture;
  if (second.texture.bitmap && !liesAlike(texture, second.texture))
    omissions.add(packing == Packing::ColorAndAlpha ? "an opacity map's own placement" : "a metal map's own placement");
  std::shared_ptr<const Bitmap>& packed = packed_[{packing, sourceOf(first), sourceOf(second)}];
  if (!packed) {
    uvec2 size(1);
    for (const Bitmap* source : {first.texture.bitmap.get(), second.texture.bitmap.get()}) {
      if (source != nullptr) size = glm::max(size, uvec2(source->width, source->height));
    }
    const auto texelOf = [&](uvec2 at) -> glm::u8vec4 {
      if (packing == Packing::Normals) return normalFromHeights(first, at, size);
      if (packing == Packing::RoughnessAndMetal) return {255, valueAt(first, at, size), valueAt(second, at, size), 255};
      if (!first.texture.bitmap) return {255, 255, 255, valueAt(second, at, size)};
      const std::uint8_t* rgb = texelAt(*first.texture.bitmap, at, size);
      return {rgb[0], rgb[1], rgb[2], valueAt(second, at, size)};
    };
    const std::size_t bytes = std::size_t{4} * size.x * size.y;
    packedBytes_ += bytes;
    if (packedBytes_ > limits::decodedBytes) failInput("its maps come to more than {} bytes", limits::decodedBytes);
    Bitmap bitmap{size.x, size.y, std::vector<std::uint8_t>(bytes)};
    parallelFor(size.y, [&](std::size_t y) {
      for (uint x = 0; x < size.x; ++x) {
        const glm::u8vec4 texel = texelOf({x, y});
        std::memcpy(&bitmap.rgba[4 * (y * size.x + x)], &texel, 4);
      }
    });
    packed = std::make_shared<const Bitmap>(std::move(bitmap));
  }
  texture.bitmap = packed;
  return texture;
}

/// A cut-out has few texels that are neither clear nor solid: those along its edges.
Material::AlphaMode MapPacker::alphaModeOf(const std::shared_ptr<const Bitmap>& color) {
  const auto [known, isNew] = alphaModes_.try_emplace(color, Material::AlphaMode::Opaque);
  if (!isNew || !color) return known->second;
  std::size_t clear = 0;
  std::size_t between = 0;
  for (std::size_t i = 3; i < color->rgba.size(); i += 4) {
    clear += color->rgba[i] < 16 ? 1 : 0;
    between += color->rgba[i] >= 16 && color->rgba[i] < 240 ? 1 : 0;
  }
  if (clear + between > 0)
    known->second = between > color->rgba.size() / 4 / 4 ? Material::AlphaMode::Blend : Material::AlphaMode::Mask;
  return known->second;
}

void MapPacker::apply(Material& material, MaterialMaps maps, Omissions& omissions) {
  const auto dropIfEmpty = [](Texture& texture) {
    if (texture.bitmap && texture.bitmap->rgba.empty()) texture = {};
  };
  for (const TextureRole& role : textureRoles) dropIfEmpty(material.*role.member);
  for (ScalarMap* map : {&maps.opacity, &maps.roughness, &maps.metallic, &maps.bump}) dropIfEmpty(map->texture);

  using AlphaMode = Material::AlphaMode;
  const auto& opacity = maps.opacity.texture.bitmap;
  if (opacity && !maps.opacity.channel) {
    // A colour's own picture is never meant to be read as grey for its opacity.
    const bool hasAlpha = alphaModeOf(opacity) != AlphaMode::Opaque || opacity == material.baseColorTexture.bitmap;
    maps.opacity.channel = hasAlpha ? MapChannel::Alpha : MapChannel::Luminance;
  }
  if (opacity && sourceOf(maps.opacity) != sourceOf({material.baseColorTexture, MapChannel::Alpha}))
    material.baseColorTexture = pack(Packing::ColorAndAlpha, {material.baseColorTexture}, maps.opacity, omissions);
  material.alphaMode = alphaModeOf(material.baseColorTexture.bitmap);
  // An alpha that nothing calls opacity may hold anything, such as gloss.
  if (!opacity && material.alphaMode == AlphaMode::Blend) material.alphaMode = AlphaMode::Mask;
  if (material.alpha < 1) material.alphaMode = AlphaMode::Blend;

  if (maps.roughness.texture.bitmap || maps.metallic.texture.bitmap)
    material.metallicRoughnessTexture = pack(Packing::RoughnessAndMetal, maps.roughness, maps.metallic, omissions);
  if (maps.roughness.texture.bitmap) material.roughness = 1;
  if (maps.metallic.texture.bitmap) material.metallic = 1;

  if (!maps.bump.texture.bitmap) return;
  if (material.normalTexture.bitmap) {
    if (material.normalTexture.bitmap != maps.bump.texture.bitmap) omissions.add("a bump map beside a normal map");
  } else {
    material.normalTexture =
        holdsNormals(*maps.bump.texture.bitmap) ? maps.bump.texture : pack(Packing::Normals, maps.bump, {}, omissions);
  }
}

}  // namespace kerare
