#include "scene/cloth_model.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <map>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/table.hpp"

namespace kerare {
namespace {

void findParticles(const Geometry& geometry, ClothModel& model) {
  const std::size_t count = geometry.positions.size();
  std::vector<vec3> places = geometry.positions;
  for (vec3& place : places) place += 0.0F;  // -0 is 0
  std::vector<uint> placeOf(count);
  const std::size_t particles = meshopt_generateVertexRemap(
      placeOf.data(), geometry.indices.data(), geometry.indices.size(), places.data(), count, sizeof(vec3));
  if (particles > limits::clothParticles)
    failUsage("a cloth may have {} vertices, and this mesh has {}", limits::clothParticles, particles);

  const double tolerance = 1e-5 * geometry.bounds.radius();
  const auto isPinned = [&](vec3 position) {
    return std::ranges::any_of(model.cloth.pins, [&](const Bounds& box) {
      return Box{toGlm(box.low), toGlm(box.high)}.distanceTo(position) <= tolerance;
    });
  };
  std::vector<uint> particleAt(particles, noIndex);
  for (const bool pinned : {true, false}) {
    for (uint vertex = 0; vertex < count; ++vertex) {
      if (particleAt[placeOf[vertex]] != noIndex || isPinned(places[vertex]) != pinned) continue;
      particleAt[placeOf[vertex]] = static_cast<uint>(model.vertexOf.size());
      model.vertexOf.push_back(vertex);
    }
    if (pinned) (model.pins = geometry).selectVertices(model.vertexOf);
  }
  model.pins.indices.clear();
  for (const uint place : placeOf) model.particleOf.push_back(particleAt[place]);
}

/// How near two far corners come when their triangles fold by `degrees` about the edge between them.
float foldedShare(vec3 start, vec3 end, vec3 a, vec3 b, float degrees) {
  const vec3 axis = normalizeOr(end - start, vec3(1, 0, 0));
  const vec2 heights(glm::length(glm::cross(a - start, axis)), glm::length(glm::cross(b - start, axis)));
  const float squared = std::pow(glm::dot(a - b, axis), 2.0F) + glm::dot(heights, heights) +
                        2 * heights.x * heights.y * std::cos(glm::radians(degrees));
  return degrees < 180 ? std::min(std::sqrt(std::max(squared, 0.0F)) / (glm::distance(a, b) + 1e-30F), 1.0F) : 0;
}

std::vector<ClothModel::Link> findLinks(const Geometry& geometry, ClothModel& model) {
  const auto at = [&](uint particle) { return geometry.positions[model.vertexOf[particle]]; };
  std::vector<ClothModel::Link> links;
  std::map<std::pair<uint, uint>, uint> farCorners;
  model.faces.resize(model.vertexOf.size());
  for (std::size_t i = 0; i < geometry.indices.size(); ++i) {
    const auto corner = [&](std::size_t k) { return model.particleOf[geometry.indices[i - i % 3 + (i + k) % 3]]; };
    const auto [a, b, far] = std::tuple(corner(0), corner(1), corner(2));
    model.faces[a] = {b, far};
    const auto [known, isNew] = farCorners.try_emplace(std::minmax(a, b), far);
    if (isNew && a != b) links.push_back({a, b, false, 0});
    if (!isNew && known->second != far)
      links.push_back(
          {known->second, far, true, foldedShare(at(a), at(b), at(known->second), at(far), model.cloth.bendLimit)});
  }
  return links;
}

}  // namespace

ClothModel makeClothModel(const Geometry& geometry, const Cloth& cloth) {
  ClothModel model{.cloth = cloth};
  findParticles(geometry, model);
  std::vector<ClothModel::Link> left = findLinks(geometry, model);
  const std::size_t pinned = model.pins.positions.size();
  std::erase_if(left, [&](const ClothModel::Link& link) { return std::max(link.a, link.b) < pinned; });
  // Folds first, so that the edges have the last word.
  std::ranges::stable_partition(left, &ClothModel::Link::spansFold);
  while (!left.empty()) {
    std::vector<bool> taken(model.vertexOf.size());
    std::vector<ClothModel::Link> later;
    for (const ClothModel::Link& link : left) {
      const bool fits = !taken[link.a] && !taken[link.b] && link.spansFold == left[0].spansFold;
      (fits ? model.links : later).push_back(link);
      if (fits) taken[link.a] = taken[link.b] = true;
    }
    model.groupEnds.push_back(static_cast<uint>(model.links.size()));
    left = std::move(later);
  }
  return model;
}

}  // namespace kerare
