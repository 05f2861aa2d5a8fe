#include "gpu/spirv_cache.hpp"

#include <xxhash.h>

#include <algorithm>
#include <cstring>

#include "gpu/commands.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace kerare::gpu {
namespace {

constexpr std::size_t mostCachedShaders = 512;

/// It follows the words in the file.
uint checksumOfSpirv(const std::vector<uint>& words) { return XXH32(words.data(), words.size() * sizeof(uint), 0); }

void dropOldestSpirv(const std::filesystem::path& folder) {
  std::vector<std::pair<std::filesystem::file_time_type, std::filesystem::path>> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    files.emplace_back(entry.last_write_time(), entry);
  std::ranges::sort(files);
  for (std::size_t i = 0; i + mostCachedShaders < files.size(); ++i) std::filesystem::remove(files[i].second);
}

}  // namespace

std::vector<uint> recallSpirv(const std::string& key) try {
  const auto folder = cacheFolder();
  if (!folder) return {};
  const std::filesystem::path file = *folder / "shaders" / key;
  const Bytes bytes = readFile(file);
  std::vector<uint> words(bytes.size() / sizeof(uint));
  if (words.empty()) return {};
  std::memcpy(words.data(), bytes.data(), words.size() * sizeof(uint));
  const uint stored = words.back();
  words.pop_back();
  if (stored != checksumOfSpirv(words)) return {};
  std::error_code readOnly;
  std::filesystem::last_write_time(file, std::filesystem::file_time_type::clock::now(), readOnly);
  return words;
} catch (const std::exception&) {
  return {};
}

void storeSpirv(const std::string& key, std::vector<uint> words) try {
  const auto folder = cacheFolder();
  if (!folder) return;
  words.push_back(checksumOfSpirv(words));
  std::filesystem::create_directories(*folder / "shaders");
  writeFile(*folder / "shaders" / key, bytesOf(words));
  dropOldestSpirv(*folder / "shaders");
} catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): without a cache, the next start is only slower
}

}  // namespace kerare::gpu
