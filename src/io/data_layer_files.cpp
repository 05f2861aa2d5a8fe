// Data layers in an EXR, or as 16-bit PNGs.

#include <cmath>

#include "core/error.hpp"
#include "core/math.hpp"
#include "io/exr.hpp"
#include "io/layer_description.hpp"
#include "io/picture_files.hpp"
#include "io/png_writer.hpp"
#include "platform/paths.hpp"

namespace kerare {
namespace {

constexpr double largestStored = 65535;
constexpr float noDepth = 1e30F;

/// One layer that is not empty. It has floats or words.
struct LayerView {
  std::string name;
  std::vector<const char*> channels;  ///< in an EXR
  std::span<const float> floats{};
  std::span<const std::uint32_t> words{};
};

std::vector<LayerView> viewsOf(const DataLayers& layers) {
  std::vector<LayerView> views{{"depth", {"Z"}, layers.depth},
                               {"normal", {"normal.X", "normal.Y", "normal.Z"}, layers.normal},
                               {"albedo", {"albedo.R", "albedo.G", "albedo.B"}, layers.albedo},
                               {"velocity", {"velocity.X", "velocity.Y"}, layers.velocity},
                               {"id", {"id"}, {}, layers.id},
                               {"position", {"position.X", "position.Y", "position.Z"}, layers.position},
                               {"flow", {"flow.X", "flow.Y"}, layers.flow},
                               {"object", {"object"}, {}, layers.objectMask},
                               {"class", {"class"}, {}, layers.classMask},
                               {"part", {"part"}, {}, layers.partMask}};
  std::erase_if(views, [](const LayerView& view) { return view.floats.empty() && view.words.empty(); });
  return views;
}

Bytes exrOfLayers(uvec2 size, const std::vector<LayerView>& views) {
  std::vector<ExrChannel> channels;
  for (const auto& [name, names, floats, words] : views) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      const void* first = words.empty() ? static_cast<const void*>(&floats[i]) : &words[i];
      channels.push_back({names[i], first, 4 * names.size(), !words.empty()});
    }
  }
  return encodeExr(size.x, size.y, channels);
}

StoredLayer quantizationOf(const LayerView& view) {
  StoredLayer stored{.layer = view.name, .offset = std::vector(view.channels.size(), 0.0)};
  const auto use = [&](double scale, double offset) {
    stored.scale = scale;
    std::ranges::fill(stored.offset, offset);
  };
  if (view.name == "normal") use(1.0 / 32767, -32768.0 / 32767);
  if (view.name == "albedo") use(1 / largestStored, 0);
  // As in KITTI.
  if (view.name == "velocity" || view.name == "flow") use(1.0 / 64, -512);
  if (view.name == "depth") {
    double farthest = 0;
    for (const float depth : view.floats) farthest = depth < noDepth ? std::max(farthest, double{depth}) : farthest;
    // Millimetres, or else the least power of ten that reaches.
    use(std::pow(10.0, std::max(std::ceil(std::log10(farthest / largestStored)), -3.0)), 0);
  }
  if (view.name == "position") {
    Box box;
    for (std::size_t i = 0; i < view.floats.size(); i += 3)
      box.add(dvec3(view.floats[i], view.floats[i + 1], view.floats[i + 2]));
    const dvec3 size = box.high - box.low;
    stored.scale = std::max({size.x, size.y, size.z, 1e-9}) / largestStored;
    stored.offset = {box.low.x, box.low.y, box.low.z};
  }
  return stored;
}

/// A layer of two channels gets a third, which is 1 where they were in range.
Bytes pngOfLayer(uvec2 size, const LayerView& view, const StoredLayer& stored) {
  if (!view.words.empty()) {
    if (const uint most = std::ranges::max(view.words); most > largestStored)
      failUsage("the layer '{}' holds {}, and a PNG only 65535; use an EXR", view.name, most);
    return encodeDataPng(size.x, size.y, std::vector<std::uint16_t>(view.words.begin(), view.words.end()));
  }
  const std::size_t count = view.channels.size();
  const std::size_t stride = count == 1 ? 1 : 3;
  std::vector<std::uint16_t> texels(stride * size.x * size.y, 1);
  for (std::size_t pixel = 0; pixel < texels.size() / stride; ++pixel) {
    for (std::size_t channel = 0; channel < count; ++channel) {
      const float value = view.floats[pixel * count + channel];
      const double steps = value < noDepth ? (double{value} - stored.offset[channel]) / stored.scale + 0.5 : 0;
      // A depth of 0 stands for none.
      const double least = count == 1 && value < noDepth ? 1 : 0;
      texels[pixel * stride + channel] = static_cast<std::uint16_t>(std::clamp(steps, least, largestStored));
      if (count == 2 && (steps < 0 || steps >= largestStored + 1)) texels[pixel * stride + 2] = 0;
    }
  }
  return encodeDataPng(size.x, size.y, texels);
}

}  // namespace

void DataLayers::save(const Picture& picture, const std::filesystem::path& path) const {
  save(picture, path, LayerFiles::Png);
}

void DataLayers::save(const Picture& picture, const std::filesystem::path& path, LayerFiles files,
                      unsigned quality) const {
  const uvec2 size(width, height);
  const bool holdsLayers = Picture::formatFor(path) == PixelFormat::Linear;
  if (holdsLayers && picture.format != PixelFormat::Linear)
    failUsage("{}: an .exr takes a linear picture; beside any other, the layers can be an EXR too", textOf(path));
  std::vector<LayerView> views = viewsOf(*this);
  if (holdsLayers) views.insert(views.begin(), {"picture", {"R", "G", "B", "A"}, picture.linear});
  for (const auto& [name, channels, floats, words] : views) {
    if (floats.size() + words.size() != channels.size() * width * height)
      failUsage("{}: the layer of {} does not have {}x{} pixels", textOf(path), channels[0], width, height);
  }
  if (uvec2(picture.width, picture.height) != size)
    failUsage("{}: the picture does not have {}x{} pixels", textOf(path), width, height);

  const auto beside = [&](const std::string& ending) { return std::filesystem::path(path).replace_extension(ending); };
  const std::filesystem::path exr = holdsLayers ? path : beside(".layers.exr");
  const bool inExr = holdsLayers || files == LayerFiles::Exr;
  std::vector<std::pair<std::filesystem::path, Bytes>> encoded;
  std::vector<StoredLayer> stored;
  for (const LayerView& view : std::span(views).subspan(holdsLayers ? 1 : 0)) {
    const std::filesystem::path file = inExr ? exr : beside("." + view.name + ".png");
    stored.push_back(inExr ? StoredLayer{view.name} : quantizationOf(view));
    stored.back().file = textOf(file.filename());
    if (!inExr) encoded.emplace_back(file, within(textOf(path), [&] { return pngOfLayer(size, view, stored.back()); }));
  }
  const std::string description = describeLayers(*this, textOf(path.filename()), stored);
  encoded.emplace_back(beside(".json"), Bytes(description.begin(), description.end()));
  if (inExr && !views.empty()) encoded.emplace_back(exr, exrOfLayers(size, views));
  // The picture comes last: a run that resumes takes it as the sign of a finished frame.
  if (!holdsLayers) encoded.emplace_back(path, encodePictureFor(picture, path, quality));
  for (const auto& [file, bytes] : encoded) writeFile(file, bytes);
}

}  // namespace kerare
