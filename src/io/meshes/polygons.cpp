#include "io/meshes/polygons.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"
#include "io/meshes/triangulate.hpp"
#include "scene/material.hpp"

namespace kerare {
namespace {

using Corner = Polygons::Corner;
using Part = Polygons::Part;

/// Calls `visit` with each face, its corners and their positions.
template <typename Visit>
void forEachFace(const Polygons& polygons, Part& part, const Visit& visit) {
  std::vector<dvec3> points;
  std::span<Corner> rest = part.corners;
  for (const Polygons::Face& face : part.faces) {
    points.clear();
    for (const Corner& corner : rest.first(face.corners)) points.push_back(polygons.positions[corner.position]);
    visit(face, rest.first(face.corners), std::span<const dvec3>(points));
    rest = rest.subspan(face.corners);
  }
}

/// A part that has no normal at all and no smoothing group is left so, and drawn flat. Smooth normals are weighted by
/// angle (Thürmer and Wüthrich 1998, "Computing Vertex Normals from Polygonal Facets").
void addMissingNormals(Polygons& polygons) {
  std::unordered_map<std::uint64_t, uint> shared;
  const auto lacks = [](const Corner& corner) { return corner.normal == noIndex; };
  const auto complete = [&](Polygons::Face face, std::span<Corner> corners, std::span<const dvec3> p) {
    const dvec3 normal = normalizeOr(areaVector(p), dvec3(0));
    for (std::size_t i = 0, count = corners.size(); i < count; ++i) {
      if (!lacks(corners[i])) continue;
      auto index = static_cast<uint>(polygons.normals.size());
      if (face.smoothing > 0)
        index = shared.try_emplace(std::uint64_t{face.smoothing} << 32U | corners[i].position, index).first->second;
      if (index == polygons.normals.size()) polygons.normals.emplace_back(0);
      const auto towards = [&](std::size_t other) { return normalizeOr(p[other % count] - p[i], dvec3(0)); };
      const double angle = std::acos(glm::clamp(glm::dot(towards(i + 1), towards(i + count - 1)), -1.0, 1.0));
      polygons.normals[corners[i].normal = index] += vec3(normal * (face.smoothing > 0 ? angle : 1));
    }
  };
  for (Part& part : polygons.parts) {
    if (part.topology != Topology::Triangles) continue;
    const auto lacking = static_cast<std::size_t>(std::ranges::count_if(part.corners, lacks));
    const bool smoothed = std::ranges::any_of(part.faces, [](Polygons::Face face) { return face.smoothing > 0; });
    if (lacking > 0 && (smoothed || lacking < part.corners.size())) forEachFace(polygons, part, complete);
  }
}

/// Three of the part's corners for each triangle, line or point.
std::vector<uint> triplesOf(const Polygons& polygons, Part& part) {
  std::vector<uint> triples;
  triples.reserve(part.corners.size());
  uint first = 0;
  forEachFace(polygons, part, [&](Polygons::Face face, std::span<Corner>, std::span<const dvec3> points) {
    const std::size_t before = triples.size();
    if (part.topology == Topology::Triangles) triangulate(points, triples);
    for (uint i = 1; part.topology == Topology::Lines && i < face.corners; ++i)
      triples.insert(triples.end(), {i - 1, i, i});
    for (uint i = 0; part.topology == Topology::Points && i < face.corners; ++i) triples.insert(triples.end(), 3, i);
    for (uint& corner : std::span(triples).subspan(before)) corner += first;
    first += face.corners;
  });
  return triples;
}

/// Makes vertices of corners. A corner that differs from the last one at its position gets a vertex of its own, and
/// `finishGeometry` joins those that turn out equal. `latest` has a vertex for each position, and may be stale.
Geometry geometryOf(const Polygons& polygons, Part& part, dvec3 offset, std::vector<uint>& latest) {
  Geometry geometry{.indices = triplesOf(polygons, part), .topology = part.topology};
  std::vector<Corner> vertices;
  for (uint& index : geometry.indices) {
    const Corner& corner = part.corners[index];
    uint& known = latest[corner.position];
    if (known >= vertices.size() || vertices[known] != corner) {
      known = static_cast<uint>(vertices.size());
      vertices.push_back(corner);
    }
    index = known;
  }
  const auto gather = [&]<typename Value>(uint Corner::* member, const std::vector<Value>& values, Value missing) {
    std::vector<Value> gathered;
    if (std::ranges::all_of(vertices, [&](const Corner& corner) { return corner.*member == noIndex; })) return gathered;
    gathered.reserve(vertices.size());
    for (const Corner& corner : vertices) {
      const Value value = corner.*member == noIndex ? missing : values[corner.*member];
      gathered.push_back(glm::length(value) <= largestCoordinate ? value : missing);
    }
    return gathered;
  };
  geometry.positions.reserve(vertices.size());
  for (const Corner& corner : vertices) geometry.positions.emplace_back(polygons.positions[corner.position] - offset);
  geometry.normals = gather(&Corner::normal, polygons.normals, vec3(0));
  geometry.uv0 = gather(&Corner::uv, polygons.uvs, vec2(0));
  geometry.colors = gather(&Corner::color, polygons.colors, vec4(1));
  return geometry;
}

}  // namespace

dvec3 findOffset(const std::vector<dvec3>& positions) {
  constexpr std::size_t samples = 1024;
  const auto median = [&](const auto& measure) {
    std::vector<double> values;
    for (std::size_t i = 0; i < positions.size(); i += positions.size() / samples + 1)
      values.push_back(measure(positions[i]));
    std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
    return values[values.size() / 2];
  };
  dvec3 middle(0);
  for (int axis = 0; axis < 3; ++axis) middle[axis] = median([axis](dvec3 p) { return p[axis]; });
  return glm::length(middle) > 8 * median([&](dvec3 p) { return glm::distance(p, middle); }) ? middle : dvec3(0);
}

Model modelOf(Polygons polygons, std::vector<Material> materials) {
  std::erase_if(polygons.parts, [](const Part& part) { return part.corners.empty(); });
  if (polygons.parts.empty()) failInput("the file holds no geometry");
  addMissingNormals(polygons);
  const dvec3 offset = findOffset(polygons.positions);
  std::vector<uint> latest(polygons.positions.size(), noIndex);
  std::vector<Geometry> geometries;
  for (Part& part : polygons.parts) {
    geometries.push_back(geometryOf(polygons, part, offset, latest));
    part.corners = {};
  }
  std::vector<GeometryRef> finished(geometries.size());
  parallelFor(finished.size(), [&](std::size_t i) {
    finished[i] = finishGeometry(std::move(geometries[i]), tangentGuide(materials[polygons.parts[i].material]));
  });

  Model model{.materials = std::move(materials)};
  std::vector<uint> meshOfObject(polygons.objects.size(), noIndex);
  for (std::size_t i = 0; i < finished.size(); ++i) {
    if (finished[i]->indices.empty()) continue;
    const Part& part = polygons.parts[i];
    uint& mesh = meshOfObject[part.object];
    if (mesh == noIndex) {
      mesh = static_cast<uint>(model.meshes.size());
      model.meshes.emplace_back();
      Model::Node& node = model.nodes.emplace_back();
      node.name = polygons.objects[part.object];
      node.parts.translation = toVec3(offset);
      node.local = translation(offset);
      node.mesh = mesh;
    }
    model.meshes[mesh].push_back({finished[i], part.material});
  }
  return model;
}

Material plainMaterial(bool hasColors, float grey) {
  return {.baseColor = toColor(vec3(hasColors ? 1 : grey)), .roughness = 0.6F, .doubleSided = true};
}

vec4 linearColor(dvec4 srgb) {
  const auto unit = [&](int channel) {
    return srgb[channel] > 0 ? static_cast<float>(std::min(srgb[channel], 1.0)) : 0;
  };
  return {srgbToLinear(unit(0)), srgbToLinear(unit(1)), srgbToLinear(unit(2)), unit(3)};
}

}  // namespace kerare
