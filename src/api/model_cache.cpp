#include "api/model_cache.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <mutex>

#include "platform/files.hpp"

namespace kerare {
namespace {

/// What changes when a file does.
struct FileState {
  std::filesystem::path path;
  std::optional<FileStamp> stamp{};
  std::size_t contentHash = 0;

  bool operator==(const FileState&) const = default;
};

FileState stateOf(const std::filesystem::path& path) {
  const std::optional<FileStamp> stamp = stampOf(path);
  if (!stamp) return {path};
  // A small file can be loaded and written again within one tick of the file system's clock.
  std::string start(1U << 16U, 0);
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return {path, stamp, std::hash<std::string>()(start)};
}

struct CachedModel {
  std::weak_ptr<const Model> model;
  std::vector<FileState> files;
};

}  // namespace

std::shared_ptr<const Model> sharedModel(const std::filesystem::path& path, const LoadOptions& options,
                                         const std::function<Model()>& read) {
  static std::mutex mutex;
  static std::map<std::tuple<std::string, std::string, std::string, bool>, CachedModel> cache;
  const std::tuple key(textOf(path), options.scene, options.variant, options.confine);

  std::unique_lock lock(mutex);
  std::erase_if(cache, [](const auto& entry) { return entry.second.model.expired(); });
  const CachedModel known = cache[key];
  lock.unlock();
  const auto unchanged = [](const FileState& file) { return stateOf(file.path) == file; };
  if (auto model = known.model.lock(); model && std::ranges::all_of(known.files, unchanged)) return model;

  std::vector<FileState> files{stateOf(path)};
  auto model = std::make_shared<const Model>(read());
  for (const std::filesystem::path& file : model->files) files.push_back(stateOf(file));
  lock.lock();
  cache[key] = {model, std::move(files)};
  return model;
}

}  // namespace kerare
