#include "kerare/scene_file.hpp"

#include <algorithm>
#include <future>
#include <map>

#include "api/blame.hpp"
#include "api/checks.hpp"
#include "api/demo_models.hpp"
#include "api/ids.hpp"
#include "api/internals.hpp"
#include "api/model_changes.hpp"
#include "api/model_mesh.hpp"
#include "api/named_bitmaps.hpp"
#include "api/outdoors_loader.hpp"
#include "api/scene_file_names.hpp"
#include "api/shader_files.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "io/camera_files.hpp"
#include "io/cooked/cooked_file.hpp"
#include "io/scene_file_reader.hpp"
#include "platform/paths.hpp"
#include "scene/fields.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

using Reference = SceneDescription::Reference;

NodeId addCookedModel(Scene& scene, const std::shared_ptr<const Model>& model, const Transform& transform) {
  SceneData& data = Internals::of(scene);
  return idOf<NodeId>(data.nodes(), data.addModel(model, checkedMatrix(transform)));
}

/// Opens what a scene file names.
class SceneFileLoader {
 public:
  SceneFileLoader(const std::filesystem::path& path, bool confine)
      : name_(textOf(path)), folder_(path.parent_path()), confine_(confine) {}
  /// For the scene file within a cooked one.
  SceneFileLoader(const std::filesystem::path& path, bool confine, const cooked::Contents& contents)
      : name_(textOf(path)), folder_(cooked::folderOf(path)), confine_(confine), cooked_(&contents) {}

  SceneFile load(const SceneDescription& description, Scene& scene) {
    SceneFile file{.cameras = description.cameras, .preset = description.preset, .look = description.look};
    for (const auto& setting : description.settings) file.changes.emplace_back(setting.key, valueOf(setting));
    for (const auto& [time, setting, interpolation] : description.keyframes)
      file.keyframes.push_back({time, setting.key, valueOf(setting), interpolation});
    auto panorama = std::async(std::launch::async, [&] { return panoramaOf(description.panorama); });
    bitmaps_.addViews(scene, description.views);
    for (const auto& model : description.models) file.models.push_back(add(scene, model));
    for (const auto& lamp : description.lamps) add(scene, lamp);
    loadOutdoors(scene, description.outdoors, name_, confine_,
                 [this](const std::string& name) { return resolve(name); });
    for (const auto& space : description.spaces) onLine(space.line, [&] { add(scene, space); });
    if (!description.spaces.empty()) warnOfStrayPortals(scene);
    for (const auto& effect : description.effects) add(scene, effect);
    for (const auto& layer : description.ui) add(scene, layer);
    for (const auto& pass : description.passes) add(scene, pass);
    std::vector<Section> sections = scene.sections();
    sections.insert(sections.end(), description.sections.begin(), description.sections.end());
    within(name_, [&] { scene.setSections(sections); });
    if (auto environment = description.environment) {
      if (description.panorama) environment->panorama = panorama.get();
      openFlare(environment->flareElements, description.flareTextures);
      onLine(description.environmentLine, [&] { scene.setEnvironment(*environment); });
    }
    if (!description.probes.light.empty() || !description.probes.reflections.empty())
      scene.setProbes(description.probes);
    file.framing = description.framing;
    for (const Reference& name : description.cameraFiles) {
      for (const Camera& camera : camerasOf(name)) file.cameras.push_back({.keys = {{0, camera}}});
    }
    file.cuts = checkedCuts(description, file.cameras, scene);
    return file;
  }

 private:
  template <typename Asset>
  using Cache = std::map<std::string, std::shared_ptr<const Asset>>;

  [[nodiscard]] std::filesystem::path resolve(const std::string& name) const {
    const bool moved = cooked_ != nullptr && name.find("://") == std::string::npos;
    return resolveName(moved ? textOf(pathOf(cooked_->sceneFolder) / pathOf(name)) : name, folder_, confine_);
  }

  [[nodiscard]] std::shared_ptr<const Panorama> panoramaOf(const Reference& file) const {
    return file ? onLine(file.line, [&] { return loadPanorama(resolve(file.name)); }) : nullptr;
  }

  [[nodiscard]] std::vector<Camera> camerasOf(const Reference& file) const {
    const auto read = [&](const std::filesystem::path& part) {
      if (!confine_) return readFile(part);
      const std::filesystem::path folder = std::filesystem::absolute(folder_ / ".");
      return readFile(resolveName(textOf(std::filesystem::proximate(part, folder)), folder_, true));
    };
    return onLine(file.line, [&] { return readCameras(resolve(file.name), read); });
  }

