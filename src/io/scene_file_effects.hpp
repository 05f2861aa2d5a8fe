#pragma once

#include "io/scene_file_reader.hpp"
#include "io/toml_table.hpp"

namespace kerare {

/// A scene file's `[[fog]]`, `[[particles]]`, `[[decal]]` and `[wetness]` tables.
std::vector<SceneDescription::EffectEntry> readEffects(const TomlTable& root);

}  // namespace kerare
