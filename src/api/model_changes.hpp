#pragma once

#include <functional>

#include "api/named_bitmaps.hpp"
#include "io/scene_file_characters.hpp"
#include "kerare/scene.hpp"

namespace kerare {

/// Errors give the line. `resolve` finds a file that the scene file names.
void applyModelChanges(Scene& scene, NodeId model, const ModelChanges& changes, bool confine, NamedBitmaps& bitmaps,
                       const std::function<std::filesystem::path(const std::string&)>& resolve);

/// As `loadStrands`, but with `confine` a glTF file may name nothing outside its folder.
std::shared_ptr<const Strands> readStrands(const std::filesystem::path& path, bool confine);

}  // namespace kerare
