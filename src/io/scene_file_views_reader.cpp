#include "io/scene_file_views_reader.hpp"

#include <algorithm>

#include "io/field_reader.hpp"
#include "io/scene_file_places.hpp"

namespace kerare {
namespace {

ViewsDescription::Filming readTextureCamera(const TomlTable& table) {
  table.require("name");
  ViewsDescription::Filming filming{readReference(table, "name").name, readFields<TextureCamera>(table),
                                    readAimedPlace(table, "camera"), table.line()};
  std::vector<SceneDescription::Setting> settings;
  if (const toml::table* own = table.table("settings")) readSettings(*own, "", settings);
  for (const auto& [key, value, isPath] : settings) {
    if (isPath) table.refuse("settings", "cannot have '" + key + "', which names a file");
    filming.camera.changes.emplace_back(key, value.name);
  }
  return filming;
}

}  // namespace

ViewsDescription readViews(const TomlTable& root) {
  ViewsDescription views;
  for (const TomlTable& table :
       root.tables("texture_camera",
                   keysOf<TextureCamera>({"name", "position", "rotation", "direction", "target", "settings"}))) {
    ViewsDescription::Filming filming = readTextureCamera(table);
    if (std::ranges::count(views.cameras, filming.name, &ViewsDescription::Filming::name) > 0)
      table.refuse("name", "is that of another texture camera");
    views.cameras.push_back(std::move(filming));
  }
  for (const TomlTable& table : root.tables("mirror", keysOf<Mirror>({"position", "rotation"})))
    views.mirrors.push_back({readFields<Mirror>(table), readPlace(table), table.line()});
  for (const TomlTable& table : root.tables("video", keysOf<VideoPlayback>({"file"}))) {
    table.require("file");
    views.videos.push_back({readReference(table, "file").name, readFields<VideoPlayback>(table), table.line()});
  }
  return views;
}

}  // namespace kerare
