#include "scene/ground.hpp"

#include <algorithm>

#include "core/convert.hpp"

namespace kerare {
namespace {

Box boundsOfTerrain(const Terrain& terrain) {
  const auto [low, high] =
      terrain.heightMap ? std::ranges::minmax(terrain.heightMap->values) : std::ranges::minmax({0.0F});
  return {dvec3(-0.5, low, -0.5) * toGlm(terrain.size), dvec3(0.5, high, 0.5) * toGlm(terrain.size)};
}

}  // namespace

Ground::Ground(const Terrain& terrain)
    : heights(terrain.heightMap ? terrain.heightMap->values : std::vector<float>(4)),
      last(terrain.heightMap ? ivec2(terrain.heightMap->width, terrain.heightMap->height) - 1 : ivec2(1)),
      corner(-terrain.size.x / 2, -terrain.size.z / 2),
      spacing(-2.0F * corner / vec2(last)),
      bounds(boundsOfTerrain(terrain)) {
  for (float& height : heights) height *= static_cast<float>(terrain.size.y);
}

vec3 Ground::normal(ivec2 at) const {
  const vec3 alongX = point(at + ivec2(1, 0)) - point(at - ivec2(1, 0));
  const vec3 alongZ = point(at + ivec2(0, 1)) - point(at - ivec2(0, 1));
  return glm::normalize(vec3(-alongX.y / alongX.x, 1, -alongZ.y / alongZ.z));
}

Box restingBoxOf(const Water& water, dvec3 near) {
  const bool isOcean = water.size.x == 0;
  const dvec3 size = isOcean ? dvec3(1e9) : toGlm(water.size);
  const dvec3 top = isOcean ? dvec3(near.x, water.position.y, near.z) : toGlm(water.position);
  return {top - size * dvec3(0.5, 1, 0.5), top + size * dvec3(0.5, 0, 0.5)};
}

Box boundsOf(const Outdoors& outdoors) {
  Box box;
  if (const auto& terrain = outdoors.terrain)
    box = boundsOfTerrain(*terrain).transformed(translation(toGlm(terrain->position)));
  if (outdoors.terrain) box.low.y -= double{outdoors.terrain->depth};
  for (const Water& water : outdoors.waters) {
    const dvec3 half = toGlm(water.size) * dvec3(0.5, 0, 0.5);
    if (half.x > 0) box.add(Box{toGlm(water.position) - half, toGlm(water.position) + half});
  }
  return box;
}

}  // namespace kerare
