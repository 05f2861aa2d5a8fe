#pragma once

#include "io/scene_file_reader.hpp"
#include "io/toml_table.hpp"

namespace kerare {

/// Each `[[camera]]` and `[[cut]]`.
void readCameraWork(const TomlTable& root, SceneDescription& scene);

}  // namespace kerare
