#pragma once

#include <set>

#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// The data layers that `--aov` asks for.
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
};

}  // namespace kerare::cli
