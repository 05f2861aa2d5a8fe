#pragma once

#include <string>

#include "kerare/material.hpp"

namespace kerare {

class TomlTable;

/// A file that a scene file names, with the line to blame. Without a name there is none.
struct NamedFile {
  std::string name;
  unsigned line = 0;
};

/// A layer whose textures are not yet read.
struct LayerDescription {
  Layer layer;
  NamedFile baseColor, normal, mask;
};

NamedFile readNamedFile(const TomlTable& table, const char* key);

/// Each `layer` table under this one.
std::vector<LayerDescription> readLayers(const TomlTable& owner);

}  // namespace kerare
