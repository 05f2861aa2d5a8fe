#pragma once

#include <filesystem>

#include "kerare/scene.hpp"

namespace kerare {

/// Writes a model, or a scene file with its models, as a `.kcook` file. That opens at once, and its triangles and
/// texels are read only as pictures need them. It needs no device. If it fails, `destination` is as it was.
///
/// `Scene::load` takes a cooked model, and `loadSceneFile` either kind. Both refuse one whose sources are still there
/// and have changed. A damaged page is an `Error` of the picture that first needs it. A cooked material's bitmaps are
/// small copies, which stand for the full ones for as long as their texels are not changed.
///
/// All of `options` go into the file; a scene file takes only `confine`.
KERARE_API void cook(const std::filesystem::path& source, const std::filesystem::path& destination,
                     const LoadOptions& options = {});

}  // namespace kerare
