#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "gpu/device.hpp"
#include "graph/aliasing.hpp"

namespace kerare {

/// The memory behind the graphs of one view, kept from frame to frame. What a frame does not use is freed.
class GraphResources {
 public:
  explicit GraphResources(gpu::Device device) : device_(std::move(device)) {}

  [[nodiscard]] const gpu::Device& device() const { return device_; }

  /// Makes the next frame a first frame, with no history.
  void forgetHistory() { histories_.clear(); }

 private:
  friend class Graph;

  /// An image that lives within one frame, from one wave of passes through another.
  struct Target {
    uint id;
    gpu::ImageDesc desc;
    std::size_t first = 0, last = 0;
  };

  struct PooledBuffer {
    gpu::BufferRef resource;
    bool used = false;
  };

  /// With the images that the latest frame had in it, by their offsets.
  struct PooledHeap {
    std::shared_ptr<gpu::Heap> heap;
    std::multimap<std::size_t, gpu::ImageRef> images{};
  };

  struct Pair {
    gpu::ImageRef image, olderImage;
    gpu::BufferRef buffer, olderBuffer;
    bool written = false;
  };

  AliasingPlan plan(std::span<const Target> targets);
  std::vector<gpu::ImageRef> takeImages(std::span<const Target> targets);
  gpu::BufferRef takeBuffer(std::size_t size, gpu::Memory memory);
  void endFrame();

  gpu::Device device_;
  std::vector<std::pair<gpu::ImageDesc, gpu::MemoryNeeds>> needs_;  // of the latest frame's targets
  std::vector<PooledHeap> heaps_;
  std::multimap<std::pair<gpu::Memory, std::size_t>, PooledBuffer> buffers_;
  std::map<std::string, Pair> histories_;
};

}  // namespace kerare
