#include "scene/geometry.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <cstring>
#include <numeric>

#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/watched_work.hpp"
#include "scene/tangents.hpp"

namespace kerare {
namespace {

template <typename Vector>
std::vector<Vector> toVectors(std::vector<float>& values, std::size_t count, const char* name) {
  constexpr auto width = static_cast<std::size_t>(Vector::length());
  if (values.empty()) return {};
  if (values.size() != count * width) {
    failInput("{} holds {} numbers, but {} vertices need {}", name, values.size(), count, count * width);
  }
  for (float& value : values) value = std::abs(value) <= largestCoordinate ? value : 0;
  std::vector<Vector> vectors(count);
  std::memcpy(static_cast<void*>(vectors.data()), values.data(), values.size() * sizeof(float));
  values = {};
  return vectors;
}

void dropDegenerateTriangles(Geometry& geometry) {
  std::vector<uint> kept;
  kept.reserve(geometry.indices.size());
  for (std::size_t i = 0; i + 2 < geometry.indices.size(); i += 3) {
    const uint* corner = &geometry.indices[i];
    // Corners that meet at rest may part in another pose.
    const auto same = [&](int a, int b) {
      return geometry.deformable() ? corner[a] == corner[b]
                                   : geometry.positions[corner[a]] == geometry.positions[corner[b]];
    };
    if (!same(0, 1) && !same(1, 2) && !same(2, 0)) kept.insert(kept.end(), corner, corner + 3);
  }
  geometry.indices = std::move(kept);
}

/// Joins equal vertices, drops unused ones and orders the rest by first use.
void weld(Geometry& geometry) {
  if (geometry.indices.empty()) {
    geometry.selectVertices({});
    return;
  }
  std::vector<meshopt_Stream> streams;
  Geometry::forEachAttribute(geometry, [&](const auto& values) {
    if (!values.empty()) streams.push_back({values.data(), sizeof values[0], sizeof values[0]});
  });
  // meshoptimizer compares 16 streams at most, so each round takes the result of the last as one of its own.
  constexpr std::size_t streamsInARound = 15;
  std::vector<uint> remap(geometry.positions.size());
  std::size_t distinct = 0;
  for (std::size_t first = 0; first < streams.size(); first += streamsInARound) {
    const std::vector<uint> before = first > 0 ? remap : std::vector<uint>();
    std::vector round(&streams[first], &streams[first] + std::min(streamsInARound, streams.size() - first));
    if (first > 0) round.push_back({before.data(), sizeof(uint), sizeof(uint)});
    distinct = meshopt_generateVertexRemapMulti(remap.data(), geometry.indices.data(), geometry.indices.size(),
                                                remap.size(), round.data(), round.size());
  }
  std::vector<uint> sources(distinct);
  for (uint& index : geometry.indices) {
    sources[remap[index]] = index;
    index = remap[index];
  }
  geometry.selectVertices(sources);
}

vec3 faceNormal(const Geometry& geometry, std::size_t firstIndex) {
  const auto corner = [&](std::size_t k) { return dvec3(geometry.positions[geometry.indices[firstIndex + k]]); };
  return normalizeOr(glm::cross(corner(1) - corner(0), corner(2) - corner(0)), dvec3(0, 0, 1));
}

void addFlatNormals(Geometry& geometry) {
  geometry.selectVertices(geometry.indices);
  std::iota(geometry.indices.begin(), geometry.indices.end(), 0);
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    geometry.normals.insert(geometry.normals.end(), 3, faceNormal(geometry, i));
  }
}

/// A normal without a length takes that of a face that uses it.
void normalizeNormals(Geometry& geometry) {
  if (geometry.normals.empty()) return;
  for (vec3& normal : geometry.normals) normal = normalizeOr(normal, vec3(0));
  for (std::size_t i = 0; i < geometry.indices.size(); ++i) {
    vec3& normal = geometry.normals[geometry.indices[i]];
    if (normal == vec3(0)) normal = faceNormal(geometry, i - i % 3);
  }
}

std::vector<Influences> influencesOf(MeshData& data, std::size_t count) {
  const std::vector<vec4> weights = toVectors<vec4>(data.weights, count, "weights");
  if (data.joints.size() != 4 * weights.size())
    failInput("joints holds {} numbers, and weights {}", data.joints.size(), 4 * weights.size());
  std::vector<Influences> influences(weights.size());
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const float sum = glm::dot(weights[i], vec4(1));
    if (!(sum > 0) || glm::any(glm::lessThan(weights[i], vec4(0))))
      failInput("the weights of vertex {} must not be negative, nor all 0", i);
    std::copy_n(&data.joints[4 * i], 4, influences[i].joints.begin());
    influences[i].weights = weights[i] / sum;
  }
  return influences;
}

