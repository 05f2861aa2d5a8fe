#include "io/cooked/cooked_file.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "platform/paths.hpp"

namespace kerare::cooked {

const Contents::Part* Contents::find(const std::string& name, const LoadOptions& options) const {
  const auto found = std::ranges::find_if(parts, [&](const Part& part) {
    return part.name == name && part.scene == options.scene && part.variant == options.variant;
  });
  return found != parts.end() ? &*found : nullptr;
}

bool isCooked(const std::filesystem::path& path) { return extensionOf(path) == ".kcook"; }

Contents readContents(const std::filesystem::path& path, bool confine, std::vector<std::filesystem::path>* sources) {
  const auto file = std::make_shared<const PageFile>(path);
  const Bytes directory = file->directory();
  Contents contents = within("the directory", [&] { return decodeContents(directory, file); });
  const std::filesystem::path folder = folderOf(path);
  for (const Source& source : contents.sources) {
    std::filesystem::path found = checkSource(source, folder, confine);
    if (sources != nullptr && !found.empty()) sources->push_back(std::move(found));
  }
  return contents;
}

Model readModel(const std::filesystem::path& path, const LoadOptions& options) {
  return within(textOf(path), [&] {
    std::vector<std::filesystem::path> sources;
    const Contents contents = readContents(path, options.confine, &sources);
    if (!contents.sceneText.empty()) failInput("it was cooked from a scene file, and is not a model");
    const Contents::Part& part = contents.parts[0];
    if ((!options.scene.empty() && options.scene != part.scene) ||
        (!options.variant.empty() && options.variant != part.variant))
      failInput("it was cooked with another scene or variant, and holds only that one");
    Model model = *part.model;
    model.files = std::move(sources);
    return model;
  });
}

}  // namespace kerare::cooked
