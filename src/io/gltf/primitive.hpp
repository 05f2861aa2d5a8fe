#pragma once

#include "io/gltf/document.hpp"
#include "scene/geometry.hpp"

namespace kerare::gltf {

/// A primitive's geometry, with tangents if `material` needs them. Null if there is nothing to draw.
GeometryRef readGeometry(Document& document, const Json& primitive, const Material& material);

}  // namespace kerare::gltf
