#include "renderer/silhouettes.hpp"

#include "core/error.hpp"
#include "services/raster/rasterizer.hpp"

namespace kerare {
namespace {

/// The same pixels, with more around them.
Viewpoint widenedBy(Viewpoint view, uvec2 margin) {
  view.halfPlane *= dvec2(view.size + 2U * margin) / dvec2(view.size);
  view.size += 2U * margin;
  return view;
}

PixelBox pixelBoxOf(const Box& pixels) {
  if (pixels.empty()) return {};
  const ivec2 low(pixels.low);
  const uvec2 size(ivec2(pixels.high) - low + 1);
  return {low.x, low.y, size.x, size.y};
}

}  // namespace

Silhouettes::Silhouettes(const Frame& frame, const Census& census, const std::vector<uint>& ids)
    : view_(frame.view), drawn_(census.objects.size() + 1) {
  Graph& graph = frame.graph;
  const uvec2 largest(std::min(graph.device().capabilities().maxImageSide, 8192U));
  // As in the BOP benchmark, what the picture's edges cut off counts up to three times its size.
  const uvec2 margin = glm::min(view_.size, (glm::max(largest, view_.size) - view_.size) / 2U);
  const Viewpoint wide = widenedBy(view_, margin);
  std::vector<gpu::Rect> areas(drawn_.size());
  frame.world.content().instances.forEach([&](uint row, const Instance& instance) {
    gpu::Rect& area = areas[census.owners[ids[row]].object];
    if (instance.visible) area = area.joinedWith(wide.pixelsOf(instance.bounds()));
  });
  gpu::Rect canvas;
  for (const uint object : census.measured) canvas = canvas.joinedWith(areas[object]);
  if (canvas.size.x == 0) return;
  origin_ = ivec2(canvas.origin) - ivec2(margin);

  std::size_t words = 0;
  for (const uint object : census.measured) {
    const auto [origin, size] = areas[object];
    if (size.x > 0) drawn_[object] = {origin - canvas.origin, size, static_cast<uint>(words)};
    words += (std::size_t{size.x} * size.y + 31) / 32;
  }
  if (words > 1U << 28U) failUsage("the silhouettes need over 1 GiB; give a class only to the objects that need one");
  std::vector<GpuSilhouette> ofInstances(ids.size());
  std::ranges::transform(ids, ofInstances.begin(), [&](uint id) { return drawn_[census.owners[id].object]; });
  const Buffer bits = graph.buffer("silhouettes", words * sizeof(uint));
  const RasterSettings inFull{.lodError = 0};
  Rasterizer(graph, frame.world, inFull)
      .addSilhouettes({.view = wide.cropped(canvas)}, graph.upload("silhouette areas", gpu::bytesOf(ofInstances)),
                      bits);
  bits_ = graph.readLater(bits);
}

bool Silhouettes::covers(const GpuSilhouette& drawn, ivec2 texel) const {
  const uvec2 own = uvec2(texel - origin_) - drawn.origin;
  if (own.x >= drawn.size.x || own.y >= drawn.size.y) return false;
  const std::size_t bit = std::size_t{drawn.firstWord} * 32 + std::size_t{own.y} * drawn.size.x + own.x;
  return (bits_.bytes()[bit / 8] >> bit % 8 & 1U) != 0;
}

double Silhouettes::measureOutside(const GpuSilhouette& drawn, const Calibration& lens, Box& box) const {
  const Calibration::Cover cover = lens.cover();
  const dvec2 perTexel = (cover.high - cover.low) / dvec2(view_.size);
  const ivec2 first = ivec2(drawn.origin) + origin_;
  const bool bends = lens.bends();
  // A lens is known only within its picture. Beyond the cover, it goes on with the distortion that it has at the edge.
  const auto pixelOf = [&](ivec2 texel) {
    const dvec2 direction = cover.low + (dvec2(texel) + 0.5) * perTexel;
    dvec2 known = glm::clamp(direction, cover.low, cover.high);
    known *= std::min(0.999 * lens.reach / (glm::length(known) + 1e-30), 1.0);
    return lens.pixelOf(known).value_or(lens.center) + (direction - known) * lens.focal;
  };
  double texels = 0;
  for (int y = first.y; y < first.y + static_cast<int>(drawn.size.y); ++y) {
    for (int x = first.x; x < first.x + static_cast<int>(drawn.size.x); ++x) {
      if (!covers(drawn, {x, y})) continue;
      const dvec2 pixel = bends ? glm::floor(pixelOf({x, y})) : dvec2(x, y);
      if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < lens.size.x && pixel.y < lens.size.y) continue;
      ++texels;
      box.add(dvec3(pixel, 0));
    }
  }
  return texels * (perTexel.x * lens.focal.x) * (perTexel.y * lens.focal.y);
}

Silhouette Silhouettes::of(const LabelledObject& object, const Census& census, const Seen& seen) const {
  const GpuSilhouette& drawn = drawn_[object.id];
  const uvec2 size = seen.lens.size;
  // What is seen counts too: hair, and the odd pixel that rounding gives to one of the two drawings alone.
  const auto isWithin = [&](uint x, uint y) {
    const std::size_t index = std::size_t{y} * size.x + x;
    return census.owners[seen.ids[index]].object == object.id ||
           (seen.places.empty() ? covers(drawn, ivec2(x, y))
                                : seen.places[index].x >= 0 && covers(drawn, seen.places[index]));
  };
  const auto inPicture = [&](ivec2 pixel) { return uvec2(glm::clamp(pixel, ivec2(0), ivec2(size))); };
  const uvec2 low = inPicture(ivec2(drawn.origin) + origin_);
  const PixelBox& shown = object.pixelBox;
  const gpu::Rect searched =
      !seen.places.empty() ? gpu::Rect{.size = size}
                           : gpu::Rect{low, inPicture(ivec2(drawn.origin + drawn.size) + origin_) - low}.joinedWith(
                                 {uvec2(shown.x, shown.y), {shown.width, shown.height}});
  Box box;
  Silhouette whole;
  for (uint y = searched.origin.y; y < searched.origin.y + searched.size.y; ++y) {
    for (uint x = searched.origin.x; x < searched.origin.x + searched.size.x; ++x) {
      if (isWithin(x, y)) box.add(dvec3(x, y, 0));
    }
  }
  whole.maskBox = pixelBoxOf(box);
  for (uint y = 0; y < whole.maskBox.height; ++y) {
    for (uint x = 0; x < whole.maskBox.width; ++x)
      whole.pixels += whole.mask.emplace_back(
          isWithin(static_cast<uint>(whole.maskBox.x) + x, static_cast<uint>(whole.maskBox.y) + y));
  }
  whole.pixels += static_cast<std::size_t>(std::lround(measureOutside(drawn, seen.lens, box)));
  whole.box = pixelBoxOf(box);
  if (whole.pixels > 0) whole.visibleShare = static_cast<double>(object.pixels) / static_cast<double>(whole.pixels);
  return whole;
}

}  // namespace kerare
