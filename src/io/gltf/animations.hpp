#pragma once

#include "io/gltf/pointers.hpp"

namespace kerare::gltf {

/// Every clip of the file, without the channels whose targets are not in the model.
Animation readAnimation(Document& document, const Pointers& pointers);

}  // namespace kerare::gltf
