#pragma once

#include "kerare/kerare.hpp"
#include "options.hpp"

namespace kerare::cli {

/// What goes into a picture's file: the data layers of `--aov`, and the detail of `--quality`.
class LayerChoice {
 public:
  explicit LayerChoice(const Options& options);

  [[nodiscard]] bool any() const { return !labelling_.layers.empty(); }
  /// Fails unless this file can hold them.
  void check(const std::filesystem::path& output) const;
  [[nodiscard]] const Labelling& labelling() const { return labelling_; }
  void save(const Picture& picture, const DataLayers& layers, const std::filesystem::path& output) const;

 private:
  Labelling labelling_{.layers = {}};
  LayerFiles files_ = LayerFiles::Png;
  std::optional<unsigned> quality_;
};

}  // namespace kerare::cli
