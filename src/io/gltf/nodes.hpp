#pragma once

#include "io/gltf/document.hpp"
#include "scene/model.hpp"

namespace kerare::gltf {

/// The nodes of one of the file's scenes, each after its parent, with their cameras, lights and instancing.
/// Their meshes keep the file's indices.
std::vector<Model::Node> readNodes(Document& document, const std::string& scene);

}  // namespace kerare::gltf
