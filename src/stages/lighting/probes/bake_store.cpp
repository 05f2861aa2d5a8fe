#include "stages/lighting/probes/bake_store.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "io/bake_file.hpp"
#include "platform/folders.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t maxCachedBakes = 16;

std::optional<fs::path> cachedPathOf(std::uint64_t key) {
  const std::optional<fs::path> folder = cacheFolder();
  // It rises when the same scene would bake to other light, so that the cache's older files are passed over.
  constexpr int edition = 3;
  return folder ? std::optional(*folder / "bakes" / fmt::format("{:016x}-{}.kbake", key, edition)) : std::nullopt;
}

std::optional<BakedLight> readBake(const fs::path& path, std::uint64_t key, std::uint64_t formerKey) {
  try {
    const Bytes bytes = readFile(path);
    BakedLight baked = within(textOf(path), [&] { return decodeBake(bytes); });
    if (baked.key == key || baked.key == formerKey) return baked;
    warn("{}: was baked for another scene, light or settings, and is not used; `kerare bake` renews it", textOf(path));
  } catch (const Error& error) {
    warn("{}; it is not used", error.what());
  }
  return std::nullopt;
}

void dropOldBakes(const fs::path& folder) {
  std::error_code ignored;
  std::vector<std::pair<fs::file_time_type, fs::path>> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.path().extension() == ".kbake") files.emplace_back(entry.last_write_time(ignored), entry.path());
  }
  std::ranges::sort(files, std::greater());
  for (std::size_t i = maxCachedBakes; i < files.size(); ++i) fs::remove(files[i].second, ignored);
}

}  // namespace

std::optional<BakedLight> findBake(std::uint64_t key, std::uint64_t formerKey, const ProbeSettings& settings) {
  if (!settings.file.empty()) {
    if (std::optional<BakedLight> baked = readBake(pathOf(settings.file), key, formerKey)) return baked;
  }
  std::error_code ignored;
  const std::optional<fs::path> path = cachedPathOf(key);
  if (!settings.cache || !path || !fs::exists(*path, ignored)) return std::nullopt;
  fs::last_write_time(*path, fs::file_time_type::clock::now(), ignored);
  return readBake(*path, key, key);
}

void cacheBake(const BakedLight& baked) {
  const std::optional<fs::path> path = cachedPathOf(baked.key);
  if (!path) return;
  std::error_code ignored;
  fs::create_directories(path->parent_path(), ignored);
  try {
    writeFile(*path, encodeBake(baked));
  } catch (const Error& error) {
    warn("{}; the light will be baked again next time", error.what());
  }
  dropOldBakes(path->parent_path());
}

}  // namespace kerare
