// Shaders in scene files: from what was read to a use, and from a use to what is written.

#pragma once

#include <functional>

#include "api/named_bitmaps.hpp"
#include "io/scene_file_shaders.hpp"
#include "io/scene_tables.hpp"

namespace kerare {

/// Errors give the line. With `confine`, any shader is one.
ShaderUse openShader(const ShaderDescription& shader, bool confine, NamedBitmaps& bitmaps,
                     const std::function<std::filesystem::path(const std::string&)>& resolve);

/// Gives the table a `shader`, unless the two are the same.
void writeShader(const SceneTables& tables, toml::table& table, const ShaderUse& before, const ShaderUse& after);

}  // namespace kerare
