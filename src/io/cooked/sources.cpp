#include "io/cooked/sources.hpp"

#include <xxhash.h>

#include <algorithm>
#include <chrono>

#include "core/error.hpp"
#include "platform/files.hpp"
#include "platform/mapped_file.hpp"

namespace kerare::cooked {
namespace {

constexpr std::size_t smallSource = std::size_t{1} << 20U, sourceChunk = std::size_t{8} << 20U;

std::uint64_t checksumOfFile(const MappedFile& file) {
  std::uint64_t checksum = 0;
  for (std::size_t at = 0; at < file.size(); at += sourceChunk) {
    file.visit(at, std::min(sourceChunk, file.size() - at),
               [&](ByteSpan bytes) { checksum = XXH3_64bits_withSeed(bytes.data(), bytes.size(), checksum); });
  }
  return checksum;
}

std::int64_t timeOfChange(const std::filesystem::path& path) {
  std::error_code ignored;
  const auto time = std::chrono::file_clock::to_sys(std::filesystem::last_write_time(path, ignored));
  return std::chrono::duration_cast<std::chrono::nanoseconds>(time.time_since_epoch()).count();
}

std::filesystem::path withoutLinks(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

}  // namespace

std::filesystem::path folderOf(const std::filesystem::path& cooked) { return withoutLinks(cooked).parent_path(); }

Source describeSource(const std::filesystem::path& file, const std::filesystem::path& folder) {
  return within(textOf(file), [&] {
    const MappedFile mapped(file);
    const std::filesystem::path full =
        withoutLinks(file.has_parent_path() ? file.parent_path() : ".") / file.filename();
    return Source{genericTextOf(full.lexically_relative(folder)), mapped.size(), checksumOfFile(mapped),
                  mapped.size() > smallSource ? timeOfChange(file) : 0};
  });
}

std::filesystem::path checkSource(const Source& source, const std::filesystem::path& folder, bool confine) {
  std::filesystem::path path = (folder / pathOf(source.path)).lexically_normal();
  if (confine) {
    const std::filesystem::path way = withoutLinks(path).lexically_relative(folder);
    if (way.empty() || *way.begin() == "..") return {};
  }
  if (!stampOf(path)) return {};
  const bool same = within(textOf(path), [&] {
    const MappedFile file(path);
    // A copy or a checkout has another time, and the same bytes.
    return file.size() == source.size && ((source.changedAt != 0 && timeOfChange(path) == source.changedAt) ||
                                          checksumOfFile(file) == source.checksum);
  });
  if (!same) failInput("it is stale: '{}' has changed since it was cooked; cook it again", source.path);
  return path;
}

}  // namespace kerare::cooked
