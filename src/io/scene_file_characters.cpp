#include "io/scene_file_characters.hpp"

#include <array>

#include "core/convert.hpp"
#include "io/field_reader.hpp"
#include "scene/material.hpp"

namespace kerare {
namespace {

ModelChanges::Target readTarget(const TomlTable& table, const char* key) {
  ModelChanges::Target target{.line = table.line(key)};
  table.read(key, target.name);
  return target;
}

Color readScatteringByName(const TomlTable& table) {
  std::size_t index = 0;
  table.readChoice("scattering", index, {"none", "skin", "marble", "wax"});
  return std::array{Color(), Material::skin, Material::marble, Material::wax}[index];
}

ModelChanges::Override readOverride(const TomlTable& table) {
  ModelChanges::Override change{readTarget(table, "name")};
  for (const FieldRow<Material>& field : fieldsOf<Material>()) {
    const toml::node* given = table.find(field.key);
    if (given != nullptr && given->is_string() && &field == &fieldOf(&Material::scattering)) {
      change.edits.emplace_back(&field, field.get({.scattering = readScatteringByName(table)}));
    } else if (std::optional<FieldValue> value = readFieldValue(table, field)) {
      change.edits.emplace_back(&field, std::move(*value));
    }
  }
  for (const TextureRole& role : textureRoles) {
    if (std::string name; table.read(role.key, name))
      change.textures.push_back({role.member, name, table.line(role.key)});
  }
  table.read("flip_v", change.flipsV);
  if (float scale = 0; table.read("detail_scale", scale, 1e-6, 1e6)) change.detailScale = scale;
  change.layers = readLayers(table);
  change.shader = readShader(table);
  return change;
}

std::vector<Bounds> readBoxes(const TomlTable& table, const char* key) {
  std::vector<Bounds> boxes;
  for (const TomlTable& entry : table.tables(key, {"low", "high"})) {
    Bounds& box = boxes.emplace_back(Bounds{{-1e15, -1e15, -1e15}, {1e15, 1e15, 1e15}});
    entry.read("low", box.low);
    entry.read("high", box.high);
    if (glm::any(glm::lessThan(toGlm(box.high), toGlm(box.low)))) entry.refuse("high", "is below 'low' along an axis");
  }
  return boxes;
}

ModelChanges::Groomed readHair(const TomlTable& table, ReadPlace readPlace) {
  ModelChanges::Groomed groomed{.target = readTarget(table, "node"),
                                .hair = readFields(table, Hair{.air = readFields<Air>(table)}),
                                .growth = readFields<Growth>(table),
                                .transform = readPlace(table)};
  for (const std::string& key : keysOf<Growth>({"regions"})) table.exclude({"file", key.c_str()});
  if (table.read("file", groomed.file) && groomed.file.empty()) table.refuse("file", "is empty");
  groomed.growth.regions = readBoxes(table, "regions");
  return groomed;
}

ModelChanges::Draped readCloth(const TomlTable& table) {
  const Cloth cloth{.pins = readBoxes(table, "pins"), .air = readFields<Air>(table)};
  return {readTarget(table, "node"), readFields(table, cloth)};
}

}  // namespace

ModelChanges readModelChanges(const TomlTable& model, ReadPlace readPlace) {
  ModelChanges changes;
  changes.shaderValues = readShaderValues(model);
  for (const TomlTable& table :
       model.tables("material", keysOf<Material>({"name", "flip_v", "detail_scale", "layer", "shader"})))
    changes.materials.push_back(readOverride(table));
  for (const TomlTable& table :
       model.tables("hair", keysOf<Hair, Growth, Air>({"node", "position", "rotation", "scale", "regions"}))) {
    changes.hairs.push_back(readHair(table, readPlace));
  }
  for (const TomlTable& table : model.tables("cloth", keysOf<Cloth, Air>({"node", "pins"}))) {
    changes.cloths.push_back(readCloth(table));
  }
  for (const TomlTable& table : model.tables("collider", keysOf<Collider>({"node", "position", "rotation"}))) {
    changes.colliders.push_back({readTarget(table, "node"), readFields<Collider>(table), readPlace(table)});
  }
  return changes;
}

}  // namespace kerare
