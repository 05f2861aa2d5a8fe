#pragma once

#include "io/gltf/nodes.hpp"

namespace kerare::gltf {

/// Gives the model's nodes their skins and morph weights. Its meshes must have been read.
void readSkinsAndWeights(Document& document, const NodeIndices& indices, Model& model);

}  // namespace kerare::gltf
