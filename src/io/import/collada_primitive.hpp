#pragma once

#include <assimp/mesh.h>

#include <functional>

#include "io/import/glb_builder.hpp"

namespace kerare {

/// The mesh must have one kind of face. `jointOf` gives a bone's place in the skin, and for null that of the joint
/// which holds the vertices that no bone does.
OutputJson primitiveOf(const aiMesh& mesh, const std::function<std::uint32_t(const aiBone*)>& jointOf, GlbBuilder& glb);

/// The morph target that turns a mesh into `shape`, or with `relative` adds that to it.
OutputJson targetOf(const aiMesh& mesh, const aiMesh& shape, bool relative, GlbBuilder& glb);

}  // namespace kerare
