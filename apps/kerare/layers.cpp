#include "layers.hpp"

#include <sstream>

#include "text.hpp"
#include "values.hpp"

namespace kerare::cli {

LayerChoice::LayerChoice(const Options& options) {
  if (options.quality) quality_ = parseCount("--quality", *options.quality, 1, 100);
  if (!options.aov) return;
  const std::set<std::string> known = {"depth", "normal", "albedo", "velocity", "id"};
  std::istringstream list(*options.aov + ",");
  for (std::string name; std::getline(list, name, ',');) {
    if (!known.contains(name)) failUsage("--aov", *options.aov, "some of depth,normal,albedo,velocity,id");
    names_.insert(name);
  }
}

void LayerChoice::check(const std::filesystem::path& output) const {
  if (quality_ && (VideoWriter::writes(output) || hasExtension(output, ".png") || hasExtension(output, ".exr")))
    failUsage("-o", output.native(), "a .jpg, a .webp or an .avif, which --quality needs");
  if (any() && (VideoWriter::writes(output) || Picture::formatFor(output) != PixelFormat::Linear)) {
    failUsage("-o", output.native(), "an .exr, to hold the layers of --aov");
  }
}

DataLayers LayerChoice::pick(DataLayers layers) const {
  if (!names_.contains("depth")) layers.depth.clear();
  if (!names_.contains("normal")) layers.normal.clear();
  if (!names_.contains("albedo")) layers.albedo.clear();
  if (!names_.contains("velocity")) layers.velocity.clear();
  if (!names_.contains("id")) layers.id.clear();
  return layers;
}

void LayerChoice::save(const Picture& picture, const DataLayers& layers, const std::filesystem::path& output) const {
  if (any()) {
    layers.save(picture, output);
  } else if (quality_) {
    picture.save(output, *quality_);
  } else {
    picture.save(output);
  }
}

}  // namespace kerare::cli
