#include "kerare/cook.hpp"

#include <algorithm>

#include "api/blame.hpp"
#include "api/checks.hpp"
#include "api/scene_file_names.hpp"
#include "core/error.hpp"
#include "io/cooked/cooked_file.hpp"
#include "io/model_files.hpp"
#include "io/scene_file_reader.hpp"
#include "platform/paths.hpp"
#include "world/cooking.hpp"

namespace kerare {
namespace {

/// Under one more node, so that clips still play.
void placeModel(Model& model, const Transform& transform) {
  for (Model::Node& node : model.nodes) node.parent = node.parent == noIndex ? 0 : node.parent + 1;
  for (Model::Skin& skin : model.skins) {
    for (uint& joint : skin.joints) ++joint;
  }
  for (Property& property : model.animation.properties) {
    if (!std::holds_alternative<Property::Setter<Material>>(property.what)) ++property.target;
  }
  Model::Node& root = *model.nodes.emplace(model.nodes.begin());
  root.local = checkedMatrix(transform);
  root.parts = transform;
}

class Cook {
 public:
  explicit Cook(const std::filesystem::path& destination) : folder_(cooked::folderOf(destination)) {}

  void addModel(const std::string& name, const std::filesystem::path& path, const LoadOptions& options) {
    Model model = readModelFile(path, options);
    addSource(path);
    for (const std::filesystem::path& file : model.files) {
      if (stampOf(file)) addSource(file);
    }
    if (options.transform != Transform()) placeModel(model, options.transform);
    model = within(textOf(path), [&] { return prepareForCooking(std::make_shared<const Model>(std::move(model))); });
    contents.parts.push_back({name, options.scene, options.variant, std::make_shared<const Model>(std::move(model))});
  }

  void addSceneFile(const std::filesystem::path& path, bool confine) {
    const Bytes text = readFile(path);
    addSource(path);
    contents.sceneText = asText(text);
    contents.sceneFolder = genericTextOf(pathOf(contents.sources[0].path).parent_path());
    within(textOf(path), [&] {
      for (const auto& model : decodeSceneFile(text).models) {
        const std::string& name = model.file.name;
        const LoadOptions options{.scene = model.options.scene, .variant = model.options.variant, .confine = confine};
        if (name.starts_with("demo:") || cooked::isCooked(pathOf(name)) || contents.find(name, options) != nullptr)
          continue;
        onLine(model.file.line, [&] {
          checkModelName(name);
          addModel(name, resolveName(name, path.parent_path(), confine), options);
        });
      }
    });
  }

  cooked::Contents contents;

 private:
  void addSource(const std::filesystem::path& path) {
    cooked::Source source = cooked::describeSource(path, folder_);
    if (std::ranges::count(contents.sources, source.path, &cooked::Source::path) == 0)
      contents.sources.push_back(std::move(source));
  }

  std::filesystem::path folder_;
};

}  // namespace

void cook(const std::filesystem::path& source, const std::filesystem::path& destination, const LoadOptions& options) {
  const bool isScene = extensionOf(source) == ".toml";
  if (!cooked::isCooked(destination)) failUsage("{}: a cooked file's name must end in .kcook", textOf(destination));
  if (cooked::isCooked(source)) failUsage("{}: it is cooked already", textOf(source));
  if (textOf(source).starts_with("demo:"))
    failUsage("{}: a demo is made anew each time, and has no file to cook", textOf(source));
  if (isScene && (options.transform != Transform() || !options.scene.empty() || !options.variant.empty()))
    failUsage("{}: a scene file gives its models their places, scenes and variants itself", textOf(source));
  try {
    cooked::PageWriter file(destination);
    Cook made(destination);
    isScene ? made.addSceneFile(source, options.confine) : made.addModel("", source, options);
    const Bytes directory = cooked::encodeContents(made.contents, file);
    // What would be refused later is refused now.
    within(textOf(source) + ": cannot be cooked", [&] { cooked::decodeContents(directory, nullptr); });
    file.finish(directory);
  } catch (const std::bad_alloc&) {
    failInput("{}: out of memory", textOf(source));
  }
}

}  // namespace kerare
