#pragma once

// Private to src/gpu.

#include <deque>
#include <span>
#include <vector>

#include "core/bytes.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {

/// The descriptor sets that hold commands' parameters and images. There is one for each command, rather than dynamic
/// offsets, which make lavapipe copy the sets at every bind.
class ParamsPool {
 public:
  explicit ParamsPool(Device device) : device_(std::move(device)) {}
  ParamsPool(const ParamsPool&) = delete;
  ParamsPool& operator=(const ParamsPool&) = delete;
  ~ParamsPool();

  /// `output` may be null.
  VkDescriptorSet fill(ByteSpan params, std::span<const VkDescriptorImageInfo> inputs, VkImageView output);
  /// The sets that have been filled since the last call are free again once this has run.
  void sent(Ticket ticket);

 private:
  struct Block {
    BufferRef page;
    std::size_t offset;
    VkDescriptorSet set;
    Ticket busyUntil = 0;
  };

  void addPage();

  Device device_;
  std::shared_ptr<Cleanup> cleanup_ = std::make_shared<Cleanup>();
  std::deque<Block> spare_;  // those that have been idle longest first
  std::vector<Block> filled_;
};

}  // namespace kerare::gpu
