#include "scene/displacement.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <numeric>

#include "core/parallel.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/paged_bitmap.hpp"
#include "scene/scene_data.hpp"
#include "scene/tessellation.hpp"
#include "scene/texels.hpp"

namespace kerare {
namespace {

/// Gives equal values the same number, which is below their count.
template <typename Value>
std::vector<uint> numberEqualValues(const std::vector<Value>& values) {
  std::vector<uint> numbers(values.size());
  meshopt_generateVertexRemap(numbers.data(), nullptr, values.size(), values.data(), values.size(), sizeof(Value));
  return numbers;
}

/// The two sides of a seam often differ by rounding.
void closeSeams(Geometry& geometry) {
  const double step = 1e-6 * geometry.bounds.radius() + 1e-30;
  std::vector<ivec3> cells;
  cells.reserve(geometry.positions.size());
  for (const vec3& position : geometry.positions)
    cells.emplace_back(glm::round((dvec3(position) - geometry.bounds.center()) / step));
  const std::vector<uint> places = numberEqualValues(cells);
  std::vector<vec3> shared(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) shared[places[i]] = geometry.positions[i] + 0.0F;  // -0 is 0
  for (std::size_t i = 0; i < places.size(); ++i) geometry.positions[i] = shared[places[i]];
}

/// For each vertex, the mean normal of the faces around all those that have its number.
std::vector<vec3> meanFaceNormals(const Geometry& geometry, const std::vector<uint>& numbers) {
  std::vector<dvec3> sums(numbers.size(), dvec3(0));
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    const auto corner = [&](std::size_t k) { return dvec3(geometry.positions[geometry.indices[i + k]]); };
    const dvec3 area = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
    for (std::size_t k = 0; k < 3; ++k) sums[numbers[geometry.indices[i + k]]] += area;
  }
  std::vector<vec3> normals(numbers.size());
  std::ranges::transform(numbers, normals.begin(),
                         [&](uint number) { return normalizeOr(sums[number], dvec3(0, 0, 1)); });
  return normals;
}

void splitIntoFlatFaces(Geometry& geometry) {
  geometry.selectVertices(geometry.indices);
  std::iota(geometry.indices.begin(), geometry.indices.end(), 0U);
  geometry.normals = meanFaceNormals(geometry, geometry.indices);
}

/// The mesh's area, and that in texture coordinates.
dvec2 surfaceAndTextureAreas(const Geometry& geometry) {
  dvec2 areas(0);
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    const uvec3 at(geometry.indices[i], geometry.indices[i + 1], geometry.indices[i + 2]);
    const auto edge = [&](uint end) { return dvec3(geometry.positions[end] - geometry.positions[at.x]); };
    areas.x += glm::length(glm::cross(edge(at.y), edge(at.z))) / 2;
    areas.y += std::abs(glm::determinant(
                   dmat2(geometry.uv0[at.y] - geometry.uv0[at.x], geometry.uv0[at.z] - geometry.uv0[at.x]))) /
               2;
  }
  return areas;
}

/// Over a square this wide in texture coordinates, so that what is finer than the triangles does not alias.
float meanHeightAround(const Texture& heights, vec2 uv, float width) {
  float sum = 0;
  for (int i = 0; i < 9; ++i) sum += sampleTexture(heights, uv + vec2(ivec2(i % 3, i / 3) - 1) * (width / 3)).x;
  return sum / 9;
}

/// Vertices at one place move together, by the mean of what each asks for, so seams and hard edges stay shut.
void moveAlongNormals(Geometry& geometry, const Displacement& by, const std::vector<uint>& places, float filterWidth) {
  constexpr std::size_t run = 4096;
  std::vector<float> heights(places.size());
  parallelFor(divideUp(places.size(), run), [&](std::size_t part) {
    for (std::size_t i = part * run; i < std::min((part + 1) * run, places.size()); ++i)
      heights[i] = (meanHeightAround(by.heights, geometry.uv0[i], filterWidth) - by.midlevel) * by.scale;
  });
  std::vector<vec4> sums(places.size(), vec4(0));
  for (std::size_t i = 0; i < places.size(); ++i) sums[places[i]] += vec4(geometry.normals[i] * heights[i], 1);
  for (std::size_t i = 0; i < places.size(); ++i) geometry.positions[i] += vec3(sums[places[i]]) / sums[places[i]].w;
}

