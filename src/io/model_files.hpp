#pragma once

#include <filesystem>

#include "kerare/scene.hpp"
#include "scene/model.hpp"

namespace kerare {

/// Reads a model by the reader for its extension. Any unknown one is taken for glTF.
Model readModelFile(const std::filesystem::path& path, const LoadOptions& options = {});

}  // namespace kerare
