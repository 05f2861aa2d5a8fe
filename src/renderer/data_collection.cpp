#include "renderer/data_collection.hpp"

#include "core/convert.hpp"
#include "renderer/views.hpp"

namespace kerare {
namespace {

template <typename Value>
std::span<const Value> valuesIn(const Readback& readback) {
  const ByteSpan bytes = readback.bytes();
  return {reinterpret_cast<const Value*>(bytes.data()), bytes.size() / sizeof(Value)};
}

template <typename Value>
std::vector<Value> copyOfValues(const Readback& readback) {
  const std::span<const Value> values = valuesIn<Value>(readback);
  return {values.begin(), values.end()};
}

std::vector<float> pairsOf(const DataInFlight::Motion& motion, float sign) {
  const std::span<const float> values = valuesIn<float>(motion.values);
  std::vector<float> pairs(values.empty() ? 0 : values.size() / motion.stride * 2);
  for (std::size_t i = 0; i < pairs.size(); ++i) pairs[i] = sign * values[i / 2 * motion.stride + i % 2] + 0.0F;
  return pairs;
}

dmat4 pixelFromViewOf(const Calibration& lens, bool perspective) {
  const dvec4 depth(0, 0, -1, 0);
  const dvec4 w = perspective ? depth : dvec4(0, 0, 0, 1);
  return glm::transpose(dmat4(dvec4(lens.focal.x, 0, 0, 0) + w * lens.center.x,
                              dvec4(0, -lens.focal.y, 0, 0) + w * lens.center.y, depth, w));
}

std::vector<float> worldPositionsOf(const DataInFlight& data) {
  const Viewpoint& view = data.view;
  const std::span<const float> depths = valuesIn<float>(data.depth);
  const std::span<const vec2> places = valuesIn<vec2>(data.places);
  const dvec2 perPixel = dvec2(2, -2) * view.halfPlane / dvec2(view.size);
  std::vector<float> positions(3 * depths.size());
  for (uint y = 0, i = 0; y < data.shot.height; ++y) {
    for (uint x = 0; x < data.shot.width; ++x, ++i) {
      if (depths[i] >= SKY_DEPTH) continue;
      const double depth = depths[i];
      const dvec2 place = places.empty() ? dvec2(x, y) + 0.5 : dvec2(places[i]);
      const dvec2 plane = (place - dvec2(view.size) / 2.0) * perPixel + view.shift;
      const vec3 position = view.eye + view.axes * dvec3(plane * (view.perspective ? depth : 1), -depth);
      std::copy_n(&position.x, 3, &positions[std::size_t{3} * i]);
    }
  }
  return positions;
}

/// Fills in the masks and each object's pixels, a run of one id at a time.
void sortPixels(const DataInFlight& data, std::span<const uint> ids, DataLayers& layers) {
  const LabelOrder& order = data.order;
  const auto room = [&](DataLayer layer) { return std::vector<uint>(order.wants(layer) ? ids.size() : 0); };
  layers.objectMask = room(DataLayer::Object);
  layers.classMask = room(DataLayer::Class);
  layers.partMask = room(DataLayer::Part);
  for (uint y = 0; y < layers.height; ++y) {
    const std::size_t rowStart = std::size_t{y} * layers.width;
    const std::span<const uint> row = ids.subspan(rowStart, layers.width);
    for (uint first = 0, end = 0; first < layers.width; first = end) {
      while (end < layers.width && row[end] == row[first]) ++end;
      const auto [object, objectClass, part] = order.census.owners.at(row[first]);
      if (object == 0) continue;
      const auto fill = [&](std::vector<uint>& mask, uint value) {
        if (!mask.empty()) std::fill_n(&mask[rowStart + first], end - first, value);
      };
      fill(layers.objectMask, object);
      fill(layers.classMask, objectClass);
      fill(layers.partMask, part);
      LabelledObject& shown = layers.objects[object - 1];
      const PixelBox& so = shown.pixelBox;
      const gpu::Rect box =
          gpu::Rect{uvec2(so.x, so.y), {so.width, so.height}}.joinedWith({{first, y}, {end - first, 1}});
      shown.pixelBox = {static_cast<int>(box.origin.x), static_cast<int>(box.origin.y), box.size.x, box.size.y};
      shown.pixels += end - first;
    }
  }
}

}  // namespace

DataLayers collectLayers(const DataInFlight& data) {
  const LabelOrder& order = data.order;
  const Viewpoint& view = data.view;
  const Calibration lens = calibrationOf(data.shot);
  DataLayers layers{.width = data.shot.width,
                    .height = data.shot.height,
                    .normal = copyOfValues<float>(data.normals),
                    .albedo = copyOfValues<float>(data.albedos),
                    .velocity = pairsOf(data.sinceEarlier, 1),
                    .instances = order.census.instances,
                    .viewFromWorld = rowsOf(dmat4(glm::transpose(view.axes)) * translation(-view.eye)),
                    .pixelFromView = rowsOf(pixelFromViewOf(lens, view.perspective)),
                    .orthographic = !view.perspective,
                    .flow = pairsOf(data.sinceLater, -1),
                    .objects = order.census.objects,
                    .classes = order.census.classes};
  if (view.perspective) layers.intrinsics = lens.intrinsics();
  if (order.wants(DataLayer::Depth)) layers.depth = copyOfValues<float>(data.depth);
  if (order.wants(DataLayer::Id)) layers.id = copyOfValues<uint>(data.id);
  if (order.wants(DataLayer::Position)) layers.position = worldPositionsOf(data);
  const std::span<const uint> ids = valuesIn<uint>(data.id);
  sortPixels(data, ids, layers);
  if (!order.wants(DataLayer::Silhouette)) return layers;
  for (const uint id : order.census.measured) {
    LabelledObject& object = layers.objects[id - 1];
    object.silhouette = data.silhouettes.of(object, order.census, {lens, ids, valuesIn<vec2>(data.places)});
  }
  return layers;
}

}  // namespace kerare
