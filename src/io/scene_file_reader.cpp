#include "io/scene_file_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "io/field_reader.hpp"
#include "io/scene_file_cameras.hpp"
#include "io/scene_file_effects.hpp"
#include "io/scene_file_places.hpp"
#include "io/scene_file_probes.hpp"
#include "io/scene_file_ui.hpp"
#include "io/scene_file_views_reader.hpp"
#include "io/toml_table.hpp"
#include "kerare/studios.hpp"

namespace kerare {
namespace {

constexpr std::int64_t sceneFileVersion = 1;

Transform readPlacement(const TomlTable& table) {
  Transform transform = readPlace(table);
  if (table.find("scale") != nullptr && table.find("scale")->is_number()) {
    table.read("scale", transform.scale.x);
    transform.scale.y = transform.scale.z = transform.scale.x;
  } else {
    table.read("scale", transform.scale);
  }
  return transform;
}

Playback readPlayback(const TomlTable& table) {
  Playback playback;
  table.require("clip");
  table.readNameOrIndex("clip", playback.clip);
  table.read("weight", playback.weight, 0);
  table.read("speed", playback.speed);
  table.read("offset", playback.offset);
  table.read("loop", playback.loop);
  return playback;
}

/// What a key leaves out stays as it was.
NodePath readModelPath(const TomlTable& model, Transform transform) {
  NodePath path;
  model.readChoice("interpolation", path.interpolation, {"smooth", "linear"});
  for (const TomlTable& key : model.tables("key", {"time", "position", "rotation", "scale"})) {
    double time = 0;
    key.require("time");
    key.read("time", time);
    if (!path.keys.empty() && time <= path.keys.back().time) key.refuse("time", "must be later than the key before");
    const Transform given = readPlacement(key);
    if (key.find("position") != nullptr) transform.translation = given.translation;
    if (key.find("rotation") != nullptr) transform.rotation = given.rotation;
    if (key.find("scale") != nullptr) transform.scale = given.scale;
    path.keys.push_back({time, transform});
  }
  return path;
}

SceneDescription::PlacedModel readPlacedModel(const TomlTable& table) {
  table.require("file");
  SceneDescription::PlacedModel model{.file = readReference(table, "file"), .animationLine = table.line("animation")};
  model.options.transform = readPlacement(table);
  model.changes = readModelChanges(table, readPlacement);
  table.readNameOrIndex("scene", model.options.scene);
  table.readNameOrIndex("variant", model.options.variant);
  model.path = readModelPath(table, model.options.transform);
  table.read("name", model.name);
  table.read("class", model.className);
  table.read("moving", model.moving);
  table.readWhole("decal_layers", model.decalLayers, 0, 0xffffffff);
  table.readWhole("layers", model.layers, 0, allLayers);
  table.read("casts_shadows", model.castsShadows);
  table.read("recompute_normals", model.recomputeNormals);

  const toml::node* animation = table.find("animation");
  if (animation == nullptr) return model;
  model.playbacks.emplace();
  if (animation->is_value()) {
    table.readNameOrIndex("animation", model.playbacks->emplace_back().clip);
    return model;
  }
  for (const TomlTable& entry : table.tables("animation", {"clip", "weight", "speed", "offset", "loop"})) {
    model.playbacks->push_back(readPlayback(entry));
  }
  return model;
}

std::vector<FlareElement> readFlare(const TomlTable& owner, std::vector<SceneDescription::Reference>& textures) {
  std::vector<FlareElement> elements;
  for (const TomlTable& table : owner.tables("flare_element", keysOf<FlareElement>())) {
    elements.push_back(readFields<FlareElement>(table));
    textures.push_back(readReference(table, "texture"));
  }
  return elements;
}

SceneDescription::Lamp readLamp(const TomlTable& table) {
  SceneDescription::Lamp lamp{.light = readFields<Light>(table),
                              .transform = readAimedPlace(table, "light"),
                              .profile = readReference(table, "profile"),
                              .projection = readReference(table, "projection"),
                              .line = table.line()};
  Light& light = lamp.light;
  for (const TomlTable& shaft : table.tables("shaft", keysOf<Light::Shaft>()))
    light.shaft = readFields(shaft, light.shaft);
  light.flareElements = readFlare(table, lamp.flareTextures);
  const bool spot = light.type == Light::Type::Spot;
  if (lamp.profile && !spot && light.type != Light::Type::Point) table.refuse("profile", "needs a point or a spot");
  if (lamp.projection && !spot && light.type != Light::Type::Sun) table.refuse("projection", "needs a spot or a sun");
  return lamp;
}

void readName(const TomlTable& table, const char* key, const std::vector<std::string>& names, std::string& name) {
  if (table.read(key, name) && std::ranges::find(names, name) == names.end()) {
    table.refuse(key, fmt::format("is '{}', and must be one of {}", name, join(names, ", ")));
  }
}

void readFraming(const TomlTable& root, SceneDescription& scene) {
  const toml::table* found = root.table("framing");
  if (found == nullptr) return;
  root.exclude({"camera", "framing"});
  root.exclude({"cameras", "framing"});
  const TomlTable table(*found, {"azimuth", "elevation", "margin", "fov", "all_round", "duration"});
  Framing framing;
  table.read("azimuth", framing.azimuth);
  table.read("elevation", framing.elevation, -90, 90);
  table.read("margin", framing.margin, 0, 0.5);
  if (framing.margin == 0.5) table.refuse("margin", "must be below 0.5");
  table.read("fov", framing.fov, 0.001, 179.999);
  table.read("all_round", framing.allRound);
  table.read("duration", framing.duration, 0);
  scene.framing = framing;
}

void readEnvironment(const TomlTable& table, SceneDescription& scene) {
  std::string studio;
  if (const toml::node* value = table.find("studio"); value != nullptr && value->is_string()) {
    readName(table, "studio", studioNames(), studio);
  } else if (bool first = false; table.read("studio", first) && first) {
    studio = studioNames()[0];
  }
  if (!studio.empty()) table.exclude({"panorama", "studio"});
  scene.panorama = readReference(table, "panorama");
  scene.environment = readFields(table, studio.empty() ? Environment() : studioNamed(studio));
}

/// As on the command line.
std::string spellSetting(const toml::node& value) {
  if (const auto* text = value.as_string()) return text->get();
  if (const auto* flag = value.as_boolean()) return flag->get() ? "true" : "false";
  if (value.is_number()) return fmt::format("{}", value.value_or<double>(NAN));
  if (!value.is_array()) failAtToml(value, "a setting cannot be a date or a time");
  std::vector<std::string> parts;
  for (const toml::node& part : *value.as_array()) parts.push_back(spellSetting(part));
  return join(parts, ",");
}

/// Beside its own two keys, a keyframe takes any setting's.
void readKeyframe(toml::table& table, SceneDescription& scene) {
  std::vector<std::string> keys{"time", "interpolation"};
  for (const auto& [name, value] : table) keys.emplace_back(name.str());
  const TomlTable own(table, keys);
  SceneDescription::Keyframe keyframe;
  own.require("time");
  own.read("time", keyframe.time);
  own.readChoice("interpolation", keyframe.interpolation, {"smooth", "linear"});
  table.erase("time");
  table.erase("interpolation");
  std::vector<SceneDescription::Setting> settings;
  readSettings(table, "", settings);
  for (SceneDescription::Setting& setting : settings) {
    keyframe.setting = std::move(setting);
    scene.keyframes.push_back(keyframe);
  }
}

void readKeyframes(toml::node& all, SceneDescription& scene) {
  const auto read = [&](toml::node& one) {
    if (!one.is_table()) failAtToml(one, "'keyframe' must be a table, or an array of tables");
    readKeyframe(*one.as_table(), scene);
  };
  if (toml::array* array = all.as_array()) {
    std::for_each(array->begin(), array->end(), read);
  } else {
    read(all);
  }
  std::ranges::stable_sort(scene.keyframes, {}, &SceneDescription::Keyframe::time);
}

/// Comes before the keys are checked, since a later version may have others.
void checkSceneFileVersion(const toml::table& document) {
  const toml::node* version = document.get("version");
  if (version == nullptr)
    failAtToml(document, fmt::format("a scene file must start with version = {}", sceneFileVersion));
  if (version->value_exact<std::int64_t>() != sceneFileVersion) {
    failAtToml(*version, fmt::format("'version' must be the number {}: this Kerare reads no other", sceneFileVersion));
  }
}

}  // namespace

void readSettings(const toml::table& table, const std::string& prefix,
                  std::vector<SceneDescription::Setting>& settings) {
  static const std::vector<SettingInfo> known = Settings::describe();
  for (const auto& [name, value] : table) {
    const std::string key = prefix + std::string(name.str());
    if (const toml::table* group = value.as_table()) {
      readSettings(*group, key + '.', settings);
      continue;
    }
    const auto info = std::ranges::find(known, key, &SettingInfo::key);
    const bool isPath = info != known.end() && info->type == SettingInfo::Type::Path;
    settings.push_back({key, {spellSetting(value), value.source().begin.line}, isPath});
    try {
      if (!isPath) Settings().set(key, settings.back().value.name);
    } catch (const Error& error) {
      failAtToml(value, error.what());
    }
  }
}

SceneDescription decodeSceneFile(ByteSpan bytes) {
  toml::table document = parseToml(bytes);
  checkSceneFileVersion(document);
  const TomlTable root(document, {"version",  "preset",         "look",      "settings",   "keyframe", "environment",
                                  "model",    "light",          "camera",    "cut",        "probes",   "reflection",
                                  "room",     "portal",         "fog",       "particles",  "decal",    "wetness",
                                  "sky",      "wind",           "terrain",   "vegetation", "water",    "ui",
                                  "subtitle", "texture_camera", "mirror",    "video",      "pass",     "framing",
                                  "section",  "cameras",        "wind_field"});
  SceneDescription scene;
  readName(root, "preset", Settings::presets(), scene.preset);
  readName(root, "look", Settings::looks(), scene.look);
  if (const toml::table* settings = root.table("settings")) readSettings(*settings, "", scene.settings);
  if (toml::node* keyframes = document.get("keyframe")) readKeyframes(*keyframes, scene);
  scene.outdoors = readOutdoors(root);
  scene.environment = readSky(root);
  if (const toml::table* environment = root.table("environment")) {
    readEnvironment({*environment, keysOf<Environment>({"studio", "flare_element"})}, scene);
  }
  if (scene.environment) {
    const TomlTable table(*root.table(scene.environment->sky ? "sky" : "environment"),
                          keysOf<Environment, Sky>({"studio", "flare_element"}));
    scene.environment->flareElements = readFlare(table, scene.flareTextures);
    scene.environmentLine = table.line();
  }
  for (const TomlTable& table : root.tables("model", {"file",          "position",     "rotation",  "scale",
                                                      "scene",         "variant",      "animation", "recompute_normals",
                                                      "moving",        "decal_layers", "layers",    "casts_shadows",
                                                      "material",      "hair",         "cloth",     "collider",
                                                      "shader_values", "name",         "class",     "key",
                                                      "interpolation"})) {
    scene.models.push_back(readPlacedModel(table));
  }
  for (const TomlTable& table :
       root.tables("light", keysOf<Light>({"position", "rotation", "direction", "target", "shaft", "flare_element"}))) {
    scene.lamps.push_back(readLamp(table));
  }
  for (const TomlTable& table : root.tables("section", keysOf<Section>())) {
    scene.sections.push_back(readFields<Section>(table));
    if (scene.sections.back().normal == Vec3()) table.refuse("normal", "must not be zero");
  }
  scene.spaces = readSpaces(root);
  readCameraWork(root, scene);
  readFraming(root, scene);
  scene.effects = readEffects(root);
  scene.ui = readUi(root);
  scene.passes = readPasses(root);
  scene.views = readViews(root);
  scene.probes = readProbeLayout(root);
  return scene;
}

}  // namespace kerare
