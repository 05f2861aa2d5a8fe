#pragma once

#include "kerare/mesh.hpp"

/// Simple meshes about the origin, with normals and texture coordinates.
namespace kerare::shapes {

/// 2 m square, facing +Y.
MeshData plane(unsigned cells = 1);
/// 2 m on each side.
MeshData cube();
/// Of radius 1.
MeshData sphere(unsigned segments = 96);
/// A trefoil knot, about 1 m in radius.
MeshData knot();

}  // namespace kerare::shapes
