#include "scene/mesh_cutting.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "scene/cluster_hierarchy.hpp"

namespace kerare {
namespace {

/// Vertices that shared their place and their normal at rest share a normal still.
std::vector<vec3> normalsAfterPosing(const Geometry& rest, const std::vector<vec3>& posed) {
  std::map<std::array<float, 6>, vec3> sums;
  const auto sumOf = [&](std::size_t vertex) -> vec3& {
    const vec3 place = rest.positions[vertex];
    const vec3 normal = rest.normals[vertex];
    return sums.try_emplace({place.x, place.y, place.z, normal.x, normal.y, normal.z}, 0).first->second;
  };
  for (std::size_t i = 0; i < rest.indices.size(); i += 3) {
    const uint* corners = &rest.indices[i];
    const vec3 area = glm::cross(posed[corners[1]] - posed[corners[0]], posed[corners[2]] - posed[corners[0]]);
    for (int k = 0; k < 3; ++k) sumOf(corners[k]) += area;
  }
  std::vector<vec3> normals(rest.normals.size());
  for (std::size_t i = 0; i < normals.size(); ++i) normals[i] = normalizeOr(sumOf(i), rest.normals[i]);
  return normals;
}

/// How far each vertex lies in front of a plane.
class PlaneHeights {
 public:
  PlaneHeights(const Geometry& geometry, dvec4 plane) {
    const double tolerance = toleranceOf(plane);
    heights_.reserve(geometry.positions.size());
    for (const vec3 position : geometry.positions) {
      const double height = glm::dot(plane, dvec4(position, 1));
      heights_.push_back(std::abs(height) <= tolerance ? 0 : height);
    }
  }

  [[nodiscard]] bool keeps(uint vertex) const { return heights_[vertex] < 0; }

  /// It is always worked out from the end that stays, so triangles that share an edge get the very same value.
  template <typename Value>
  [[nodiscard]] Value between(const std::vector<Value>& values, uint a, uint b) const {
    if (!keeps(a)) std::swap(a, b);
    return glm::mix(values[a], values[b], heights_[a] / (heights_[a] - heights_[b]));
  }

 private:
  std::vector<double> heights_;
};

dmat3 axesOfPlane(dvec4 plane) {
  const dvec3 normal(plane);
  const dvec3 across = perpendicular(normal);
  return {across, glm::cross(normal, across), normal};
}

}  // namespace

Geometry frozenGeometry(const GeometryRef& geometry, const Pose* pose) {
  const GeometryRef whole = inFullDetail(geometry);
  Geometry frozen{whole->positions, whole->normals, whole->tangents, whole->uv0,
                  whole->uv1,       whole->colors,  whole->indices};
  frozen.topology = whole->topology;
  if (pose == nullptr) return frozen;
  frozen.positions = posePositions(*whole, *pose);
  if (!frozen.normals.empty()) frozen.normals = normalsAfterPosing(*whole, frozen.positions);
  frozen.tangents.clear();
  return frozen;
}

double toleranceOf(dvec4 plane) { return 3e-7 * std::abs(plane.w); }

// Sutherland and Hodgman 1974, "Reentrant Polygon Clipping".
void cutAway(Geometry& geometry, dvec4 plane) {
  const PlaneHeights heights(geometry, plane);
  const auto addVertex = [&](uint a, uint b) {
    const auto extend = [&](auto& values) {
      if (!values.empty()) values.push_back(heights.between(values, a, b));
    };
    extend(geometry.positions), extend(geometry.normals), extend(geometry.tangents);
    extend(geometry.uv0), extend(geometry.uv1), extend(geometry.colors);
    if (!geometry.tangents.empty()) geometry.tangents.back().w = geometry.tangents[a].w;
    return static_cast<uint>(geometry.positions.size() - 1);
  };
  std::vector<uint> kept, corners;
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    corners.clear();
    for (std::size_t k = 0; k < 3; ++k) {
      const uint from = geometry.indices[i + k];
      const uint to = geometry.indices[i + (k + 1) % 3];
      if (heights.keeps(from)) corners.push_back(from);
      if (heights.keeps(from) != heights.keeps(to)) corners.push_back(addVertex(from, to));
    }
    if (geometry.topology != Topology::Triangles && !corners.empty()) corners = {corners[0], corners[1], corners[1]};
    for (std::size_t k = 2; k < corners.size(); ++k) kept.insert(kept.end(), {corners[0], corners[k - 1], corners[k]});
  }
  geometry.indices = std::move(kept);
}

void addCutEdges(const Geometry& geometry, dvec4 plane, std::vector<CutEdge>& edges) {
  if (geometry.topology != Topology::Triangles) return;
  const PlaneHeights heights(geometry, plane);
  const dmat3 axes = axesOfPlane(plane);
  for (std::size_t i = 0; i < geometry.indices.size(); i += 3) {
    CutEdge edge{dvec2(0), dvec2(0)};
    for (std::size_t k = 0; k < 3; ++k) {
      const uint from = geometry.indices[i + k];
      const uint to = geometry.indices[i + (k + 1) % 3];
      if (heights.keeps(from) != heights.keeps(to))
        (heights.keeps(to) ? edge.from : edge.to) = dvec3(heights.between(geometry.positions, from, to)) * axes;
    }
    if (edge.from != edge.to) edges.push_back(edge);
  }
}

Geometry capOf(const std::vector<CutEdge>& edges, dvec4 plane) {
  const dmat3 axes = axesOfPlane(plane);
  Geometry cap;
  for (const dvec2 corner : fillLoops(closedLoopsOf(edges))) cap.positions.emplace_back(axes * dvec3(corner, -plane.w));
  cap.indices.resize(cap.positions.size());
  std::iota(cap.indices.begin(), cap.indices.end(), 0);
  return cap;
}

}  // namespace kerare
