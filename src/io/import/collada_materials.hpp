#pragma once

#include <assimp/scene.h>

#include "io/import/collada_document.hpp"

namespace kerare {

/// In the scene's own order.
void addColladaMaterials(const aiScene& scene, const ColladaDocument& document, GlbBuilder& glb);

}  // namespace kerare
