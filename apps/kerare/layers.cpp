#include "layers.hpp"

#include <map>
#include <sstream>

#include "text.hpp"
#include "values.hpp"

namespace kerare::cli {

namespace {

std::vector<std::string> namesInList(const std::string& text) {
  std::vector<std::string> names;
  std::istringstream list(text + ",");
  for (std::string name; std::getline(list, name, ',');) names.push_back(name);
  return names;
}

}  // namespace

LayerChoice::LayerChoice(const Options& options) {
  if (options.quality) quality_ = parseCount("--quality", *options.quality, 1, 100);
  if (!options.aov) return;
  using enum DataLayer;
  const std::map<std::string, DataLayer> known{{"depth", Depth},
                                               {"normal", Normal},
                                               {"albedo", Albedo},
                                               {"position", Position},
                                               {"velocity", Velocity},
                                               {"flow", Flow},
                                               {"id", Id},
                                               {"object", Object},
                                               {"class", Class},
                                               {"part", Part},
                                               {"silhouette", Silhouette}};
  for (const std::string& name : namesInList(*options.aov)) {
    if (!known.contains(name))
      failUsage("--aov", *options.aov,
                "some of depth,normal,albedo,position,velocity,flow,id,object,class,part,silhouette");
    labelling_.layers.push_back(known.at(name));
  }
  if (options.classes) labelling_.classes = namesInList(*options.classes);
  if (options.aovFormat == "exr") files_ = LayerFiles::Exr;
  if (options.aovFormat && options.aovFormat != "exr" && options.aovFormat != "png")
    failUsage("--aov-format", *options.aovFormat, "png or exr");
}

void LayerChoice::check(const std::filesystem::path& output) const {
  if (quality_ && (VideoWriter::writes(output) || hasExtension(output, ".png") || hasExtension(output, ".exr")))
    failUsage("-o", output.string(), "a .jpg, a .webp or an .avif, which --quality needs");
  if (any() && VideoWriter::writes(output))
    failUsage("-o", output.string(), "a picture, to go with the layers of --aov");
}

void LayerChoice::save(const Picture& picture, const DataLayers& layers, const std::filesystem::path& output) const {
  if (any()) {
    quality_ ? layers.save(picture, output, files_, *quality_) : layers.save(picture, output, files_);
  } else if (quality_) {
    picture.save(output, *quality_);
  } else {
    picture.save(output);
  }
}

}  // namespace kerare::cli
