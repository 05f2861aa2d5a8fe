#include <algorithm>
#include <array>

#include "architects.hpp"
#include "kerare/scene_file_writer.hpp"
#include "values.hpp"
#include "view/export.hpp"

namespace kerare::cli {
namespace {

/// The same parts, in the same order, as the command line builds the world from.
void writeInputs(SceneFileWriter& writer, const Document& document) {
  const Options& options = document.options();
  for (const std::string& input : options.inputs) {
    if (isSceneFile(input)) {
      writer.addSceneFile(input);
    } else {
      writer.addModel(input, loadOptionsFor(options, input));
    }
  }
  const std::vector<NodeId>& models = document.file().models;
  for (std::size_t i = 0; i < models.size(); ++i) {
    if (const auto playbacks = playbacksFor(document.scene(), models[i], options.animations))
      writer.play(i, *playbacks);
  }
  if (!options.sun) return;
  const std::size_t colon = options.sun->find(':');
  const Vec3 towards = parseVector("--sun", options.sun->substr(0, colon));
  writer.addLight(
      {.type = Light::Type::Sun, .intensity = static_cast<float>(parseNumber("--sun", options.sun->substr(colon + 1)))},
      {.rotation = facing({-towards.x, -towards.y, -towards.z})});
}

/// It is always spelt out, since a sun that becomes one of the file's lights would turn the studio off.
void writeEnvironment(SceneFileWriter& writer, const Document& document) {
  const Environment environment = document.scene().environment();
  if (environment.panorama && studioNameOf(environment).empty()) {
    if (!document.options().environment) return;  // a scene file or a demo brought it
    writer.nameFile(environment.panorama, *document.options().environment);
  }
  writer.setEnvironment(environment);
}

/// The lights and effects that have no parent are those of the file, in its order.
void writeSceneEdits(SceneFileWriter& writer, const Document& document) {
  const Scene before = document.unedited();
  const Scene& after = document.scene();
  std::size_t lights = 0;
  std::array<std::size_t, std::variant_size_v<Effect>> effects{};
  for (const NodeId node : after.describe(NodeId::None).children) {
    if (after.describe(node).hasLight) writer.changeLight(lights++, before.light(node), after.light(node));
    if (const auto effect = after.effect(node))
      writer.changeEffect(effects[effect->index()]++, *before.effect(node), *effect);
  }
  const std::vector<NodeId>& models = document.file().models;
  for (std::size_t i = 0; i < models.size(); ++i) {
    for (const MaterialId id : after.materials(models[i]))
      writer.changeMaterial(i, before.material(id), after.material(id));
  }
}

SceneFile directionOf(const Document& document) {
  const Options options = document.optionsWithCamera();
  SceneFile direction = document.file();
  direction.preset = document.preset();
  direction.look = options.look.value_or(direction.look);
  direction.changes.clear();
  const Settings unchanged = direction.settings();
  for (const SettingInfo& info : Settings::describe()) {
    const std::string value = document.settings().get(info.key);
    if (value != unchanged.get(info.key)) direction.changes.emplace_back(info.key, value);
  }
  // The view becomes the first camera, and so the default. Cuts would take the picture away from it.
  if (options.camera || options.eye || options.target || options.fov || options.focalLength || options.upright ||
      options.shift) {
    Camera camera = document.camera();
    camera.name.clear();
    direction.cameras.insert(direction.cameras.begin(), CameraPath{.keys = {{.camera = camera}}});
    direction.cuts.clear();
  }
  return direction;
}

}  // namespace

std::string sceneFileOf(const Document& document, const std::filesystem::path& folder) {
  SceneFileWriter writer(folder);
  writeInputs(writer, document);
  writeEnvironment(writer, document);
  for (const Section& section : sectionsFrom(document.options())) writer.addSection(section);
  if (document.sceneIsEdited()) writeSceneEdits(writer, document);
  return writer.text(directionOf(document));
}

}  // namespace kerare::cli
