#include "world/layer_gaps.hpp"

#include <algorithm>
#include <map>

#include "core/convert.hpp"
#include "core/parallel.hpp"
#include "scene/texels.hpp"
#include "world/surface_points.hpp"

namespace kerare {
namespace {

constexpr std::size_t raysOfAnInstance = 128;
constexpr std::size_t maxInstances = 2048;
// Of its radius. The coarsest levels are off by about this much.
constexpr double widestGap = 0.03;
// Fewer rays than this only graze where two things cross.
constexpr std::size_t raysOfALayer = raysOfAnInstance / 8;
constexpr int gridSide = 16;

/// Through a point of an instance, as far behind it as in front.
struct LayerRay {
  dvec3 middle, reach;
  vec3 color;
  uint owner;
};

/// About as a display shows it. Nothing where the surface is cut out.
std::optional<vec3> lookOf(const Instance& instance, const Material& material, uint triangle, vec3 weights) {
  const Geometry& geometry = *instance.geometry;
  const uint* first = &geometry.indices[std::size_t{3} * triangle];
  const uvec3 corners(first[0], first[1], first[2]);
  if (material.alphaMode != Material::AlphaMode::Opaque && sampleAlpha(material, geometry, corners, weights) < 0.5F)
    return std::nullopt;
  const vec3 tint = toGlm(material.baseColor) * (geometry.colors.empty() ? vec3(1) : vec3(geometry.colors[corners.x]));
  const vec3 glow = glm::min(toGlm(material.emissive) * material.emissiveStrength, 1.0F);
  return glm::sqrt(glm::max(tint, 0.0F)) * vec3(sampleTexture(material.baseColorTexture, geometry, corners, weights)) +
         glow * vec3(sampleTexture(material.emissiveTexture, geometry, corners, weights));
}

dmat3 trianglePositions(const Geometry& geometry, uint triangle) {
  const uint* corners = &geometry.indices[std::size_t{3} * triangle];
  return {geometry.positions[corners[0]], geometry.positions[corners[1]], geometry.positions[corners[2]]};
}

std::vector<LayerRay> raysFrom(const Instance& instance, const Material& material, uint owner) {
  std::vector<LayerRay> rays;
  const dmat3 worldFromNormal = glm::transpose(glm::inverse(dmat3(instance.worldFromObject)));
  const double reach = widestGap * instance.bounds().radius();
  for (const auto& [triangle, weights] : spreadPoints(*instance.geometry, raysOfAnInstance)) {
    const dmat3 p = trianglePositions(*instance.geometry, triangle);
    const dvec3 normal = normalizeOr(worldFromNormal * glm::cross(p[1] - p[0], p[2] - p[0]), dvec3(0));
    if (const auto color = lookOf(instance, material, triangle, weights))
      rays.push_back({instance.worldFromObject * dvec4(p * dvec3(weights), 1), normal * reach, *color, owner});
  }
  return rays;
}

/// Rays in a mesh's own space, listed in the cells of a grid over it.
class RayGrid {
 public:
  explicit RayGrid(const Box& bounds)
      : low_(bounds.low), cellsPerUnit_(dvec3(gridSide) / glm::max(bounds.high - bounds.low, 1e-30)) {}

  void add(uint ray, const Box& box) {
    forEachCell(box, [&](std::vector<uint>& cell) { cell.push_back(ray); });
  }

  template <typename Visit>
  void forEachCell(const Box& box, const Visit& visit) {
    const auto cellOf = [&](dvec3 point) {
      return ivec3(glm::clamp((point - low_) * cellsPerUnit_, 0.0, gridSide - 1.0));
    };
    const ivec3 first = cellOf(box.low);
    const ivec3 last = cellOf(box.high);
    for (int z = first.z; z <= last.z; ++z) {
      for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) visit(cells_[static_cast<uint>((z * gridSide + y) * gridSide + x)]);
      }
    }
  }

 private:
  dvec3 low_, cellsPerUnit_;
  std::vector<std::vector<uint>> cells_{std::size_t{gridSide} * gridSide * gridSide};
};

/// The weights of the triangle's corners, and how far along the ray from -1 to 1, if that crosses it nearly head on
/// (Möller and Trumbore 1997, "Fast, Minimum Storage Ray/Triangle Intersection"). Surfaces that face each other, as a
/// crate's and a floor's do, are hidden and so no layers.
std::optional<std::pair<vec3, double>> crossing(const LayerRay& ray, const dmat3& p) {
  const dvec3 normal = glm::cross(p[1] - p[0], p[2] - p[0]);
  const double facing = glm::dot(normal, ray.reach);
  if (!(facing * facing > 0.8 * glm::dot(normal, normal) * glm::dot(ray.reach, ray.reach))) return std::nullopt;
  const double along = glm::dot(normal, p[0] - ray.middle) / facing;
  if (std::abs(along) > 1 || std::abs(along) < 1e-4 || (facing < 0 && along > 0)) return std::nullopt;
  const dvec3 around = glm::cross(ray.middle - p[0], ray.reach) / facing;
  const dvec2 weights(-glm::dot(p[2] - p[0], around), glm::dot(p[1] - p[0], around));
  if (weights.x < 0 || weights.y < 0 || weights.x + weights.y > 1) return std::nullopt;
  return std::pair(vec3(1 - weights.x - weights.y, weights), along);
}

