#pragma once

#include "scene/cluster_hierarchy.hpp"

namespace kerare {

/// Whether a mesh of more than `fewestTriangles` could have a hierarchy.
bool suitsAHierarchy(const Geometry& geometry, std::size_t fewestTriangles);

/// The base of a rigid mesh, with the hierarchy above it, whose pages are read from `full`. See layer_gaps.hpp for the
/// gap.
GeometryRef buildHierarchy(const GeometryRef& full, float layerGap = std::numeric_limits<float>::infinity());

}  // namespace kerare
