#include "stages/lighting/probes/placement.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <numeric>

#include "services/rays/host_coverage.hpp"

namespace kerare {
namespace {

constexpr double maxPatches = 160000;
constexpr uint maxTrianglesVisited = 2'000'000;
// Of a cell: so the centres of the outermost cells lie just inside the walls at the scene's bounds.
constexpr double hullMargin = 0.3;

/// An octree over a lattice of cells about `side` wide.
class Octree {
 public:
  Octree(const std::vector<Patch>& patches, const Box& bounds, double side, uint maxSites)
      : patches_(patches), maxSites_(maxSites) {
    const dvec3 extent = 2.0 * bounds.halfSize();
    counts_ = glm::max(glm::ceil(extent / side + 2 * hullMargin), 1.0);
    cell_ = glm::max(extent / (dvec3(counts_) - 2 * hullMargin), side / 2);
    low_ = bounds.center() - cell_ * dvec3(counts_) / 2.0;
    std::vector<uint> all(patches.size());
    std::iota(all.begin(), all.end(), 0U);
    visit(uvec3(0), std::bit_ceil(maxComponent(counts_)), all);
  }

  [[nodiscard]] bool fits() const { return sides_.size() <= maxSites_; }

  [[nodiscard]] std::vector<Site> sites() const {
    std::vector<Site> sites;
    for (const auto& [key, side] : sides_) {
      const uvec3 halves(key[0], key[1], key[2]);
      const bool onHull = glm::any(glm::equal(halves, uvec3(0))) || glm::any(glm::equal(halves, 2U * counts_));
      sites.push_back({low_ + cell_ * dvec3(halves) / 2.0, side * maxComponent(cell_), onHull});
    }
    return sites;
  }

 private:
  static bool touches(const Patch& patch, dvec3 center, dvec3 half) {
    return glm::all(glm::lessThanEqual(patch.box.low, center + half)) &&
           glm::all(glm::greaterThanEqual(patch.box.high, center - half)) &&
           std::abs(glm::dot(patch.normal, center - patch.point)) <= glm::dot(glm::abs(patch.normal), half);
  }

  [[nodiscard]] bool isFlat(const std::vector<uint>& near, dvec3 center, double size) const {
    const Patch& first = patches_[near[0]];
    return std::ranges::all_of(near, [&](uint index) {
      const Patch& patch = patches_[index];
      const dvec3 foot = center - patch.normal * glm::dot(patch.normal, center - patch.point);
      return std::abs(glm::dot(patch.normal, first.normal)) > 0.9 &&
             std::abs(glm::dot(first.normal, foot - first.point)) < 0.2 * size;
    });
  }

  void visit(uvec3 first, uint side, const std::vector<uint>& candidates) {
    if (!fits() || glm::any(glm::greaterThanEqual(first, counts_))) return;
    const uvec3 end = glm::min(first + side, counts_);
    const dvec3 center = low_ + cell_ * dvec3(first + end) / 2.0;
    std::vector<uint> near;
    if (side > 1) {
      // Looking beyond the cell keeps neighbours from differing much in size.
      const dvec3 reach = cell_ * (dvec3(end - first) / 2.0 + 0.4 * side);
      std::ranges::copy_if(candidates, std::back_inserter(near),
                           [&](uint index) { return touches(patches_[index], center, reach); });
    }
    const bool coarse = side > 1 && 4 * side > maxComponent(counts_);
    if (coarse || (!near.empty() && !isFlat(near, center, side * maxComponent(cell_)))) {
      for (uint i = 0; i < 8; ++i) visit(first + uvec3(i & 1U, i >> 1U & 1U, i >> 2U) * (side / 2), side / 2, near);
      return;
    }
    add(first + end, side);
    for (uint i = 0; i < 8; ++i) add(2U * (first + uvec3(i & 1U, i >> 1U & 1U, i >> 2U) * (end - first)), side);
  }

  void add(uvec3 halves, uint side) {
    uint& minimum = sides_.try_emplace({halves.x, halves.y, halves.z}, side).first->second;
    minimum = std::min(minimum, side);
  }

  const std::vector<Patch>& patches_;
  uint maxSites_;
  uvec3 counts_;
  dvec3 low_, cell_;
  std::map<std::array<uint, 3>, uint> sides_;  // by position in half cells
};

struct SizedPatch {
  Patch patch;
  double area;
};

void sampleInstance(const TracedInstance& instance, bool twoSided, uint visited, double kept,
                    std::vector<Patch>& patches) {
  const auto count = static_cast<uint>(instance.indices->size() / 3);
  if (count == 0) return;
  std::vector<SizedPatch> all;
  double total = 0;
  for (uint triangle = 0; triangle < count; triangle += divideUp(count, visited)) {
    const dmat3 corners = anchoredTriangle(instance, triangle);
    const dvec3 area = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    Patch patch{.point = corners[0],
                .normal = normalizeOr(area, dvec3(0, 1, 0)),
                .edges = {corners[1] - corners[0], corners[2] - corners[0]},
                .twoSided = twoSided};
    for (int k = 0; k < 3; ++k) patch.box.add(corners[k]);
    all.push_back({patch, glm::length(area)});
    total += glm::length(area);
  }
  // Along a space-filling curve, evenly spaced picks cover the mesh evenly, in whatever order its file has it.
  std::vector<vec3> middles;
  middles.reserve(all.size());
  for (const auto& [patch, area] : all) middles.emplace_back(patch.box.center() - all[0].patch.point);
  std::vector<uint> ranks(all.size());
  meshopt_spatialSortRemap(ranks.data(), &middles[0].x, middles.size(), sizeof(vec3));
  meshopt_remapVertexBuffer(all.data(), all.data(), all.size(), sizeof all[0], ranks.data());
  // Half by area and half by number, so that neither a large wall nor a cluster of detail is missed.
  double due = 0.5;
  for (const auto& [patch, area] : all) {
    due += kept * (0.5 * area / (total + 1e-300) + 0.5 / static_cast<double>(all.size()));
    if (due < 1) continue;
    patches.push_back(patch);
    due -= std::floor(due);
  }
}

}  // namespace

std::vector<Patch> samplePatches(const TracedScene& scene) {
  double fractions = 0;
  uint instances = 0;
  for (const auto& instance : scene.instances) {
    if (instance) fractions += std::sqrt(instance->indices->size());
    if (instance) ++instances;
  }
  std::vector<Patch> patches;
  for (const auto& instance : scene.instances) {
    if (!instance) continue;
    const double fraction = std::sqrt(instance->indices->size()) / fractions;
    sampleInstance(*instance, scene.materials[instance->material].doubleSided,
                   std::max(static_cast<uint>(fraction * maxTrianglesVisited), 12U),
                   std::max(fraction * maxPatches, instances > maxPatches ? 2.0 : 6.0), patches);
  }
  return patches;
}

std::vector<Site> placeSites(const std::vector<Patch>& patches, const Box& bounds, uint maxSites) {
  constexpr int bisections = 9;
  const double extent = 2 * maxComponent(bounds.halfSize());
  std::vector<Site> best = Octree(patches, bounds, 4 * extent, maxSites).sites();
  double fitting = 0;
  double tooFine = 16;
  for (int i = 0; i < bisections; ++i) {
    const double halvings = (fitting + tooFine) / 2;
    const Octree tree(patches, bounds, extent * std::exp2(-halvings), maxSites);
    (tree.fits() ? fitting : tooFine) = halvings;
    if (tree.fits()) best = tree.sites();
  }
  return best;
}

}  // namespace kerare
