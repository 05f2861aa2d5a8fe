#include <algorithm>
#include <map>

#include "api/internals.hpp"
#include "api/outdoor_checks.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "io/height_map_reader.hpp"
#include "platform/paths.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/material.hpp"
#include "scene/noise.hpp"
#include "scene/plant.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

/// Adds an instance's triangles, as it is placed, to a mesh that has normals, one UV set and colours.
void appendPlaced(Geometry& all, const Instance& instance) {
  Geometry own = *inFullDetail(instance.geometry);
  const mat3 forNormals = glm::transpose(glm::inverse(dmat3(instance.worldFromObject)));
  if (own.normals.empty()) {
    own.selectVertices(own.indices);
    for (uint i = 0; i < own.indices.size(); ++i) {
      const vec3* corners = &own.positions[i - i % 3];
      own.normals.push_back(glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
      own.indices[i] = i;
    }
  }
  if (glm::determinant(instance.worldFromObject) < 0) std::ranges::reverse(own.indices);
  for (const uint index : own.indices) all.indices.push_back(index + static_cast<uint>(all.positions.size()));
  for (std::size_t i = 0; i < own.positions.size(); ++i) {
    all.positions.emplace_back(instance.worldFromObject * dvec4(own.positions[i], 1));
    if (!(glm::length(all.positions.back()) < 1e6F)) failUsage("a plant must lie within 1e6 metres of its origin");
    all.normals.push_back(normalizeOr(forNormals * own.normals[i], vec3(0, 1, 0)));
    all.uv0.push_back(own.uv0.empty() ? vec2(0) : own.uv0[i]);
    all.colors.push_back(own.colors.empty() ? vec4(1) : own.colors[i]);
  }
}

}  // namespace

std::shared_ptr<const HeightMap> loadHeightMap(const std::filesystem::path& path) {
  const Bytes bytes = readFile(path);
  return std::make_shared<const HeightMap>(within(textOf(path), [&] { return decodeHeightMap(bytes); }));
}

std::shared_ptr<const HeightMap> noiseHeightMap(unsigned side, float hills, unsigned seed) {
  if (side < 2 || side > limits::heightMapSide || !(hills > 0 && hills <= 1e4F))
    failUsage("a height map of noise needs a side from 2 to {}, and above 0 to 10,000 hills", limits::heightMapSide);
  const float step = hills / static_cast<float>(side - 1);
  const int octaves = glm::clamp(static_cast<int>(-std::log2(step)), 1, 12);
  HeightMap map{side, side, std::vector<float>(std::size_t{side} * side)};
  parallelFor(side, [&](std::size_t y) {
    for (std::size_t x = 0; x < side; ++x) map.values[y * side + x] = wornHills(vec2(x, y) * step, octaves, seed);
  });
  const auto [low, high] = std::ranges::minmax(map.values);
  for (float& value : map.values) value = (value - low) / std::max(high - low, 1e-20F);
  return std::make_shared<const HeightMap>(std::move(map));
}

std::shared_ptr<const Plant> makePlant(const Scene& scene) {
  constexpr std::size_t mostTriangles = 500'000;
  const Content& content = Internals::of(scene).content();
  std::map<uint, Geometry> byMaterial;
  std::size_t triangles = 0;
  content.instances.forEach([&](uint, const Instance& instance) {
    if (!instance.visible || instance.geometry->topology != Topology::Triangles) return;
    triangles += instance.geometry->fullTriangleCount();
    if (triangles > mostTriangles) failUsage("a plant may have at most {} triangles", mostTriangles);
    appendPlaced(byMaterial[instance.material], instance);
  });
  Plant plant;
  for (auto& [row, geometry] : byMaterial) {
    const Material& material = content.materials[row];
    const GeometryRef finished = finishGeometry(std::move(geometry), tangentGuide(material));
    if (finished->indices.empty()) continue;
    plant.parts.push_back({finished, material});
    plant.bounds.add(finished->bounds);
  }
  if (plant.parts.empty()) failUsage("a plant needs at least one triangle");
  return std::make_shared<const Plant>(std::move(plant));
}

std::shared_ptr<const Plant> loadPlant(const std::filesystem::path& path, bool confine) {
  if (textOf(path).starts_with("demo:")) return std::make_shared<const Plant>(makeDemoPlant(textOf(path).substr(5)));
  Scene scene;
  scene.load(path, {.confine = confine});
  return within(textOf(path), [&] { return makePlant(scene); });
}

Outdoors Scene::outdoors() const { return data_->content().outdoors ? *data_->content().outdoors : Outdoors(); }

void Scene::setOutdoors(const Outdoors& outdoors) {
  if (outdoors == this->outdoors()) return;
  check(outdoors);
  data_->setOutdoors(std::make_shared<const Outdoors>(outdoors));
}

}  // namespace kerare
