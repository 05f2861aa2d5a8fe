#include "stages/output/ui/atlas.hpp"

#include <algorithm>

namespace kerare {
namespace {

/// Lengths are in bytes.
void copyAtlasRows(const std::uint8_t* from, std::size_t fromPitch, std::uint8_t* to, std::size_t toPitch,
                   std::size_t width, uint rows) {
  for (uint y = 0; y < rows; ++y) std::copy_n(from + y * fromPitch, width, to + y * toPitch);
}

}  // namespace

std::optional<uvec2> UiAtlas::findRoom(uvec2 size) {
  const auto fits = [&](const gpu::Rect& shelf) {
    return size.y <= shelf.size.y && 3 * size.y + 8 >= 2 * shelf.size.y && shelf.size.x + size.x <= side_;
  };
  auto shelf = std::ranges::find_if(shelves_, fits);
  if (shelf == shelves_.end()) {
    const uint top = shelves_.empty() ? 0 : shelves_.back().origin.y + shelves_.back().size.y;
    if (size.x > side_ || top + size.y > side_) return std::nullopt;
    shelf = shelves_.insert(shelf, {{0, top}, {0, size.y}});
  }
  return uvec2(std::exchange(shelf->size.x, shelf->size.x + size.x), shelf->origin.y);
}

void UiAtlas::grow() {
  const uint old = std::exchange(side_, std::max(2 * side_, 256U));
  const std::size_t bytes = gpu::bytesPerTexel(format_);
  Bytes grown(bytes * side_ * side_);
  copyAtlasRows(texels_.data(), bytes * old, grown.data(), bytes * side_, bytes * old, old);
  texels_ = std::move(grown);
  image_ = nullptr;
}

std::optional<gpu::Rect> UiAtlas::add(uvec2 size, ByteSpan texels) {
  std::optional<uvec2> origin = findRoom(size);
  for (; !origin && side_ < largestSide; origin = findRoom(size)) grow();
  if (!origin) return std::nullopt;
  const std::size_t bytes = gpu::bytesPerTexel(format_);
  copyAtlasRows(texels.data(), bytes * size.x, &texels_[bytes * (origin->y * side_ + origin->x)], bytes * side_,
                bytes * size.x, size.y);
  fresh_ = fresh_.joinedWith({*origin, size});
  return gpu::Rect{*origin, size};
}

Image UiAtlas::import(Graph& graph, Uploader& uploader, const char* name) {
  if (side_ == 0) return {};
  const gpu::Rect fresh = std::exchange(fresh_, {});
  if (!image_) return graph.import(name, image_ = uploader.image(uvec2(side_), format_, {texels_}));
  const Image image = graph.import(name, image_);
  if (fresh.size.x == 0) return image;
  const std::size_t bytes = gpu::bytesPerTexel(format_);
  Bytes patch(bytes * fresh.size.x * fresh.size.y);
  copyAtlasRows(&texels_[bytes * (fresh.origin.y * side_ + fresh.origin.x)], bytes * side_, patch.data(),
                bytes * fresh.size.x, bytes * fresh.size.x, fresh.size.y);
  const Buffer staged = graph.upload("new atlas texels", patch);
  graph.pass("update ui atlas").copy(staged, image, fresh);
  return image;
}

}  // namespace kerare
