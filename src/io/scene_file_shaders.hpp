#pragma once

#include <map>
#include <optional>

#include "io/scene_file_layers.hpp"

namespace kerare {

/// A use of a shader whose files are not yet read. Without a file's name, it takes a shader away.
struct ShaderDescription {
  NamedFile file;
  std::map<std::string, std::vector<float>> values;
  std::map<std::string, NamedFile> textures;
};

struct PassDescription {
  ShaderPass pass;
  ShaderDescription shader;
  unsigned line = 0;
};

/// In the order of `ShaderPass::Place`.
std::vector<std::string> passPlaceNames();

/// The `shader` table under this one, if it has one.
std::optional<ShaderDescription> readShader(const TomlTable& owner);

std::optional<std::array<float, 4>> readShaderValues(const TomlTable& model);

/// Each `[[pass]]`.
std::vector<PassDescription> readPasses(const TomlTable& root);

}  // namespace kerare
