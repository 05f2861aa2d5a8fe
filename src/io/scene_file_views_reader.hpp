#pragma once

#include "io/scene_file_reader.hpp"
#include "io/toml_table.hpp"

namespace kerare {

ViewsDescription readViews(const TomlTable& root);

/// The keys of a table and of those within it, each after `prefix`.
void readSettings(const toml::table& table, const std::string& prefix,
                  std::vector<SceneDescription::Setting>& settings);

}  // namespace kerare
