// The files that a cooked one was made from, by which it knows that it is stale.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace kerare::cooked {

struct Source {
  std::string path;  ///< from the cooked file's folder
  std::uint64_t size = 0, checksum = 0;
  std::int64_t changedAt = 0;  ///< in nanoseconds; 0 for a file so small that it is always read again
};

/// The folder from which a cooked file's paths start.
std::filesystem::path folderOf(const std::filesystem::path& cooked);

Source describeSource(const std::filesystem::path& file, const std::filesystem::path& folder);

/// Refuses a source that is there and has changed, and otherwise gives its path. One that is gone, or out of reach with
/// `confine`, is no error.
std::filesystem::path checkSource(const Source& source, const std::filesystem::path& folder, bool confine);

}  // namespace kerare::cooked
