#include "io/cooked/checks.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "scene/material.hpp"

namespace kerare::cooked {
namespace {

constexpr uint coarsestLevel = 31;
constexpr std::size_t mostGroups = std::size_t{1} << 23U;

template <typename Vector>
bool isModest(const Vector& value) {
  for (int i = 0; i < Vector::length(); ++i) {
    if (!(std::abs(value[i]) <= largestCoordinate)) return false;
  }
  return true;
}

bool isModest(const Influences& influences) {
  return glm::all(glm::greaterThanEqual(influences.weights, vec4(0)) && glm::lessThan(influences.weights, vec4(2)));
}

template <typename Numbers>
bool areFinite(const Numbers& numbers) {
  return std::ranges::all_of(numbers, [](auto number) { return std::isfinite(number); });
}

bool areFiniteMatrices(const std::vector<dmat4>& matrices) {
  return std::ranges::all_of(matrices, [](const dmat4& matrix) { return isFinite(matrix); });
}

bool encloses(vec3 low, vec3 high, vec3 innerLow, vec3 innerHigh) {
  return glm::all(glm::lessThanEqual(low, innerLow) && glm::lessThanEqual(innerLow, innerHigh) &&
                  glm::lessThanEqual(innerHigh, high));
}

void checkGroup(const ClusterGroup& group, const Box& bounds) {
  if (group.clusters == 0 || group.clusters > clustersInAGroup || group.vertices == 0 ||
      group.vertices > 3 * trianglesInACluster * group.clusters || group.level > coarsestLevel)
    failInput("its counts are out of range");
  if (!encloses(bounds.low, bounds.high, group.reachLow, group.reachHigh) ||
      !encloses(group.reachLow, group.reachHigh, group.low, group.high))
    failInput("it lies outside its mesh");
  if (!(group.shapeError >= 0 && group.error >= 0 && group.shapeError + group.error < 1e19F))
    failInput("its errors are out of range");
}

void checkLens(const Camera& lens) {
  const std::array lengths{lens.height, lens.near, lens.far, lens.aspect};
  if (!(lens.fov > 0 && lens.fov < 180) || !areFinite(lengths) || std::ranges::min(lengths) < 0 ||
      !isFinite(toGlm(lens.eye)) || !isFinite(toGlm(lens.target)) || !isFinite(toGlm(lens.up)))
    failInput("its camera is out of range");
}

void checkNode(const Model& model, std::size_t index) {
  const Model::Node& node = model.nodes[index];
  if (node.parent != noIndex && node.parent >= index) failInput("it comes before its parent");
  if (!isFinite(node.local) || !isFinite(toMatrix(node.parts)) || !areFinite(node.weights) ||
      (node.copies && !areFiniteMatrices(*node.copies)))
    failInput("a transform or a weight is not finite");
  if (node.lens) checkLens(*node.lens);
  if (node.skin != noIndex && node.skin >= model.skins.size()) failInput("there is no skin {}", node.skin);
  if (node.mesh == noIndex) return;
  if (node.mesh >= model.meshes.size()) failInput("there is no mesh {}", node.mesh);
  for (const Primitive& primitive : model.meshes[node.mesh]) {
    const Geometry& geometry = *primitive.geometry;
    if (geometry.targets.size() > node.weights.size() ||
        (node.skin != noIndex && geometry.jointBounds.size() > model.skins[node.skin].joints.size()))
      failInput("it has too few weights or joints for its mesh");
  }
}

void checkProperty(const Model& model, const Property& property) {
  if (property.rest.empty() || !areFinite(property.rest)) failInput("its value at rest is missing or not finite");
  const auto* part = std::get_if<Property::Part>(&property.what);
  const auto* weights = std::get_if<Property::Weights>(&property.what);
  if (part == nullptr && weights == nullptr) return;
  if (property.target >= model.nodes.size()) failInput("there is no node {}", property.target);
  constexpr std::array<std::size_t, 4> widths{3, 4, 3, 1};
  if (part != nullptr ? property.rest.size() != widths[static_cast<std::size_t>(*part)]
                      : weights->first + property.rest.size() > model.nodes[property.target].weights.size())
    failInput("it has the wrong count of numbers");
}

void checkClip(const Animation& animation, const Animation::Clip& clip) {
  if (!(clip.duration >= 0) || !std::isfinite(clip.duration)) failInput("its duration is out of range");
  for (const auto& [property, curve] : clip.channels) {
    if (property >= animation.properties.size() || !curve) failInput("a channel lacks its property or its curve");
    const std::size_t ofAKey = curve->width * (curve->interpolation == Curve::Interpolation::Cubic ? 3 : 1);
    if (curve->width != animation.properties[property].rest.size() || curve->times.empty() ||
        curve->values.size() != curve->times.size() * ofAKey)
      failInput("a curve has the wrong count of numbers");
    if (!areFinite(curve->times) || !areFinite(curve->values) || !std::ranges::is_sorted(curve->times))
      failInput("a curve's keys are not finite, or out of order");
  }
}

template <typename Check>
void checkEach(const char* kind, std::size_t count, const Check& check) {
  for (std::size_t i = 0; i < count; ++i) within(fmt::format("{} {}", kind, i), [&] { check(i); });
}

}  // namespace

void checkGeometry(const Geometry& geometry) {
  const std::size_t count = geometry.positions.size();
  Geometry::forEachAttribute(geometry, [&](const auto& values) {
    if (!values.empty() && values.size() != count)
      failInput("{} vertices have {} of an attribute", count, values.size());
    if (!std::ranges::all_of(values, [](const auto& value) { return isModest(value); }))
      failInput("a vertex holds a number that is out of range");
  });
  if (geometry.targets.size() > limits::morphTargets) failInput("a mesh has too many morph targets");
  if (geometry.influences[0].size() < geometry.influences[1].size()) failInput("a mesh lacks its first joints");
  if (geometry.indices.size() % 3 != 0 || (!geometry.indices.empty() && std::ranges::max(geometry.indices) >= count))
    failInput("the indices do not make triangles of the {} vertices", count);
}

void checkHierarchy(const ClusterHierarchy& hierarchy, const Geometry& base) {
  const std::vector<ClusterGroup>& groups = hierarchy.groups;
  if (base.deformable() || base.topology != Topology::Triangles || base.indices.empty())
    failInput("only rigid triangles can have a hierarchy");
  if (hierarchy.roots == 0 || hierarchy.roots > groups.size() || groups.size() > mostGroups)
    failInput("a hierarchy of {} groups has {} roots", groups.size(), hierarchy.roots);
  std::size_t finest = 0;
  checkEach("group", groups.size(), [&](std::size_t i) {
    checkGroup(groups[i], base.bounds);
    const bool isRoot = i >= groups.size() - hierarchy.roots;
    if (groups[i].level < (i == 0 ? 0 : groups[i - 1].level) || isRoot != (groups[i].level == groups.back().level))
      failInput("its level is out of order");
    if (groups[i].level == 0) finest += groups[i].clusters;
  });
  if (finest == 0 || hierarchy.triangles < finest || hierarchy.triangles > finest * trianglesInACluster)
    failInput("{} clusters cannot hold {} triangles", finest, hierarchy.triangles);
}

void checkPage(const ClusterPage& page, const std::vector<ClusterGroup>& groups, uint group) {
  const ClusterGroup& own = groups[group];
  checkGeometry(page.geometry);
  std::size_t total = 0;
  for (const auto [triangles, finer] : page.clusters) {
    if (triangles == 0 || triangles > trianglesInACluster) failInput("a cluster has {} triangles", triangles);
    total += triangles;
    if (finer == noFinerGroup) continue;
    if (finer >= group || groups[finer].error > own.error || groups[finer].shapeError > own.shapeError ||
        !encloses(own.reachLow, own.reachHigh, groups[finer].reachLow, groups[finer].reachHigh))
      failInput("group {} does not lie under it", finer);
  }
  if (page.clusters.size() != own.clusters || page.geometry.positions.size() != own.vertices ||
      page.geometry.triangleCount() != total)
    failInput("its counts are not those of the directory");
  vec3 low = own.high;
  vec3 high = own.low;
  for (const vec3& position : page.geometry.positions) low = glm::min(low, position), high = glm::max(high, position);
  if (!encloses(own.low, own.high, low, high)) failInput("a vertex lies outside it");
}

void checkModel(const Model& model) {
  checkEach("material", model.materials.size(), [&](std::size_t i) {
    for (const TextureRole& role : textureRoles) {
      const Texture& texture = model.materials[i].*role.member;
      if (texture.uvSet > 1) failInput("there is no UV set {}", texture.uvSet);
    }
  });
  checkEach("mesh", model.meshes.size(), [&](std::size_t i) {
    for (const Primitive& primitive : model.meshes[i]) {
      if (!primitive.geometry || primitive.material >= model.materials.size())
        failInput("it lacks its geometry or its material");
    }
  });
  checkEach("skin", model.skins.size(), [&](std::size_t i) {
    const auto& [joints, matrices] = model.skins[i];
    if (joints.empty() || joints.size() > limits::joints || std::ranges::max(joints) >= model.nodes.size() ||
        matrices.size() != joints.size() || !areFiniteMatrices(matrices))
      failInput("its joints or their matrices are out of range");
  });
  checkEach("node", model.nodes.size(), [&](std::size_t i) { checkNode(model, i); });
  const Animation& animation = model.animation;
  checkEach("property", animation.properties.size(),
            [&](std::size_t i) { checkProperty(model, animation.properties[i]); });
  checkEach("clip", animation.clips.size(), [&](std::size_t i) { checkClip(animation, animation.clips[i]); });
}

}  // namespace kerare::cooked
