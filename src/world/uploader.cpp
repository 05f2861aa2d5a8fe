#include "world/uploader.hpp"

#include <algorithm>

namespace kerare {

void Uploader::paint(const gpu::ImageRef& image, std::span<const gpu::Rect> rects, ByteSpan texels) {
  gpu::Rect changed;
  for (const gpu::Rect& rect : rects) changed = changed.joinedWith(rect);
  if (rects.size() == 1 && changed.size == image->desc().size) {
    commands_.upload(image, 0, texels);
  } else {
    const gpu::BufferRef staged = device_.createBuffer(texels.size(), gpu::Memory::Upload);
    std::ranges::copy(texels, staged->mapped().begin());
    commands_.copy(staged, image, rects);
  }
  bytes_ += texels.size();
  commands_.fillLevels(image, changed);
  commands_.publish(image);
}

void Uploader::paint(const gpu::ImageRef& image, const gpu::ImageRef& source) {
  commands_.copy(source, image);
  commands_.fillLevels(image, {.size = image->desc().size});
  commands_.publish(image);
}

}  // namespace kerare
