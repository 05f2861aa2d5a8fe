#pragma once

// Private to src/gpu: what stands behind the classes of device.hpp.

#include "gpu/bindless.hpp"
#include "gpu/device.hpp"
#include "gpu/memory.hpp"
#include "gpu/open_device.hpp"
#include "gpu/pipelines.hpp"

namespace kerare::gpu {

/// Every resource holds the context, so the device outlives them in whatever order they go.
struct Context : OpenDevice {
  explicit Context(const DeviceOptions& options);

  Allocator allocator;
  BindlessTable bindless;
  Pipelines pipelines;
};

/// What has touched a resource since the last barrier. It carries over from frame to frame.
struct Hazards {
  VkPipelineStageFlags2 writeStages = 0;
  VkAccessFlags2 writeAccess = 0;
  VkPipelineStageFlags2 readStages = 0;  ///< these have waited for the write already
  VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
};

struct BufferData {
  std::shared_ptr<Context> context;
  Cleanup cleanup;
  VkBuffer handle = VK_NULL_HANDLE;
  std::size_t size = 0;
  Address address = 0;
  std::uint8_t* mapped = nullptr;
  Hazards hazards;
  const Allocator::Block* block = nullptr;
};

struct ImageData {
  std::shared_ptr<Context> context;
  Cleanup cleanup;
  VkImage handle = VK_NULL_HANDLE;
  VkImageView view = VK_NULL_HANDLE;
  ImageDesc desc;
  Hazards hazards;
  const Allocator::Block* block = nullptr;
};

}  // namespace kerare::gpu
