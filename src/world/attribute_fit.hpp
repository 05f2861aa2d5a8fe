#pragma once

#include "scene/geometry.hpp"

namespace kerare {

/// A group with only the triangles of `simpler`, and with the normals and colours that then come closest to its own, by
/// least squares (Hoppe 1996, "Progressive Meshes"). A vertex that kept its value would stand for a whole neighbourhood
/// with that of one point. Those that are locked, or lie on a seam or a border, do keep theirs.
Geometry fitAttributes(const Geometry& group, const std::vector<uint>& simpler, const std::vector<bool>& locked);

}  // namespace kerare
