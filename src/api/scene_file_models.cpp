#include "api/scene_file_models.hpp"

#include "api/blame.hpp"
#include "api/nodes.hpp"
#include "api/scene_file_names.hpp"
#include "core/error.hpp"
#include "core/watched_work.hpp"
#include "io/scene_file_reader.hpp"
#include "platform/files.hpp"

namespace kerare {

void readModelsOfSceneFile(const std::filesystem::path& path, bool confine,
                           std::vector<std::shared_ptr<const Model>>& models) {
  const Bytes bytes = readFile(path);
  within(textOf(path), [&] {
    const SceneDescription description = decodeSceneFile(bytes);
    for (const SceneDescription::PlacedModel& model : description.models) {
      WatchedWork::stopIfCancelled();
      if (WatchedWork* work = WatchedWork::current()) work->beginPart(models.size(), description.models.size());
      LoadOptions options = model.options;
      options.confine = confine;
      const std::string& name = model.file.name;
      models.push_back(onLine(model.file.line, [&] {
        checkModelName(name);
        return readSharedModel(
            name.starts_with("demo:") ? pathOf(name) : resolveName(name, path.parent_path(), confine), options);
      }));
    }
  });
}

}  // namespace kerare
