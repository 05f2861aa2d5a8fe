#pragma once

// Private to src/gpu.

#include <vector>

#include "gpu/context.hpp"

namespace kerare::gpu {

/// Collects the uses that the next command makes, and issues the one barrier that covers them all.
class BarrierBatch {
 public:
  void add(BufferData& buffer, Use use);
  void add(ImageData& image, Use use);
  void flush(VkCommandBuffer commands);
  void clear();

 private:
  struct Entry {
    Hazards* hazards;
    const ImageData* image;
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 access;
    VkImageLayout layout;
  };
  void add(Hazards& hazards, const ImageData* image, Use use);

  std::vector<Entry> entries_;
};

}  // namespace kerare::gpu
