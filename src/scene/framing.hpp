#pragma once

#include <span>

#include "kerare/framing.hpp"
#include "scene/content.hpp"

namespace kerare {

/// A close fit works out the vertices of deformed meshes.
enum class Fit { Close, Quick };

/// Around the instances that are shown.
Box boundsOf(const Content& content, Fit fit = Fit::Close);

/// The same around their very vertices, where a turned instance's box would be loose.
Box boundsOfVertices(const Content& content);

/// The nearest camera that shows the instances of all those moments, with even margins.
Camera frameContent(std::span<const Content> moments, double aspect, const Framing& framing);

/// A lens at a node's place, with its target at the depth of the scene's middle.
Camera placeCamera(Camera lens, const dmat4& worldFromCamera, const Box& scene);

}  // namespace kerare
