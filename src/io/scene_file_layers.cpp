#include "io/scene_file_layers.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"
#include "io/field_reader.hpp"

namespace kerare {

NamedFile readNamedFile(const TomlTable& table, const char* key) {
  NamedFile file{.line = table.line(key)};
  if (table.read(key, file.name) && file.name.empty()) table.refuse(key, "is empty");
  return file;
}

std::vector<LayerDescription> readLayers(const TomlTable& owner) {
  std::vector<LayerDescription> layers;
  for (const TomlTable& table : owner.tables("layer", keysOf<Layer>())) {
    if (layers.size() == limits::materialLayers)
      table.refuse("layer", fmt::format("is one more than the {} that a material may have", limits::materialLayers));
    layers.push_back({readFields<Layer>(table), readNamedFile(table, "base_color_texture"),
                      readNamedFile(table, "normal_texture"), readNamedFile(table, "mask_texture")});
  }
  return layers;
}

}  // namespace kerare
