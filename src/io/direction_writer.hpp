#pragma once

#include "io/scene_tables.hpp"
#include "kerare/scene_file.hpp"

namespace kerare {

inline toml::array tomlOf(const Vec3& vector) { return toml::array{vector.x, vector.y, vector.z}; }

/// Adds the preset, look, settings, keyframes, cameras and cuts of `direction` to a scene file's top table.
void writeDirection(toml::table& root, const SceneFile& direction, const SceneTables& tables);

}  // namespace kerare
