#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/math.hpp"
#include "kerare/material.hpp"
#include "kerare/mesh.hpp"

namespace kerare {

/// Squares of lengths must still fit a float.
inline constexpr float largestCoordinate = 1e15F;

/// Each keeps three indices a primitive: a line is (a, b, b) and a point (a, a, a).
enum class Topology { Triangles, Lines, Points };

/// Four of the joints that move a vertex, and their shares of it.
struct Influences {
  std::array<std::uint16_t, 4> joints{};
  vec4 weights{0};
};

/// What is added to each vertex at a weight of 1.
struct MorphTarget {
  std::vector<vec3> positions, normals, tangents;
  Box reach;  ///< around `positions`
};

/// One primitive's vertices and triangles. Every attribute is empty or as long as `positions`.
struct Geometry {
  std::vector<vec3> positions;
  std::vector<vec3> normals;  ///< empty for flat faces
  std::vector<vec4> tangents;
  std::vector<vec2> uv0, uv1;
  std::vector<vec4> colors;
  std::vector<uint> indices;
  Box bounds;
  Topology topology = Topology::Triangles;
  std::array<std::vector<Influences>, 2> influences;  ///< the weights of both add up to 1
  std::vector<MorphTarget> targets;
  std::vector<Box> jointBounds;  ///< around the vertices that each joint moves
  bool simulated = false;        ///< it is cloth
  bool editable = false;         ///< its vertices are numbered as they were given, and may be overwritten
  /// A cooked mesh is only the base of this, which holds its detail. `bounds` are those of the full mesh.
  std::shared_ptr<const struct ClusterHierarchy> hierarchy;
  std::optional<float> layerGap;                ///< known if it is cooked or a base; see world/layer_gaps.hpp
  std::shared_ptr<const Geometry> undisplaced;  ///< what a height texture made it from; may be null

  [[nodiscard]] bool deformable() const { return !influences[0].empty() || !targets.empty() || simulated || editable; }

  [[nodiscard]] std::size_t triangleCount() const { return indices.size() / 3; }
  [[nodiscard]] std::size_t fullTriangleCount() const;

  /// Calls `visit` with each per-vertex array.
  template <typename Self, typename Visit>
  static void forEachAttribute(Self& geometry, const Visit& visit) {
    visit(geometry.positions), visit(geometry.normals), visit(geometry.tangents);
    visit(geometry.uv0), visit(geometry.uv1), visit(geometry.colors);
    visit(geometry.influences[0]), visit(geometry.influences[1]);
    for (auto& target : geometry.targets) visit(target.positions), visit(target.normals), visit(target.tangents);
  }

  /// Rebuilds the vertices so that new vertex i is old vertex `sources[i]`. Indices are left to the caller.
  void selectVertices(const std::vector<uint>& sources);
};

using GeometryRef = std::shared_ptr<const Geometry>;

/// Checks lengths, indices and positions. Other attributes that are not finite become harmless values.
Geometry makeGeometry(MeshData data);

/// Adds to `bounds`, to `jointBounds` and to the reach of each target.
void findBounds(Geometry& geometry);

/// Makes checked geometry ready to draw: joins equal vertices, drops triangles without area, finds the bounds, and
/// adds tangents that follow `normalMap` if there is one and they are missing.
GeometryRef finishGeometry(Geometry geometry, const Texture* normalMap);

/// The 2x3 matrix of a texture's offset, rotation and scale.
glm::mat3x2 uvMatrix(const Texture& texture);

}  // namespace kerare
