#include "graph/resources.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace kerare {

namespace {

/// Whether a frame in flight, or a `Readback`, still holds memory that the host reaches.
bool isStillAwaited(const gpu::BufferRef& buffer) { return !buffer->mapped().empty() && buffer.use_count() > 1; }

}  // namespace

AliasingPlan GraphResources::plan(std::span<const Target> targets) {
  const auto descOf = &decltype(needs_)::value_type::first;
  std::erase_if(needs_,
                [&](const auto& known) { return std::ranges::count(targets, known.first, &Target::desc) == 0; });
  std::vector<Tenancy> tenancies;
  for (const Target& target : targets) {
    auto known = std::ranges::find(needs_, target.desc, descOf);
    if (known == needs_.end()) known = needs_.emplace(known, target.desc, device_.needsOf(target.desc));
    tenancies.push_back({known->second, target.first, target.last});
  }
  return planAliasing(tenancies);
}

std::vector<gpu::ImageRef> GraphResources::takeImages(std::span<const Target> targets) {
  const auto [wanted, places] = plan(targets);
  std::vector<PooledHeap> before(wanted.size());
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const auto fitting = std::ranges::find_if(heaps_, [&needs = wanted[i]](const PooledHeap& pooled) {
      const gpu::MemoryNeeds& has = pooled.heap->needs();
      return has.kinds == needs.kinds && has.alignment >= needs.alignment && has.bytes >= needs.bytes &&
             has.bytes <= needs.bytes + needs.bytes / 2;
    });
    if (fitting == heaps_.end()) continue;
    before[i] = std::move(*fitting);
    heaps_.erase(fitting);
  }
  heaps_.clear();
  for (std::size_t i = 0; i < wanted.size(); ++i)
    heaps_.push_back({before[i].heap ? before[i].heap : std::make_shared<gpu::Heap>(device_.context(), wanted[i])});

  std::vector<gpu::ImageRef> images;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const auto [heap, offset] = places[i];
    auto& known = before[heap].images;
    const auto [first, end] = known.equal_range(offset);
    auto same = std::find_if(first, end, [&](const auto& entry) { return entry.second->desc() == targets[i].desc; });
    if (same == end)
      same = known.emplace(offset, std::make_shared<gpu::Image>(*heaps_[heap].heap, offset, targets[i].desc));
    heaps_[heap].images.insert(*same);
    images.push_back(same->second);
  }
  return images;
}

gpu::BufferRef GraphResources::takeBuffer(std::size_t size, gpu::Memory memory) {
  // Sizes come in steps of an eighth, so that a list which grows a little each frame keeps its buffer.
  const auto key = std::pair(memory, roundUp(size, std::max<std::size_t>(std::bit_floor(size) / 8, 256)));
  for (auto [entry, end] = buffers_.equal_range(key); entry != end; ++entry) {
    if (!isStillAwaited(entry->second.resource) && !std::exchange(entry->second.used, true))
      return entry->second.resource;
  }
  return buffers_.insert({key, {device_.createBuffer(key.second, memory), true}})->second.resource;
}

void GraphResources::endFrame() {
  std::erase_if(buffers_,
                [](const auto& entry) { return !entry.second.used && !isStillAwaited(entry.second.resource); });
  std::erase_if(histories_, [](const auto& entry) { return !entry.second.written; });
  for (auto& [key, pooled] : buffers_) pooled.used = false;
  for (auto& [name, pair] : histories_) {
    std::swap(pair.image, pair.olderImage);
    std::swap(pair.buffer, pair.olderBuffer);
    pair.written = false;
  }
}

}  // namespace kerare
