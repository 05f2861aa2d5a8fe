#include "io/scene_file_effects.hpp"

#include "core/error.hpp"
#include "io/field_reader.hpp"
#include "io/scene_file_places.hpp"

namespace kerare {
namespace {

/// The table's keys go over its preset.
template <typename Kind, typename... Seed>
Kind readOverPreset(const TomlTable& table, Seed... seed) {
  Kind kind;
  try {
    if (const toml::node* name = table.find("preset")) kind = Kind::preset(name->value_or(std::string()), seed...);
  } catch (const Error& error) {
    failAtToml(*table.find("preset"), error.what());
  }
  return readFields(table, std::move(kind));
}

template <typename Kind>
SceneDescription::EffectEntry entryOf(const TomlTable& table, Kind effect, const Transform& place) {
  SceneDescription::EffectEntry entry{std::move(effect), place, {}, table.line(), readShader(table)};
  for (const FieldSpec& field : fieldsOf<Kind>()) {
    if (field.namesFile()) entry.files[field.key] = readReference(table, field.key);
  }
  return entry;
}

ParticleEmitter readParticleEmitter(const TomlTable& table, unsigned number) {
  auto emitter = readOverPreset<ParticleEmitter>(table);
  if (table.find("seed") == nullptr) emitter.seed = number;
  const auto has = [&](const char* key) { return table.find(key) != nullptr; };
  if ((has("mesh") || has("model")) && !has("form")) emitter.form = ParticleEmitter::Form::Mesh;
  // The frames of a preset's texture say nothing about another.
  if (has("texture") || has("right_top_back_texture")) {
    emitter.texture = nullptr;
    if (!has("columns")) emitter.columns = 1;
    if (!has("rows")) emitter.rows = 1;
  }
  if (table.find("bursts") != nullptr) emitter.bursts.clear();
  for (const TomlTable& burst : table.tables("bursts", keysOf<ParticleEmitter::Burst>()))
    emitter.bursts.push_back(readFields<ParticleEmitter::Burst>(burst));
  return emitter;
}

}  // namespace

std::vector<SceneDescription::EffectEntry> readEffects(const TomlTable& root) {
  std::vector<SceneDescription::EffectEntry> entries;
  for (const TomlTable& table : root.tables("fog", keysOf<Fog>({"preset", "position", "rotation"})))
    entries.push_back(entryOf(table, readOverPreset<Fog>(table), readPlace(table)));

  unsigned number = 0;
  for (const TomlTable& table :
       root.tables("particles", keysOf<ParticleEmitter>({"preset", "position", "rotation", "bursts", "shader"})))
    entries.push_back(entryOf(table, readParticleEmitter(table, number++), readPlace(table)));

  number = 0;
  for (const TomlTable& table : root.tables(
           "decal", keysOf<Decal>({"preset", "seed", "position", "rotation", "direction", "target", "shader"}))) {
    unsigned seed = number++;
    table.readWhole("seed", seed, ranges::word.low, ranges::word.high);
    entries.push_back(entryOf(table, readOverPreset<Decal>(table, seed), readAimedPlace(table, "decal")));
  }

  for (const TomlTable& table : root.tables("wetness", keysOf<Wetness>({"preset", "position", "scale"}))) {
    Transform place = readPlace(table);
    table.read("scale", place.scale.x, ranges::positive.low, ranges::positive.high);
    place.scale.y = place.scale.z = place.scale.x;
    entries.push_back(entryOf(table, readOverPreset<Wetness>(table), place));
  }
  return entries;
}

}  // namespace kerare