  [[nodiscard]] std::string valueOf(const SceneDescription::Setting& setting) const {
    if (!setting.isPath || setting.value.name.empty()) return setting.value.name;
    return onLine(setting.value.line, [&] {
      if (confine_ && setting.key == "ocio.config")
        failInput("ocio.config: a config can name any file, so a confined scene cannot have one");
      std::string path = textOf(std::filesystem::absolute(resolve(setting.value.name)));
      Settings().set(setting.key, path);
      return path;
    });
  }

  /// Lights and effects that name one file share its memory, here and on the device.
  template <typename Asset, typename Read>
  std::shared_ptr<const Asset> cached(Cache<Asset>& cache, const Reference& file, Read read) {
    if (!file) return nullptr;
    auto& asset = cache[file.name];
    if (!asset) asset = onLine(file.line, [&] { return read(resolve(file.name)); });
    return asset;
  }

  std::shared_ptr<const Bitmap> bitmapOf(const Reference& file) {
    return file ? onLine(file.line, [&] { return bitmaps_.open(file.name); }) : nullptr;
  }

  NodeId add(Scene& scene, const SceneDescription::PlacedModel& model) {
    LoadOptions options = model.options;
    options.confine = confine_;
    const std::string& name = model.file.name;
    const NodeId node = onLine(model.file.line, [&] {
      checkModelName(name);
      if (const auto* part = cooked_ != nullptr ? cooked_->find(name, options) : nullptr)
        return addCookedModel(scene, part->model, options.transform);
      return scene.load(name.starts_with("demo:") ? pathOf(name) : resolve(name), options);
    });
    if (model.playbacks) onLine(model.animationLine, [&] { scene.play(node, *model.playbacks); });
    if (model.decalLayers != 1) scene.setDecalLayers(node, model.decalLayers);
    if (model.layers != 1) scene.setLayers(node, model.layers);
    if (!model.castsShadows) scene.setCastsShadows(node, false);
    if (model.moving) scene.setMoving(node, true);
    if (model.recomputeNormals) scene.setRecomputeNormals(node, true);
    applyModelChanges(scene, node, model.changes, confine_, bitmaps_,
                      [this](const std::string& file) { return resolve(file); });
    if (!model.name.empty()) scene.setName(node, model.name);
    if (!model.className.empty()) scene.setClass(node, model.className);
    onLine(model.file.line, [&] { scene.setPath(node, model.path); });
    return node;
  }

  void openFlare(std::vector<FlareElement>& elements, const std::vector<Reference>& textures) {
    for (std::size_t i = 0; i < elements.size(); ++i) elements[i].texture = bitmapOf(textures[i]);
  }

  void add(Scene& scene, const SceneDescription::Lamp& lamp) {
    Light light = lamp.light;
    light.profile = cached(profiles_, lamp.profile, loadLightProfile);
    light.projection = bitmapOf(lamp.projection);
    openFlare(light.flareElements, lamp.flareTextures);
    onLine(lamp.line, [&] { scene.addLight(light, lamp.transform); });
  }

  ShaderUse shaderOf(const ShaderDescription& shader) {
    return openShader(shader, confine_, bitmaps_, [this](const std::string& file) { return resolve(file); });
  }

  void add(Scene& scene, const PassDescription& described) {
    std::vector<ShaderPass> passes = scene.passes();
    passes.emplace_back(described.pass).shader = shaderOf(described.shader);
    onLine(described.line, [&] { scene.setPasses(passes); });
  }

  void warnOfStrayPortals(const Scene& scene) const {
    const Table<PlacedSpace>& spaces = Internals::of(scene).content().spaces;
    const FloorPlan plan(spaces);
    if (const std::size_t stray = spaces.size() - plan.rooms().size() - plan.portals().size(); stray > 0)
      warn("{}: {} of the portals touch no room, and so open nothing", name_, stray);
  }

  static void add(Scene& scene, const DescribedSpace& space) {
    const NodeId node = space.isPortal ? scene.addPortal(space.box) : scene.addRoom(space.box);
    scene.setTransform(node, space.transform);
    scene.setVisible(node, space.open);
  }

