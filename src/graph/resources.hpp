#pragma once

#include <map>
#include <string>
#include <vector>

#include "gpu/device.hpp"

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

  template <typename Ref>
  struct Pooled {
    Ref resource;
    bool taken = false;
    bool used = false;
  };

  struct Pair {
    gpu::ImageRef image, olderImage;
    gpu::BufferRef buffer, olderBuffer;
    bool written = false;
  };

  gpu::ImageRef takeImage(const gpu::ImageDesc& desc);
  void returnImage(const gpu::ImageRef& image);
  gpu::BufferRef takeBuffer(std::size_t size, gpu::Memory memory);
  void endFrame();

  gpu::Device device_;
  std::vector<Pooled<gpu::ImageRef>> images_;
  std::multimap<std::pair<gpu::Memory, std::size_t>, Pooled<gpu::BufferRef>> buffers_;
  std::map<std::string, Pair> histories_;
};

}  // namespace kerare
