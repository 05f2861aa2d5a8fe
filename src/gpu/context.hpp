#pragma once

// Private to src/gpu: what stands behind the classes of device.hpp.

#include <memory>
#include <mutex>

#include "gpu/bindless.hpp"
#include "gpu/device.hpp"
#include "gpu/memory.hpp"
#include "gpu/open_device.hpp"
#include "gpu/pipelines.hpp"
#include "gpu/timeline.hpp"

namespace kerare::gpu {

/// Every resource holds the context, so the device outlives them in whatever order they go.
struct Context : OpenDevice {
  explicit Context(const DeviceOptions& options);

  /// If the device's budget is spent, this first waits for the memory that is on its way back.
  Allocator::Allocation allocate(const VkMemoryRequirements& needs, Memory memory);

  bool soils;  ///< memory that holds nothing yet is filled with NaNs, since a GPU's is not clean either
  Allocator allocator;
  BindlessTable bindless;
  Pipelines pipelines;
  Timeline timeline;  // last, since its garbage goes back to the others
};

void throwValidationMessages(const Context& context);

/// A submission's ticket, which is 0 while it is being recorded.
using FutureTicket = std::shared_ptr<Ticket>;

/// What has touched a resource since the last barrier. It carries over from frame to frame.
struct Hazards {
  VkPipelineStageFlags2 writeStages = 0;
  VkAccessFlags2 writeAccess = 0;
  VkPipelineStageFlags2 readStages = 0;  ///< these have waited for the write already
  VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
  std::uint64_t usedInGroup = 0, writtenInGroup = 0;
  Lane lane = Lane::Main;  ///< and the submission, of its latest use
  FutureTicket submission{};
  bool published = false;  ///< any shader may read it without saying so
  bool undefined = true;   ///< it holds nothing that anyone should read
};

/// What buffers, images and heaps have in common.
struct ResourceData {
  ResourceData() = default;
  ResourceData(const ResourceData&) = delete;
  ResourceData& operator=(const ResourceData&) = delete;
  /// The device's objects go only once it is done with them.
  ~ResourceData();

  std::shared_ptr<Context> context;
  std::shared_ptr<Cleanup> cleanup = std::make_shared<Cleanup>();
  Allocator::Allocation place;
  Hazards hazards;
};

struct BufferData : ResourceData {
  VkBuffer handle = VK_NULL_HANDLE;
  std::size_t size = 0;
  Memory memory = Memory::Device;
  Address address = 0;
  std::uint8_t* mapped = nullptr;
};

struct ImageData : ResourceData {
  VkImage handle = VK_NULL_HANDLE;
  VkImageView view = VK_NULL_HANDLE;
  ImageDesc desc;
  VkFormat format = VK_FORMAT_UNDEFINED;  ///< `desc` has only the nearest to that of a borrowed image
  VkImageAspectFlags aspects = 0;
  bool aliased = false;  ///< others take turns with it in its memory
  uint layer = 0;        ///< of a borrowed array
};

}  // namespace kerare::gpu
