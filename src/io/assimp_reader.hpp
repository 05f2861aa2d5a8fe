#pragma once

#include <filesystem>

#include "scene/model.hpp"

namespace kerare {

/// Whether the name is that of an FBX or a COLLADA file.
bool isOtherFormat(const std::filesystem::path& path);

/// The file's meshes, hierarchy and materials.
///
/// Assimp hangs or aborts on some damaged files, so it runs in a process of its own: `kerare-import`, built from
/// src/io/import. That hands back glTF, which is then checked like any other.
Model readOtherFormat(const std::filesystem::path& path, bool confine);

}  // namespace kerare