/// Each normal turns as the faces around it do, so a coarse smooth mesh does not show its facets.
void moveAndTurnNormals(Geometry& geometry, const Displacement& by, float filterWidth) {
  const std::vector<uint> places = numberEqualValues(geometry.positions);
  if (by.keepsNormals) return moveAlongNormals(geometry, by, places, filterWidth);
  std::vector<ivec4> sides(places.size());
  for (std::size_t i = 0; i < places.size(); ++i)
    sides[i] = ivec4(ivec3(glm::round(geometry.normals[i] * 63.0F)), places[i]);
  const std::vector<uint> smooth = numberEqualValues(sides);
  const std::vector<vec3> before = meanFaceNormals(geometry, smooth);
  moveAlongNormals(geometry, by, places, filterWidth);
  const std::vector<vec3> after = meanFaceNormals(geometry, smooth);
  for (std::size_t i = 0; i < places.size(); ++i)
    geometry.normals[i] = normalizeOr(geometry.normals[i] + after[i] - before[i], after[i]);
}

GeometryRef displaceMesh(const GeometryRef& mesh, const Displacement& by) {
  Geometry geometry = *inFullDetail(mesh);
  closeSeams(geometry);
  if (geometry.normals.empty()) splitIntoFlatFaces(geometry);
  const Bitmap& bitmap = inFullDetail(*by.heights.bitmap);
  const dvec2 areas = surfaceAndTextureAreas(geometry) + 1e-30;
  const double texels =
      areas.y * bitmap.width * bitmap.height * std::abs(double{by.heights.scale[0] * by.heights.scale[1]});
  // Two triangles cover a texel, and halving makes edges of at most 1.5 of its sides.
  const auto finest =
      static_cast<float>(1.5 * std::sqrt(areas.x / std::clamp(texels, 1.0, std::max(by.mostTriangles / 2.0, 1.0))));
  const float edge = edgeWithinBudget(geometry, finest, by.mostTriangles);
  tessellate(geometry, edge);
  for (vec3& normal : geometry.normals) normal = normalizeOr(normal, vec3(0, 0, 1));
  moveAndTurnNormals(geometry, by,
                     static_cast<float>(std::sqrt(2 * areas.y / static_cast<double>(geometry.triangleCount()))));

  geometry.bounds = {};
  geometry.jointBounds.clear();
  geometry.layerGap.reset();
  geometry.undisplaced = mesh;
  return finishGeometry(std::move(geometry), nullptr);
}

}  // namespace

std::shared_ptr<DisplacedMeshes> makeDisplacedMeshes() { return std::make_shared<DisplacedMeshes>(); }

std::optional<Displacement> displacementOf(const Material& material) {
  if (material.displacement == 0 || !material.heightTexture.bitmap) return std::nullopt;
  return Displacement{material.heightTexture, material.displacement, material.displacementMidlevel,
                      material.displacementTriangles, material.normalTexture.bitmap != nullptr};
}

GeometryRef DisplacedMeshes::of(const GeometryRef& mesh, const Material& material) {
  if (mesh->simulated || mesh->editable || mesh->topology != Topology::Triangles || mesh->uv0.empty() ||
      mesh->indices.empty())
    return mesh;
  const GeometryRef& source = mesh->undisplaced ? mesh->undisplaced : mesh;
  const std::optional<Displacement> wanted = displacementOf(material);
  if (!wanted) return source;
  const std::scoped_lock lock(mutex_);
  // What was made holds its source, so a key whose value lives is that of no other mesh.
  for (auto [entry, end] = made_.equal_range(source.get()); entry != end; ++entry) {
    if (GeometryRef known = entry->second.second.lock(); known && entry->second.first == *wanted) return known;
  }
  std::erase_if(made_, [](const auto& entry) { return entry.second.second.expired(); });
  GeometryRef displaced = displaceMesh(source, *wanted);
  made_.emplace(source.get(), std::pair(*wanted, std::weak_ptr(displaced)));
  return displaced;
}

}  // namespace kerare
