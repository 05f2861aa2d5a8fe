#pragma once

#include <span>
#include <unordered_map>

#include "scene/content.hpp"

namespace kerare {

/// For each mesh that has one: the gap, in its own units, to a layer of another colour right above or below it.
using LayerGaps = std::unordered_map<const Geometry*, float>;

/// A level of detail that is off by less than a pixel still shows a shirt through a coat, if it is off by more than the
/// gap between them. This finds such gaps among these instances, by short rays along the normals of points on each.
LayerGaps findLayerGaps(std::span<const Instance* const> instances, const Table<Material>& materials);

}  // namespace kerare
