#pragma once

#include "io/fbx/deformers.hpp"

namespace kerare::fbx {

/// A Geometry's polygons as triangles.
struct Mesh {
  /// Faces of one slot among the node's materials. The geometry is checked, but not finished.
  std::map<std::size_t, Geometry> parts;
  dvec3 offset{0};  ///< what positions far from the origin lost before they became floats
};

/// A face whose slot is beyond the `slots` takes the first.
Mesh readMesh(const Object& geometry, const Deformers& deformers, std::size_t slots);

}  // namespace kerare::fbx
