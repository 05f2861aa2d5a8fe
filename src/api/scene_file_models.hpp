#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "scene/model.hpp"

namespace kerare {

/// Reads the file's `[[model]]`s as `loadSceneFile` will, each as a part of this thread's watched work. If one fails,
/// `models` keeps those before it.
void readModelsOfSceneFile(const std::filesystem::path& path, bool confine,
                           std::vector<std::shared_ptr<const Model>>& models);

}  // namespace kerare
