#pragma once

// The names of the files that are written.

#include <filesystem>

#include "options.hpp"

namespace kerare::cli {

/// A file's name in which the last run of # stands for a frame's number.
class NamePattern {
 public:
  explicit NamePattern(std::string pattern);

  /// With `text` in place of the last {}. It stays text, whatever it holds.
  [[nodiscard]] NamePattern with(const std::string& text) const;

  [[nodiscard]] bool isNumbered() const { return digits_ > 0; }
  [[nodiscard]] std::filesystem::path numbered(unsigned frame) const;
  /// With the counter left as it is.
  [[nodiscard]] std::filesystem::path path() const { return name_; }

 private:
  std::string name_;
  std::size_t counter_ = 0, digits_ = 0;
};

/// `-o`, or else a name after the first input.
NamePattern outputName(const Options& options);

/// One for each input of `--each`, all different.
std::vector<NamePattern> batchOutputNames(const Options& options);

/// `cube.png` beside `cube.obj` may well be its texture. So a name that the user did not spell out replaces only
/// Kerare's own pictures there.
void protectNeighbour(const std::filesystem::path& input, const std::filesystem::path& output);

}  // namespace kerare::cli
