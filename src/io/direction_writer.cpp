#include "io/direction_writer.hpp"

#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

void writeSetting(toml::table& table, const std::string& key, const std::string& given, const SceneTables& tables) {
  using Type = SettingInfo::Type;
  static const std::vector<SettingInfo> known = Settings::describe();
  const auto info = std::ranges::find(known, key, &SettingInfo::key);
  if (info != known.end() && info->type == Type::Path) {
    table.insert_or_assign(key, given.empty() ? given : tables.pathTo(pathOf(given)));
    return;
  }
  // This refuses an unknown key too.
  const std::string value = Settings().set(key, given).get(key);
  if (info->type == Type::Flag) {
    table.insert_or_assign(key, value == "true");
  } else if (info->type == Type::Integer) {
    table.insert_or_assign(key, static_cast<std::int64_t>(*parseNumber(value)));
  } else if (info->type == Type::Number) {
    table.insert_or_assign(key, *parseNumber(value));
  } else if (info->type == Type::Color) {
    toml::array channels;
    for (const std::string_view channel : split(value, ',')) channels.push_back(*parseNumber(channel));
    table.insert_or_assign(key, std::move(channels));
  } else {
    table.insert_or_assign(key, value);
  }
}

/// What is as in `before` is left out.
void writeView(toml::table& table, const Camera& camera, const Camera& before) {
  if (camera.eye != before.eye) table.insert("eye", tomlOf(camera.eye));
  if (camera.target != before.target) table.insert("target", tomlOf(camera.target));
  if (camera.up != before.up) table.insert("up", tomlOf(camera.up));
  if (camera.intrinsics) return;
  if (camera.fov != before.fov) table.insert("fov", camera.fov);
  if (camera.height != before.height) table.insert("height", camera.height);
  if (camera.aspect != before.aspect) table.insert("aspect", camera.aspect);
  if (camera.shiftX != before.shiftX) table.insert("shift_x", camera.shiftX);
  if (camera.shiftY != before.shiftY) table.insert("shift_y", camera.shiftY);
}

toml::table tableOfIntrinsics(const Intrinsics& lens) {
  toml::table table{{"fx", lens.fx}, {"fy", lens.fy}, {"cx", lens.cx}, {"cy", lens.cy}};
  if (lens.width > 0) table.insert("width", lens.width);
  if (lens.height > 0) table.insert("height", lens.height);
  toml::array distortion;
  distortion.insert(distortion.end(), lens.distortion.begin(), lens.distortion.end());
  if (!distortion.empty()) table.insert("distortion", std::move(distortion));
  if (lens.fisheye) table.insert("fisheye", true);
  return table;
}

toml::table tableOfPath(const CameraPath& path) {
  if (path.keys.empty()) failUsage("a camera path needs at least one key");
  const Camera& first = path.keys[0].camera;
  toml::table table;
  if (!first.name.empty()) table.insert("name", first.name);
  if (first.near != 0) table.insert("near", first.near);
  if (first.far != 0) table.insert("far", first.far);
  if (path.interpolation == CameraPath::Interpolation::Linear) table.insert("interpolation", "linear");
  if (first.intrinsics) table.insert("intrinsics", tableOfIntrinsics(*first.intrinsics));
  if (first.upright && !first.intrinsics) table.insert("upright", true);
  if (first.projection != Projection::Flat)
    table.insert("projection", first.projection == Projection::CubeMap ? "cube_map" : "equirectangular");
  writeView(table, first, Camera());
  if (path.keys.size() == 1 && path.keys[0].time == 0) return table;
  const Camera* before = &first;
  for (const auto& [time, camera] : path.keys) {
    if (camera.near != first.near || camera.far != first.far)
      failUsage("in a scene file, the keys of a camera share one 'near' and one 'far'");
    if (camera.upright != first.upright || camera.projection != first.projection)
      failUsage("in a scene file, the keys of a camera share one 'upright' and one 'projection'");
    if (camera.intrinsics != first.intrinsics)
      failUsage("in a scene file, the keys of a camera share their intrinsics");
    toml::table key{{"time", time}};
    writeView(key, camera, *std::exchange(before, &camera));
    tableList(table, "key").push_back(std::move(key));
  }
  return table;
}

}  // namespace

void writeDirection(toml::table& root, const SceneFile& direction, const SceneTables& tables) {
  if (!direction.preset.empty()) root.insert("preset", direction.preset);
  if (!direction.look.empty()) root.insert("look", direction.look);
  toml::table settings;
  for (const auto& [key, value] : direction.changes) writeSetting(settings, key, value, tables);
  if (!settings.empty()) root.insert("settings", std::move(settings));
  for (const SceneFile::Keyframe& keyframe : direction.keyframes) {
    toml::table table{{"time", keyframe.time}};
    if (keyframe.interpolation == CameraPath::Interpolation::Linear) table.insert("interpolation", "linear");
    writeSetting(table, keyframe.key, keyframe.value, tables);
    tableList(root, "keyframe").push_back(std::move(table));
  }
  for (const CameraPath& path : direction.cameras) tableList(root, "camera").push_back(tableOfPath(path));
  for (const auto& [time, camera] : direction.cuts)
    tableList(root, "cut").push_back(toml::table{{"time", time}, {"camera", camera}});
}

}  // namespace kerare