  void add(Scene& scene, const SceneDescription::EffectEntry& entry) {
    const auto loadMesh = [&](const std::filesystem::path& path) {
      return std::make_shared<const Mesh>(meshOfModel(path, {.confine = confine_}));
    };
    const auto open = [&]<typename Kind>(Kind& kind) {
      for (const FieldRow<Kind>& field : fieldsOf<Kind>()) {
        if (field.type == FieldType::Bitmap && entry.files.at(field.key))
          field.set(kind, {.asset = bitmapOf(entry.files.at(field.key))});
      }
      if (entry.shader) kind.shader = shaderOf(*entry.shader);
      if (entry.files.at("mesh")) kind.mesh = *cached(meshes_, entry.files.at("mesh"), loadMesh);
    };
    Effect effect = entry.effect;
    if (auto* emitter = std::get_if<ParticleEmitter>(&effect)) {
      open(*emitter);
      emitter->field = cached(fields_, entry.files.at("field"), loadVectorField);
      if (const Reference& model = entry.files.at("model")) {
        emitter->model = onLine(model.line, [&] {
          return loadPlant(model.name.starts_with("demo:") ? pathOf(model.name) : resolve(model.name), confine_);
        });
      }
    } else if (auto* decal = std::get_if<Decal>(&effect)) {
      open(*decal);
    }
    onLine(entry.line, [&] { scene.addEffect(effect, entry.transform); });
  }

  using WidgetFiles = std::vector<SceneDescription::UiEntry::Files>::const_iterator;

  void open(std::vector<Widget>& widgets, WidgetFiles& next) {
    for (Widget& widget : widgets) {
      const auto& files = *next++;
      if (widget.sprite) widget.sprite->texture = bitmapOf(files.sprite);
      if (widget.text) widget.text->fontFile = cached(fonts_, files.font, loadFont);
      if (widget.mask) widget.mask->texture = bitmapOf(files.mask);
      open(widget.children, next);
    }
  }

  void add(Scene& scene, const SceneDescription::UiEntry& entry) {
    UiLayer layer = entry.layer;
    auto next = entry.files.begin();
    open(layer.widgets, next);
    onLine(entry.line, [&] { scene.addUi(layer, entry.transform); });
  }

  static std::vector<SceneFile::Cut> checkedCuts(const SceneDescription& description,
                                                 const std::vector<CameraPath>& paths, const Scene& scene) {
    if (description.cuts.empty()) return {};
    std::vector<std::string> names;
    names.reserve(paths.size());
    for (const CameraPath& path : paths) names.push_back(path.keys[0].camera.name);
    for (const Camera& camera : scene.cameras()) names.push_back(camera.name);
    std::erase(names, "");
    std::vector<SceneFile::Cut> cuts;
    for (const auto& [time, camera] : description.cuts) {
      if (std::ranges::find(names, camera.name) == names.end()) {
        failInput("line {}: there is no camera '{}'{}", camera.line, camera.name,
                  names.empty() ? "" : "; did you mean '" + nearestWord(camera.name, names) + "'?");
      }
      cuts.push_back({time, camera.name});
    }
    return cuts;
  }

  std::string name_;
  std::filesystem::path folder_;
  bool confine_;
  const cooked::Contents* cooked_ = nullptr;
  Cache<LightProfile> profiles_;
  NamedBitmaps bitmaps_{[this](const std::string& name) { return resolve(name); }, confine_};
  Cache<Mesh> meshes_;
  Cache<Font> fonts_;
  Cache<VectorField> fields_;
};

SceneFile loadCookedFile(Scene& scene, const std::filesystem::path& path, bool confine) {
  const cooked::Contents contents = cooked::readContents(path, confine);
  if (contents.sceneText.empty()) return {.models = {addCookedModel(scene, contents.parts[0].model, {})}};
  return SceneFileLoader(path, confine, contents).load(decodeSceneFile(asBytes(contents.sceneText)), scene);
}

}  // namespace

SceneFile loadSceneFile(Scene& scene, const std::filesystem::path& path, bool confine) {
  if (textOf(path).starts_with("demo:")) {
    SceneFile file = directionOfDemo(textOf(path).substr(5));
    file.models.push_back(scene.load(path));
    return file;
  }
  const Bytes bytes = cooked::isCooked(path) ? Bytes() : readFile(path);
  Scene grown = scene;
  SceneFile file = within(textOf(path), [&] {
    if (cooked::isCooked(path)) return loadCookedFile(grown, path, confine);
    return SceneFileLoader(path, confine).load(decodeSceneFile(bytes), grown);
  });
  scene = grown;
  return file;
}

}  // namespace kerare
