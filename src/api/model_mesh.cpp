#include "api/model_mesh.hpp"

#include "api/internals.hpp"
#include "core/error.hpp"
#include "core/limits.hpp"
#include "platform/paths.hpp"
#include "scene/cluster_hierarchy.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

void appendInstance(MeshData& mesh, const Instance& instance) {
  const GeometryRef full = inFullDetail(instance.geometry);
  const Geometry& geometry = *full;
  const mat4 place(instance.worldFromObject);
  const mat3 turn = glm::transpose(glm::inverse(mat3(place)));
  const bool mirrored = glm::determinant(place) < 0;
  for (std::size_t first = 0; first < geometry.indices.size(); first += 3) {
    const uvec3 corners(geometry.indices[first], geometry.indices[first + (mirrored ? 2 : 1)],
                        geometry.indices[first + (mirrored ? 1 : 2)]);
    const auto placed = [&](uint vertex) { return vec3(place * vec4(geometry.positions[vertex], 1)); };
    const vec3 face = glm::cross(placed(corners.y) - placed(corners.x), placed(corners.z) - placed(corners.x));
    for (const uint vertex : {corners.x, corners.y, corners.z}) {
      const vec3 p = placed(vertex);
      const vec3 n = normalizeOr(geometry.normals.empty() ? face : turn * geometry.normals[vertex], vec3(0, 1, 0));
      const vec2 uv = geometry.uv0.empty() ? vec2(0) : geometry.uv0[vertex];
      const vec4 color = geometry.colors.empty() ? vec4(1) : geometry.colors[vertex];
      mesh.positions.insert(mesh.positions.end(), {p.x, p.y, p.z});
      mesh.normals.insert(mesh.normals.end(), {n.x, n.y, n.z});
      mesh.uv0.insert(mesh.uv0.end(), {uv.x, uv.y});
      mesh.colors.insert(mesh.colors.end(), {color.x, color.y, color.z, color.w});
    }
  }
}

}  // namespace

Mesh meshOfModel(const std::filesystem::path& path, const LoadOptions& options) {
  Scene scene;
  scene.load(path, options);
  if (const std::size_t triangles = scene.statistics().triangles; triangles > limits::effectTriangles)
    failInput("{}: it has {} triangles, and the limit is {}", textOf(path), triangles, limits::effectTriangles);
  MeshData mesh;
  Internals::of(scene).content().instances.forEach([&](uint, const Instance& instance) {
    if (instance.visible && instance.geometry->topology == Topology::Triangles) appendInstance(mesh, instance);
  });
  if (mesh.positions.empty()) failInput("{}: it shows no triangles", textOf(path));
  return Mesh(std::move(mesh));
}

}  // namespace kerare
