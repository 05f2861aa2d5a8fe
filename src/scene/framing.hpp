#pragma once

#include "kerare/camera.hpp"
#include "scene/content.hpp"

namespace kerare {

/// A close fit works out the vertices of deformed meshes.
enum class Fit { Close, Quick };

/// Around the instances that are shown.
Box boundsOf(const Content& content, Fit fit = Fit::Close);

/// The nearest camera that shows all instances with a margin, from the front right and above.
Camera frameContent(const Content& content, double aspect, double fov);

/// A lens at a node's place, with its target at the depth of the scene's middle.
Camera placeCamera(Camera lens, const dmat4& worldFromCamera, const Box& scene);

}  // namespace kerare