/// No vertex is split, so where a texture is mirrored, one side's tangent serves both.
void addTangentsInPlace(Geometry& geometry, const Texture& normalMap) {
  Geometry split{
      .positions = geometry.positions, .normals = geometry.normals, .uv0 = geometry.uv0, .indices = geometry.indices};
  for (vec3& normal : split.normals) normal = normalizeOr(normal, vec3(0, 0, 1));
  addTangents(split, normalMap);
  geometry.tangents.assign(split.tangents.begin(), split.tangents.begin() + std::ssize(geometry.positions));
}

}  // namespace

void findBounds(Geometry& geometry) {
  for (const vec3& position : geometry.positions) geometry.bounds.add(position);
  for (MorphTarget& target : geometry.targets) {
    for (const vec3& offset : target.positions) target.reach.add(offset);
  }
  for (const std::vector<Influences>& set : geometry.influences) {
    for (std::size_t vertex = 0; vertex < set.size(); ++vertex) {
      for (uint k = 0; k < 4; ++k) {
        if (set[vertex].weights[static_cast<int>(k)] == 0) continue;
        const std::size_t joint = set[vertex].joints[k];
        if (joint >= geometry.jointBounds.size()) geometry.jointBounds.resize(joint + 1);
        geometry.jointBounds[joint].add(geometry.positions[vertex]);
      }
    }
  }
}

void Geometry::selectVertices(const std::vector<uint>& sources) {
  forEachAttribute(*this, [&](auto& values) {
    if (values.empty()) return;
    std::remove_reference_t<decltype(values)> selected(sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i) selected[i] = values[sources[i]];
    values = std::move(selected);
  });
}

Geometry makeGeometry(MeshData data) {
  const std::size_t count = data.positions.size() / 3;
  for (std::size_t i = 0; i < data.positions.size(); ++i) {
    if (std::abs(data.positions[i]) <= largestCoordinate) continue;
    failInput("the position of vertex {} holds {}", i / 3, data.positions[i]);
  }
  for (std::size_t i = 0; i < data.indices.size(); ++i) {
    if (data.indices[i] >= count) failInput("index {} is {}, but there are {} vertices", i, data.indices[i], count);
  }
  Geometry geometry{.positions = toVectors<vec3>(data.positions, count, "positions"),
                    .normals = toVectors<vec3>(data.normals, count, "normals"),
                    .tangents = toVectors<vec4>(data.tangents, count, "tangents"),
                    .uv0 = toVectors<vec2>(data.uv0, count, "uv0"),
                    .uv1 = toVectors<vec2>(data.uv1, count, "uv1"),
                    .colors = toVectors<vec4>(data.colors, count, "colors"),
                    .indices = std::move(data.indices),
                    .editable = data.editable};
  geometry.influences[0] = influencesOf(data, count);
  if (data.targets.size() > limits::morphTargets)
    failInput("there are {} morph targets, over the limit of {}", data.targets.size(), limits::morphTargets);
  for (MorphData& target : data.targets) {
    geometry.targets.push_back({toVectors<vec3>(target.positions, count, "a morph target's positions"),
                                toVectors<vec3>(target.normals, count, "a morph target's normals")});
  }
  if (geometry.indices.empty()) {
    geometry.indices.resize(count);
    std::iota(geometry.indices.begin(), geometry.indices.end(), 0);
  }
  return geometry;
}

GeometryRef finishGeometry(Geometry geometry, const Texture* normalMap) {
  WatchedWork::stopIfCancelled();
  const bool faces = geometry.topology == Topology::Triangles;
  if (faces) dropDegenerateTriangles(geometry);
  // glTF ignores tangents that come without normals.
  const bool flat = geometry.normals.empty();
  if (flat) geometry.tangents.clear();
  for (MorphTarget& target : geometry.targets) {
    if (flat) target.normals.clear();
    if (geometry.tangents.empty()) target.tangents.clear();
  }
  const bool needsTangents = faces && normalMap != nullptr && geometry.tangents.empty() && !geometry.uv0.empty();
  if (needsTangents && flat && !geometry.editable) addFlatNormals(geometry);
  normalizeNormals(geometry);
  if (!geometry.editable) weld(geometry);
  if (needsTangents && !geometry.editable) addTangents(geometry, *normalMap);
  if (needsTangents && geometry.editable && !flat) addTangentsInPlace(geometry, *normalMap);
  if (flat && geometry.deformable()) geometry.normals.clear();
  findBounds(geometry);
  return std::make_shared<const Geometry>(std::move(geometry));
}

glm::mat3x2 uvMatrix(const Texture& texture) {
  const float c = std::cos(texture.rotation);
  const float s = std::sin(texture.rotation);
  return {vec2(c, -s) * texture.scale[0], vec2(s, c) * texture.scale[1], vec2(texture.offset[0], texture.offset[1])};
}

}  // namespace kerare
