#include "io/layer_description.hpp"

#include <functional>
#include <nlohmann/json.hpp>

#include "core/convert.hpp"

namespace kerare {
namespace {

using Description = nlohmann::ordered_json;

constexpr int descriptionVersion = 1;

Description describeMatrix(const Matrix& m) {
  auto rows = Description::array();
  for (std::size_t i = 0; i < 16; i += 4) rows.push_back({m[i], m[i + 1], m[i + 2], m[i + 3]});
  return rows;
}

Description describeVector(const Vec3& v) { return {v.x, v.y, v.z}; }
Description describeBox(const PixelBox& box) { return {box.x, box.y, box.width, box.height}; }

/// COCO's spelling of run lengths: from the fourth on less the one two before, in signed groups of five bits.
std::string spellRuns(const std::vector<std::int64_t>& runs) {
  std::string text;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    std::int64_t rest = runs[i] - (i > 2 ? runs[i - 2] : 0);
    for (bool more = true; more;) {
      const std::int64_t group = rest & 31;
      rest >>= 5;
      more = rest != ((group & 16) != 0 ? -1 : 0);
      text += static_cast<char>(48 + group + (more ? 32 : 0));
    }
  }
  return text;
}

/// Column by column, beginning with a run of zeros. The mask is 0 outside the box.
Description describeMask(const DataLayers& layers, const PixelBox& box, const std::function<bool(uint, uint)>& isSet) {
  std::vector<std::int64_t> runs;
  std::int64_t end = 0;  // of the latest run of ones
  for (uint x = 0; x < box.width; ++x) {
    for (uint y = 0; y < box.height; ++y) {
      if (!isSet(x, y)) continue;
      const std::int64_t place = (std::int64_t{box.x} + x) * layers.height + box.y + y;
      if (runs.empty() || place != end) runs.insert(runs.end(), {place - end, 0});
      ++runs.back();
      end = place + 1;
    }
  }
  if (const std::int64_t rest = std::int64_t{layers.width} * layers.height - end; rest > 0) runs.push_back(rest);
  return {{"size", {layers.height, layers.width}}, {"counts", spellRuns(runs)}};
}

Description describeObject(const DataLayers& layers, const LabelledObject& object) {
  Description all{{"id", object.id},
                  {"name", object.name},
                  {"class", object.className},
                  {"class_id", object.classId},
                  {"world_from_object", describeMatrix(object.worldFromObject)},
                  {"scale", describeVector(object.scale)},
                  {"box", {describeVector(object.box.low), describeVector(object.box.high)}},
                  {"pixels", object.pixels},
                  {"pixel_box", describeBox(object.pixelBox)}};
  const auto liesInPicture = [&](const PixelBox& box) {
    return box.x >= 0 && box.y >= 0 && std::int64_t{box.x} + box.width <= layers.width &&
           std::int64_t{box.y} + box.height <= layers.height;
  };
  if (const PixelBox& box = object.pixelBox; !layers.objectMask.empty() && liesInPicture(box)) {
    all["mask"] = describeMask(layers, box, [&](uint x, uint y) {
      return layers.objectMask[(static_cast<std::size_t>(box.y) + y) * layers.width + static_cast<uint>(box.x) + x] ==
             object.id;
    });
  }
  if (!object.silhouette) return all;
  const Silhouette& whole = *object.silhouette;
  all["silhouette"] = {
      {"box", describeBox(whole.box)}, {"pixels", whole.pixels}, {"visible_share", whole.visibleShare}};
  if (const PixelBox& box = whole.maskBox;
      liesInPicture(box) && whole.mask.size() == std::size_t{box.width} * box.height) {
    all["silhouette"]["mask"] =
        describeMask(layers, box, [&](uint x, uint y) { return whole.mask[std::size_t{y} * box.width + x] != 0; });
  }
  return all;
}

Description describeCamera(const DataLayers& layers) {
  const Matrix& m = layers.pixelFromView;
  const dvec2 center = layers.orthographic ? dvec2(m[3], m[7]) : -dvec2(m[2], m[6]);
  Description camera{{"projection", layers.orthographic ? "orthographic" : "perspective"},
                     {"view_from_world", describeMatrix(layers.viewFromWorld)},
                     {"pixel_from_view", describeMatrix(m)},
                     {"intrinsics", {{"fx", m[0]}, {"fy", -m[5]}, {"cx", center.x}, {"cy", center.y}}}};
  if (!layers.intrinsics) return camera;
  const Intrinsics& lens = *layers.intrinsics;
  const dmat4 flip(dmat3(1, 0, 0, 0, -1, 0, 0, 0, -1));
  camera["opencv"] = {{"matrix", {{lens.fx, 0.0, lens.cx}, {0.0, lens.fy, lens.cy}, {0.0, 0.0, 1.0}}},
                      {"distortion", lens.distortion},
                      {"fisheye", lens.fisheye},
                      {"camera_from_world", describeMatrix(rowsOf(flip * fromRows(layers.viewFromWorld)))}};
  return camera;
}

}  // namespace

std::string describeLayers(const DataLayers& layers, const std::string& picture,
                           const std::vector<StoredLayer>& stored) {
  Description all{{"version", descriptionVersion},    {"width", layers.width},       {"height", layers.height},
                  {"camera", describeCamera(layers)}, {"ids", Description::array()}, {"picture", picture},
                  {"layers", Description::object()},  {"classes", layers.classes},   {"objects", Description::array()}};
  for (const auto& [id, name, material, node, object, part] : layers.instances)
    all["ids"].push_back({{"id", id}, {"name", name}, {"material", material}, {"object", object}, {"part", part}});
  for (const auto& [layer, file, scale, offset] : stored) {
    all["layers"][layer]["file"] = file;
    if (!offset.empty()) all["layers"][layer].update({{"scale", scale}, {"offset", offset}});
  }
  for (const LabelledObject& object : layers.objects) all["objects"].push_back(describeObject(layers, object));
  return all.dump(1, ' ', false, Description::error_handler_t::replace) + "\n";
}

}  // namespace kerare
