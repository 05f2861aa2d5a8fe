#include "stages/geometry/terrain/ground_materials.hpp"

#include "core/parallel.hpp"

namespace kerare {
namespace {

/// A texel for each square of the grid.
Texture normalTextureOf(const Ground& ground) {
  Bitmap bitmap{static_cast<uint>(ground.last.x), static_cast<uint>(ground.last.y), {}};
  bitmap.rgba.resize(std::size_t{4} * bitmap.width * bitmap.height, 255);
  parallelFor(bitmap.height, [&](std::size_t row) {
    for (std::size_t column = 0; column < bitmap.width; ++column) {
      const ivec2 at(column, row);
      const vec3 normal = glm::normalize(glm::cross(ground.point(at + ivec2(0, 1)) - ground.point(at + ivec2(1, 0)),
                                                    ground.point(at + 1) - ground.point(at)));
      const vec3 bytes = vec3(normal.x, -normal.z, normal.y) * 127.5F + 128.0F;
      for (std::size_t c = 0; c < 3; ++c)
        bitmap.rgba[4 * (row * bitmap.width + column) + c] = static_cast<std::uint8_t>(bytes[static_cast<int>(c)]);
    }
  });
  return {std::make_shared<const Bitmap>(std::move(bitmap)), Texture::Wrap::Clamp, Texture::Wrap::Clamp};
}

/// Filtered, and clamped to the edge.
vec4 bytesAt(const Bitmap& bitmap, vec2 uv) {
  const ivec2 size(bitmap.width, bitmap.height);
  const vec2 place = uv * vec2(size) - 0.5F;
  vec4 sum(0);
  for (const ivec2 corner : {ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(1, 1)}) {
    const ivec2 at = glm::clamp(ivec2(glm::floor(place)) + corner, ivec2(0), size - 1);
    const vec2 weights = glm::abs(1.0F - vec2(corner) - glm::fract(place));
    const std::uint8_t* texel = &bitmap.rgba[std::size_t{4} * static_cast<uint>(at.y * size.x + at.x)];
    sum += vec4(texel[0], texel[1], texel[2], texel[3]) * (weights.x * weights.y);
  }
  return sum;
}

/// The holes go into the alpha of the base colour, and so shadows, rays and data layers have them too.
Material withHoles(Material material, const Bitmap& holes) {
  const Bitmap* color = material.baseColorTexture.bitmap.get();
  Bitmap both{std::max(holes.width, color != nullptr ? color->width : 0),
              std::max(holes.height, color != nullptr ? color->height : 0),
              {}};
  both.rgba.resize(std::size_t{4} * both.width * both.height);
  parallelFor(both.height, [&](std::size_t row) {
    for (std::size_t column = 0; column < both.width; ++column) {
      const vec2 uv = (vec2(column, row) + 0.5F) / vec2(both.width, both.height);
      const vec4 bytes = vec4(color != nullptr ? vec3(bytesAt(*color, uv)) : vec3(255), bytesAt(holes, uv).x) + 0.5F;
      for (std::size_t c = 0; c < 4; ++c)
        both.rgba[4 * (row * both.width + column) + c] = static_cast<std::uint8_t>(bytes[static_cast<int>(c)]);
    }
  });
  material.baseColorTexture = {std::make_shared<const Bitmap>(std::move(both)), Texture::Wrap::Clamp,
                               Texture::Wrap::Clamp};
  material.alphaMode = Material::AlphaMode::Mask;
  material.alpha = 1;
  material.alphaCutoff = 0.5F;
  return material;
}

}  // namespace

std::vector<Material> groundMaterialsOf(const Terrain& terrain, const Ground& ground) {
  Material walls = terrain.material;
  walls.normalTexture = {};
  Material top = walls;
  top.normalTexture = normalTextureOf(ground);
  top.normalScale = 1;
  if (!terrain.holeTexture) return {top, walls};
  return {top, walls, withHoles(top, *terrain.holeTexture)};
}

bool hasHoleWithin(const Terrain& terrain, const Ground& ground, ivec2 first, ivec2 last) {
  if (!terrain.holeTexture) return false;
  const Bitmap& holes = *terrain.holeTexture;
  const ivec2 size(holes.width, holes.height);
  const auto texelOf = [&](ivec2 point, int aside) {
    return glm::clamp(ivec2(dvec2(point) / dvec2(ground.last) * dvec2(size)) + aside, ivec2(0), size - 1);
  };
  const ivec2 low = texelOf(first, -1);
  const ivec2 high = texelOf(last, 1);
  for (int y = low.y; y <= high.y; ++y) {
    for (int x = low.x; x <= high.x; ++x) {
      if (holes.rgba[std::size_t{4} * static_cast<uint>(y * size.x + x)] < 128) return true;
    }
  }
  return false;
}

}  // namespace kerare
