#pragma once

#include "io/gltf/document.hpp"
#include "scene/model.hpp"

namespace kerare::gltf {

/// For each node of the file, its index in the model, or `noIndex`.
using NodeIndices = std::vector<uint>;

/// Reads the nodes of one of the file's scenes, each after its parent, with their cameras, lights and instancing, and
/// then the joints that lie outside that scene, bare. Their meshes keep the file's indices.
NodeIndices readNodes(Document& document, const std::string& scene, std::vector<Model::Node>& nodes);

}  // namespace kerare::gltf
