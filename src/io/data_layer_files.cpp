#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "io/exr.hpp"
#include "kerare/data_layers.hpp"

namespace kerare {
namespace {

constexpr int descriptionVersion = 1;

nlohmann::ordered_json matrixRows(const std::array<double, 16>& m) {
  auto rows = nlohmann::ordered_json::array();
  for (std::size_t i = 0; i < 16; i += 4) rows.push_back({m[i], m[i + 1], m[i + 2], m[i + 3]});
  return rows;
}

std::string describeLayers(const DataLayers& layers) {
  auto ids = nlohmann::ordered_json::array();
  for (const DataLayers::Instance& instance : layers.instances) {
    ids.push_back({{"id", instance.id}, {"name", instance.name}, {"material", instance.material}});
  }
  const double focal = layers.pixelFromView[0];
  const nlohmann::ordered_json description{
      {"version", descriptionVersion},
      {"width", layers.width},
      {"height", layers.height},
      {"camera",
       {{"projection", layers.orthographic ? "orthographic" : "perspective"},
        {"view_from_world", matrixRows(layers.viewFromWorld)},
        {"pixel_from_view", matrixRows(layers.pixelFromView)},
        {"intrinsics", {{"fx", focal}, {"fy", focal}, {"cx", layers.width / 2.0}, {"cy", layers.height / 2.0}}}}},
      {"ids", ids}};
  return description.dump(1, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

}  // namespace

void DataLayers::save(const Picture& picture, const std::filesystem::path& path) const {
  if (Picture::formatFor(path) != PixelFormat::Linear) failUsage("{}: data layers need an .exr", path.string());
  std::vector<ExrChannel> channels;
  const auto add = [&](const auto& values, std::initializer_list<const char*> names) {
    if (values.size() != names.size() * width * height) {
      failUsage("{}: the layer of {} does not have {}x{} pixels", path.string(), *names.begin(), width, height);
    }
    const auto* first = values.data();
    for (const char* name : names)
      channels.push_back({name, first++, 4 * names.size(), std::is_same_v<decltype(first), const std::uint32_t*>});
  };
  add(picture.linear, {"R", "G", "B", "A"});
  if (!depth.empty()) add(depth, {"Z"});
  if (!normal.empty()) add(normal, {"normal.X", "normal.Y", "normal.Z"});
  if (!albedo.empty()) add(albedo, {"albedo.R", "albedo.G", "albedo.B"});
  if (!velocity.empty()) add(velocity, {"velocity.X", "velocity.Y"});
  if (!id.empty()) add(id, {"id"});
  const Bytes exr = encodeExr(width, height, channels);
  // The EXR comes last: a film that resumes takes it as the sign of a finished frame.
  writeFile(std::filesystem::path(path).replace_extension(".json"), asBytes(describeLayers(*this)));
  writeFile(path, exr);
}

}  // namespace kerare
