#pragma once

#include <set>

#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// What goes into a picture's file: the data layers of `--aov`, and the detail of `--quality`.
class LayerChoice {
 public:
  explicit LayerChoice(const Options& options);

  [[nodiscard]] bool any() const { return !names_.empty(); }
  /// Fails unless this file can hold them.
  void check(const std::filesystem::path& output) const;
  /// Empties the layers that were not asked for.
  [[nodiscard]] DataLayers pick(DataLayers layers) const;
  void save(const Picture& picture, const DataLayers& layers, const std::filesystem::path& output) const;

 private:
  std::set<std::string> names_;
  std::optional<unsigned> quality_;
};

}  // namespace kerare::cli