/// For each owner of rays: the gaps, in the world, at which they find another colour on the target.
std::map<uint, std::vector<double>> castAt(const Instance& target, const Material& material,
                                           const std::vector<LayerRay>& rays) {
  const Geometry& geometry = *target.geometry;
  const dmat4 objectFromWorld = glm::inverse(target.worldFromObject);
  std::vector<LayerRay> local = rays;
  RayGrid grid(geometry.bounds);
  for (uint i = 0; i < local.size(); ++i) {
    LayerRay& ray = local[i];
    ray.middle = objectFromWorld * dvec4(ray.middle, 1);
    ray.reach = dmat3(objectFromWorld) * ray.reach;
    if (geometry.bounds.distanceTo(ray.middle) <= glm::length(ray.reach))
      grid.add(i, {ray.middle - glm::abs(ray.reach), ray.middle + glm::abs(ray.reach)});
  }
  std::vector<double> nearest(rays.size(), 2);
  for (uint triangle = 0; triangle < geometry.triangleCount(); ++triangle) {
    const dmat3 p = trianglePositions(geometry, triangle);
    grid.forEachCell({glm::min(p[0], glm::min(p[1], p[2])), glm::max(p[0], glm::max(p[1], p[2]))},
                     [&](const std::vector<uint>& cell) {
                       for (const uint i : cell) {
                         const auto hit = crossing(local[i], p);
                         const auto color = hit ? lookOf(target, material, triangle, hit->first) : std::nullopt;
                         if (color && maxComponent(glm::abs(*color - rays[i].color)) > 0.2F)
                           nearest[i] = std::min(nearest[i], std::abs(hit->second));
                       }
                     });
  }
  std::map<uint, std::vector<double>> gaps;
  for (std::size_t i = 0; i < rays.size(); ++i) {
    if (nearest[i] <= 1) gaps[rays[i].owner].push_back(nearest[i] * glm::length(rays[i].reach));
  }
  return gaps;
}

}  // namespace

LayerGaps findLayerGaps(std::span<const Instance* const> instances, const Table<Material>& materials) {
  std::vector<const Instance*> largest(instances.begin(), instances.end());
  std::ranges::stable_sort(largest, std::greater(),
                           [](const Instance* instance) { return instance->bounds().radius(); });
  largest.resize(std::min(largest.size(), maxInstances));
  std::vector<std::vector<LayerRay>> rays(largest.size());
  std::vector<Box> boxes(largest.size());
  parallelFor(largest.size(), [&](std::size_t i) {
    rays[i] = raysFrom(*largest[i], materials[largest[i]->material], static_cast<uint>(i));
    boxes[i] = largest[i]->bounds();
  });

  std::vector<std::map<uint, std::vector<double>>> found(largest.size());
  parallelFor(largest.size(), [&](std::size_t target) {
    std::vector<LayerRay> near;
    for (std::size_t owner = 0; owner < largest.size(); ++owner) {
      if (boxes[target].distanceTo(boxes[owner].center()) > (1 + widestGap) * boxes[owner].radius()) continue;
      const std::size_t before = near.size();
      std::ranges::copy_if(rays[owner], std::back_inserter(near), [&](const LayerRay& ray) {
        return boxes[target].distanceTo(ray.middle) <= glm::length(ray.reach);
      });
      if (near.size() - before < raysOfALayer) near.resize(before);
    }
    found[target] = castAt(*largest[target], materials[largest[target]->material], near);
  });

  LayerGaps gaps;
  for (std::size_t target = 0; target < largest.size(); ++target) {
    for (auto& [owner, widths] : found[target]) {
      if (widths.size() < raysOfALayer) continue;
      // Nearly the narrowest: where two layers join, the gap is 0.
      std::ranges::sort(widths);
      for (const Instance* layer : {largest[target], largest[owner]}) {
        const double scale = maxComponent(scalesOf(layer->worldFromObject));
        const auto gap = static_cast<float>(widths[widths.size() / 8] / scale);
        float& known = gaps.try_emplace(layer->geometry.get(), gap).first->second;
        known = std::min(known, gap);
      }
    }
  }
  return gaps;
}

}  // namespace kerare
