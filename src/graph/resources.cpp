#include "graph/resources.hpp"

#include <bit>
#include <utility>

namespace kerare {

gpu::ImageRef GraphResources::takeImage(const gpu::ImageDesc& desc) {
  for (auto& pooled : images_) {
    if (pooled.taken || pooled.resource->desc() != desc) continue;
    pooled.taken = pooled.used = true;
    return pooled.resource;
  }
  images_.push_back({device_.createImage(desc), true, true});
  return images_.back().resource;
}

void GraphResources::returnImage(const gpu::ImageRef& image) {
  for (auto& pooled : images_) pooled.taken = pooled.taken && pooled.resource != image;
}

gpu::BufferRef GraphResources::takeBuffer(std::size_t size, gpu::Memory memory) {
  // Sizes come in steps of an eighth, so that a list which grows a little each frame keeps its buffer.
  const auto key = std::pair(memory, roundUp(size, std::max<std::size_t>(std::bit_floor(size) / 8, 256)));
  for (auto [entry, end] = buffers_.equal_range(key); entry != end; ++entry) {
    if (!std::exchange(entry->second.used, true)) return entry->second.resource;
  }
  return buffers_.insert({key, {device_.createBuffer(key.second, memory), true, true}})->second.resource;
}

void GraphResources::endFrame() {
  std::erase_if(images_, [](const auto& pooled) { return !pooled.used; });
  std::erase_if(buffers_, [](const auto& entry) { return !entry.second.used; });
  std::erase_if(histories_, [](const auto& entry) { return !entry.second.written; });
  for (auto& pooled : images_) pooled.taken = pooled.used = false;
  for (auto& [key, pooled] : buffers_) pooled.used = false;
  for (auto& [name, pair] : histories_) {
    std::swap(pair.image, pair.olderImage);
    std::swap(pair.buffer, pair.olderBuffer);
    pair.written = false;
  }
}

}  // namespace kerare
