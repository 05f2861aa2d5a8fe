#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/math.hpp"
#include "kerare/material.hpp"
#include "kerare/mesh.hpp"

namespace kerare {

/// One primitive's vertices and triangles. Every attribute is empty or as long as `positions`.
struct Geometry {
  std::vector<vec3> positions;
  std::vector<vec3> normals;  ///< empty for flat faces
  std::vector<vec4> tangents;
  std::vector<vec2> uv0, uv1;
  std::vector<vec4> colors;
  std::vector<uint> indices;
  Box bounds;

  [[nodiscard]] std::size_t triangleCount() const { return indices.size() / 3; }

  /// Calls `visit` with each per-vertex array.
  template <typename Self, typename Visit>
  static void forEachAttribute(Self& geometry, const Visit& visit) {
    visit(geometry.positions), visit(geometry.normals), visit(geometry.tangents);
    visit(geometry.uv0), visit(geometry.uv1), visit(geometry.colors);
  }

  /// Rebuilds the vertices so that new vertex i is old vertex `sources[i]`. Indices are left to the caller.
  void selectVertices(const std::vector<uint>& sources);
};

using GeometryRef = std::shared_ptr<const Geometry>;

/// Checks lengths, indices and positions. Other attributes that are not finite become harmless values.
Geometry makeGeometry(MeshData data);

/// Makes checked geometry ready to draw: joins equal vertices, drops triangles without area, finds the bounds, and
/// adds tangents that follow `normalMap` if there is one and they are missing.
GeometryRef finishGeometry(Geometry geometry, const Texture* normalMap);

/// The 2x3 matrix of a texture's offset, rotation and scale.
glm::mat3x2 uvMatrix(const Texture& texture);

}  // namespace kerare
