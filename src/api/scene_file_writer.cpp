#include "kerare/scene_file_writer.hpp"

#include "api/checks.hpp"
#include "api/field_checks.hpp"
#include "api/outdoor_checks.hpp"
#include "api/shader_checks.hpp"
#include "api/shader_files.hpp"
#include "core/error.hpp"
#include "io/direction_writer.hpp"
#include "io/scene_file_reader.hpp"
#include "io/toml_printer.hpp"
#include "kerare/studios.hpp"
#include "platform/files.hpp"
#include "scene/material.hpp"

namespace kerare {
namespace {

/// In the order of `Effect`'s alternatives.
constexpr std::array effectTableNames{"fog", "particles", "decal", "wetness"};
static_assert(effectTableNames.size() == std::variant_size_v<Effect>);

/// All but the scale.
void writePlace(toml::table& table, const Transform& transform) {
  checkedMatrix(transform);
  const auto [x, y, z, w] = transform.rotation;
  if (transform.translation != Vec3()) table.insert("position", tomlOf(transform.translation));
  if (transform.rotation != Quat()) table.insert("rotation", toml::array{x, y, z, w});
}

void writeEffectPlace(toml::table& table, const Effect& effect, const Transform& transform) {
  writePlace(table, transform);
  const auto [x, y, z] = transform.scale;
  const bool wetness = std::holds_alternative<Wetness>(effect);
  if (wetness && (transform.rotation != Quat() || x != y || y != z))
    failUsage("a scene file can neither turn wetness nor scale it unevenly");
  if (transform.scale == Transform().scale) return;
  if (!wetness) failUsage("a scene file cannot scale an effect other than wetness");
  table.insert("scale", x);
}

void writeFlare(const SceneTables& tables, toml::table& table, const std::vector<FlareElement>& elements) {
  toml::array list;
  for (const FlareElement& element : elements)
    list.push_back(within("flare element", [&] { return tables.tableOf(element); }));
  table.erase("flare_element");
  if (!list.empty()) table.insert("flare_element", std::move(list));
}

void writeLight(const SceneTables& tables, toml::table& table, const Light& before, const Light& after) {
  check(after);
  within("light", [&] { tables.writeFields(table, after, &before); });
  if (after.shaft != before.shaft) table.insert_or_assign("shaft", tables.tableOf(after.shaft));
  if (after.flareElements != before.flareElements) writeFlare(tables, table, after.flareElements);
}

toml::array burstsOf(const SceneTables& tables, const ParticleEmitter& emitter) {
  toml::array bursts;
  for (const ParticleEmitter::Burst& burst : emitter.bursts) bursts.push_back(tables.tableOf(burst));
  return bursts;
}

template <typename Kind>
void writeEffectKind(const SceneTables& tables, toml::table& table, Kind before, const Kind& after) {
  // A mesh cannot be told from another, and so one that was there stays.
  if constexpr (requires { after.mesh; }) {
    if (before.mesh && after.mesh) {
      Kind bare = after;
      bare.mesh = before.mesh = std::nullopt;
      return writeEffectKind(tables, table, std::move(before), bare);
    }
  }
  tables.writeFields(table, after, &before);
  if constexpr (requires { after.shader; }) writeShader(tables, table, before.shader, after.shader);
  if constexpr (requires { after.texture; }) {
    if (before.texture && !after.texture && table.contains("preset"))
      failUsage("a scene file cannot take the texture away from a preset");
  }
  if constexpr (std::is_same_v<Kind, ParticleEmitter>) {
    if (burstsOf(tables, after) != burstsOf(tables, before)) table.insert_or_assign("bursts", burstsOf(tables, after));
    // Beside a texture, these do not fall back on the preset's.
    if (after.texture != before.texture || after.rightTopBackTexture != before.rightTopBackTexture) {
      table.insert_or_assign("columns", after.columns);
      table.insert_or_assign("rows", after.rows);
    }
  }
}

void writeEffect(const SceneTables& tables, toml::table& table, const Effect& before, const Effect& after) {
  check(after);
  if (before.index() != after.index()) failUsage("an effect cannot change its kind");
  within(effectTableNames[after.index()], [&] {
    std::visit([&]<typename Kind>(const Kind& kind) { writeEffectKind(tables, table, std::get<Kind>(before), kind); },
               after);
  });
}

void writeLayers(const SceneTables& tables, toml::table& table, std::span<const Layer> layers) {
  for (const Layer& layer : layers)
    tableList(table, "layer").push_back(within("layer", [&] { return tables.tableOf(layer); }));
}

toml::table tableOfChanges(const SceneTables& tables, const Material& before, const Material& after) {
  if (after.name != before.name) failUsage("a scene file cannot rename it");
  if (std::ranges::mismatch(before.layers, after.layers).in1 != before.layers.end())
    failUsage("a scene file can only add layers to it");
  toml::table table = tables.tableOf(after, before);
  for (const TextureRole& role : textureRoles) {
    const Texture& texture = after.*role.member;
    if (texture == before.*role.member) continue;
    if (texture != Texture{texture.bitmap})
      failUsage("'{}' has a sampler, a UV set or a transform, which cannot be written", role.key);
    // Without a bitmap, this takes the texture away.
    table.insert(role.key, "");
    if (texture.bitmap) tables.write(table, fieldOf(role.member), {.asset = texture.bitmap});
  }
  writeLayers(tables, table, std::span(after.layers).subspan(before.layers.size()));
  writeShader(tables, table, before.shader, after.shader);
  return table;
}

toml::table tableOfTerrain(const SceneTables& tables, const Terrain& terrain) {
  const Material& material = terrain.material;
  Material plain = Terrain().material;
  plain.name = material.name;
  plain.baseColor = material.baseColor;
  plain.roughness = material.roughness;
  plain.baseColorTexture = material.baseColorTexture;
  if (plain.baseColorTexture.bitmap)
    plain.baseColorTexture = {material.baseColorTexture.bitmap, Texture::Wrap::Clamp, Texture::Wrap::Clamp};
  plain.layers = material.layers;
  if (material != plain)
    failUsage(
        "in a scene file, its material has only a base colour, a clamped texture for that, a roughness and layers");
  toml::table table = tables.tableOf(terrain);
  for (const FieldRow<Material>* field :
       {&fieldOf(&Material::baseColor), &fieldOf(&Material::roughness), &fieldOf(&Material::baseColorTexture)})
    tables.write(table, *field, field->get(material));
  writeLayers(tables, table, material.layers);
  return table;
}

}  // namespace

SceneFileWriter::SceneFileWriter(const std::filesystem::path& folder)
    : tables_(std::make_unique<SceneTables>(folder)) {}

SceneFileWriter::~SceneFileWriter() = default;

void SceneFileWriter::nameFile(std::shared_ptr<const void> asset, const std::filesystem::path& file) {
  tables_->nameFile(std::move(asset), file);
}

void SceneFileWriter::addSceneFile(const std::filesystem::path& file) {
  const Bytes bytes = readFile(file);
  within(textOf(file), [&] {
    decodeSceneFile(bytes);
    tables_->merge(parseToml(bytes), file.parent_path());
  });
}

void SceneFileWriter::addModel(const std::filesystem::path& file, const LoadOptions& options) {
  toml::table table{{"file", tables_->pathTo(file)}};
  writePlace(table, options.transform);
  if (options.transform.scale != Transform().scale) table.insert("scale", tomlOf(options.transform.scale));
  if (!options.scene.empty()) table.insert("scene", options.scene);
  if (!options.variant.empty()) table.insert("variant", options.variant);
  tables_->add("model", std::move(table));
}

void SceneFileWriter::play(std::size_t model, const std::vector<Playback>& playbacks) {
  toml::array clips;
  for (const auto& [clip, weight, speed, offset, loop] : playbacks)
    clips.push_back(
        toml::table{{"clip", clip}, {"weight", weight}, {"speed", speed}, {"offset", offset}, {"loop", loop}});
  tables_->at("model", model).insert_or_assign("animation", std::move(clips));
}

void SceneFileWriter::addLight(const Light& light, const Transform& transform) {
  toml::table table;
  writeLight(*tables_, table, Light(), light);
  writePlace(table, transform);
  tables_->add("light", std::move(table));
}

void SceneFileWriter::addEffect(const Effect& effect, const Transform& transform) {
  toml::table table;
  writeEffect(*tables_, table, std::visit([]<typename Kind>(const Kind&) { return Effect(Kind()); }, effect), effect);
  // Its default in a file is the emitter's index.
  if (const auto* emitter = std::get_if<ParticleEmitter>(&effect)) table.insert("seed", emitter->seed);
  writeEffectPlace(table, effect, transform);
  tables_->add(effectTableNames[effect.index()], std::move(table));
}

void SceneFileWriter::setName(std::size_t model, const std::string& name) {
  tables_->at("model", model).insert_or_assign("name", name);
}

void SceneFileWriter::setClass(std::size_t model, const std::string& name) {
  tables_->at("model", model).insert_or_assign("class", name);
}

void SceneFileWriter::setPath(std::size_t model, const NodePath& path) {
  checkPath(path);
  toml::table& table = tables_->at("model", model);
  table.erase("key");
  table.insert_or_assign("interpolation",
                         path.interpolation == CameraPath::Interpolation::Linear ? "linear" : "smooth");
  for (const auto& [time, transform] : path.keys) {
    const auto [x, y, z, w] = transform.rotation;
    tableList(table, "key")
        .push_back(toml::table{{"time", time},
                               {"position", tomlOf(transform.translation)},
                               {"rotation", toml::array{x, y, z, w}},
                               {"scale", tomlOf(transform.scale)}});
  }
}

void SceneFileWriter::setLayers(std::size_t model, unsigned layers) {
  checkLayers(layers);
  tables_->at("model", model).insert_or_assign("layers", layers);
}

void SceneFileWriter::setCastsShadows(std::size_t model, bool casts) {
  tables_->at("model", model).insert_or_assign("casts_shadows", casts);
}

void SceneFileWriter::addTextureCamera(const std::string& name, const TextureCamera& camera,
                                       std::shared_ptr<const Bitmap> texture, const Transform& transform) {
  check(camera);
  const toml::array* others = tables_->root()["texture_camera"].as_array();
  const auto isNamesake = [&](const toml::node& other) {
    return other.at_path("name").value_or(std::string()) == name;
  };
  if (name.empty() || (others != nullptr && std::any_of(others->begin(), others->end(), isNamesake)))
    failUsage("a texture camera needs a name that no other has");
  toml::table table = tables_->tableOf(camera);
  table.insert("name", name);
  writePlace(table, transform);
  toml::table settings;
  for (const auto& [key, value] : camera.changes) settings.insert_or_assign(key, value);
  if (!settings.empty()) table.insert("settings", std::move(settings));
  tables_->add("texture_camera", std::move(table));
  if (texture) tables_->name(std::move(texture), std::string(cameraPrefix) + name);
}

void SceneFileWriter::addMirror(const Mirror& mirror, const Transform& transform) {
  checkFields("mirror", mirror);
  if (transform.scale != Transform().scale) failUsage("a scene file cannot scale a mirror; give it another size");
  toml::table table = tables_->tableOf(mirror);
  writePlace(table, transform);
  tables_->add("mirror", std::move(table));
}

void SceneFileWriter::addSection(const Section& section) {
  check(section);
  tables_->add("section", tables_->tableOf(section));
}

void SceneFileWriter::playVideo(const std::filesystem::path& file, const VideoPlayback& playback) {
  checkFields("video", playback);
  toml::table table = tables_->tableOf(playback);
  table.insert("file", tables_->pathTo(file));
  tables_->add("video", std::move(table));
}

void SceneFileWriter::addOutdoors(const Outdoors& outdoors) {
  check(outdoors);
  toml::table file;
  tables_->writeFields<Outdoors>(file, outdoors, nullptr);
  if (outdoors.terrain)
    file.insert("terrain", within("terrain", [&] { return tableOfTerrain(*tables_, *outdoors.terrain); }));
  for (const Vegetation& vegetation : outdoors.vegetation)
    tableList(file, "vegetation").push_back(within("vegetation", [&] { return tables_->tableOf(vegetation); }));
  for (const Water& water : outdoors.waters) {
    // In a file, some of its defaults follow from other keys.
    toml::table table;
    tables_->writeFields<Water>(table, water, nullptr);
    tableList(file, "water").push_back(std::move(table));
  }
  if (const std::optional<WindField>& field = outdoors.windField) {
    toml::table table = tables_->tableOf(*field);
    for (const WindSource& source : field->sources) tableList(table, "source").push_back(tables_->tableOf(source));
    file.insert("wind_field", std::move(table));
  }
  tables_->addAll(std::move(file));
}

void SceneFileWriter::setEnvironment(const Environment& environment) {
  check(environment);
  const std::string studio = studioNameOf(environment);
  toml::table table = within("environment", [&] {
    return tables_->tableOf(environment, studio.empty() ? Environment() : studioNamed(studio));
  });
  if (studio == studioNames()[0]) {
    table.insert("studio", true);
  } else if (!studio.empty()) {
    table.insert("studio", studio);
  }
  writeFlare(*tables_, table, environment.flareElements);
  if (environment.sky) tables_->writeFields<Sky>(table, *environment.sky, nullptr);
  tables_->add(environment.sky ? "sky" : "environment", std::move(table));
}

void SceneFileWriter::addPass(const ShaderPass& pass) {
  check(pass);
  toml::table table{{"name", pass.name}, {"place", passPlaceNames().at(static_cast<std::size_t>(pass.place))}};
  if (pass.threads[0] > 0) table.insert("threads", toml::array{pass.threads[0], pass.threads[1]});
  if (pass.words > 0) table.insert("words", pass.words);
  within(fmt::format("pass '{}'", pass.name), [&] { writeShader(*tables_, table, {}, pass.shader); });
  tables_->add("pass", std::move(table));
}

void SceneFileWriter::setShaderValues(std::size_t model, const std::array<float, 4>& values) {
  if (!std::ranges::all_of(values, [](float value) { return std::abs(value) <= 1e30F; }))
    failUsage("an object's shader values must be from -1e30 to 1e30");
  tables_->at("model", model)
      .insert_or_assign("shader_values", toml::array{values[0], values[1], values[2], values[3]});
}

void SceneFileWriter::changeLight(std::size_t light, const Light& before, const Light& after) {
  toml::table table = tables_->at("light", light);
  writeLight(*tables_, table, before, after);
  tables_->at("light", light) = std::move(table);
}

void SceneFileWriter::changeEffect(std::size_t effect, const Effect& before, const Effect& after) {
  toml::table table = tables_->at(effectTableNames[before.index()], effect);
  writeEffect(*tables_, table, before, after);
  tables_->at(effectTableNames[before.index()], effect) = std::move(table);
}

void SceneFileWriter::changeMaterial(std::size_t model, const Material& before, const Material& after) {
  check(after);
  toml::table& owner = tables_->at("model", model);
  toml::table table =
      within(fmt::format("material '{}'", before.name), [&] { return tableOfChanges(*tables_, before, after); });
  if (table.empty()) return;
  if (!before.name.empty()) table.insert("name", before.name);
  tableList(owner, "material").push_back(std::move(table));
}

std::string SceneFileWriter::text(const SceneFile& direction) const {
  toml::table root = tables_->root();
  writeDirection(root, direction, *tables_);
  if (const std::optional<Framing>& framing = direction.framing; framing && direction.cameras.empty()) {
    root.insert("framing", toml::table{{"azimuth", framing->azimuth},
                                       {"elevation", framing->elevation},
                                       {"margin", framing->margin},
                                       {"fov", framing->fov},
                                       {"all_round", framing->allRound},
                                       {"duration", framing->duration}});
  }
  std::string text = "version = 1\n" + printToml(root);
  try {
    decodeSceneFile(asBytes(text));
  } catch (const Error& error) {
    failUsage("the scene file could not be read again: {}", error.what());
  }
  return text;
}

}  // namespace kerare
