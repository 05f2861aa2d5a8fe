#pragma once

#include <assimp/scene.h>

#include "io/import/collada_document.hpp"

namespace kerare {

/// What Assimp read from a document, as binary glTF.
std::string writeColladaScene(const aiScene& scene, const ColladaDocument& document);

}  // namespace kerare
