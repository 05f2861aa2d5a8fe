#pragma once

#include <memory>
#include <string>
#include <vector>

#include "gpu/device_options.hpp"
#include "gpu/types.hpp"

namespace kerare::gpu {

struct Context;
struct BufferData;
struct ImageData;
struct ResourceData;

/// Memory that shaders reach by address. As with all resources, the device keeps it until no command can reach it.
class Buffer {
 public:
  Buffer(std::shared_ptr<Context> context, std::size_t size, Memory memory);
  ~Buffer();

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Address address() const;
  /// The bytes of an `Upload` or `Readback` buffer.
  [[nodiscard]] std::span<std::uint8_t> mapped() const;
  /// Whether it lies in the block that `Device::drainPoolBlock` chose.
  [[nodiscard]] bool isInTheWay() const;
  /// Whether shaders may be reading it without saying so.
  [[nodiscard]] bool isPublished() const;
  [[nodiscard]] BufferData& data() const { return *data_; }

 private:
  std::unique_ptr<BufferData> data_;
};

struct MemoryNeeds {
  std::size_t bytes = 0, alignment = 1;
  uint kinds = 0;  ///< a bit for each type of memory that will do
};

/// Memory in which images take turns.
class Heap {
 public:
  Heap(std::shared_ptr<Context> context, const MemoryNeeds& needs);
  ~Heap();

  [[nodiscard]] const MemoryNeeds& needs() const { return needs_; }

 private:
  friend class Image;
  MemoryNeeds needs_;
  std::unique_ptr<ResourceData> data_;
};

class Image {
 public:
  Image(std::shared_ptr<Context> context, const ImageDesc& desc);
  /// Each of its turns in the heap begins with `Commands::discard`.
  Image(const Heap& heap, std::size_t offset, const ImageDesc& desc);
  /// For an image that something else owns.
  explicit Image(std::unique_ptr<ImageData> data);
  ~Image();

  [[nodiscard]] const ImageDesc& desc() const;
  [[nodiscard]] bool isInTheWay() const;
  [[nodiscard]] ImageData& data() const { return *data_; }

 private:
  std::unique_ptr<ImageData> data_;
};

using BufferRef = std::shared_ptr<Buffer>;
using ImageRef = std::shared_ptr<Image>;

/// An entry of the bindless table. Shaders can be given its index before it is pointed at an image.
class TextureSlot {
 public:
  explicit TextureSlot(std::shared_ptr<Context> context);
  TextureSlot(const TextureSlot&) = delete;
  TextureSlot& operator=(const TextureSlot&) = delete;
  ~TextureSlot();

  [[nodiscard]] uint index() const { return index_; }
  [[nodiscard]] const ImageRef& image() const { return image_; }
  /// The commands that have been recorded still see the old one. After null, no later one may read the slot.
  void bind(const ImageRef& image);

 private:
  std::shared_ptr<Context> context_;
  uint index_;
  ImageRef image_;
};

/// A Vulkan device. Threads may share it, but not a `Commands` or a resource that one of them uses.
class Device {
 public:
  explicit Device(const DeviceOptions& options);

  [[nodiscard]] const Capabilities& capabilities() const;
  [[nodiscard]] BufferRef createBuffer(std::size_t size, Memory memory = Memory::Device) const;
  [[nodiscard]] ImageRef createImage(const ImageDesc& desc) const;
  [[nodiscard]] std::shared_ptr<TextureSlot> createSlot() const;

  /// The bindless index of a sampler, made on first use.
  [[nodiscard]] uint sampler(const SamplerDesc& desc) const;

  /// Device memory in use by buffers and images.
  [[nodiscard]] std::size_t allocatedBytes() const;
  /// The memory that such an image would take.
  [[nodiscard]] MemoryNeeds needsOf(const ImageDesc& desc) const;
  [[nodiscard]] std::size_t bytesOf(const ImageDesc& desc) const { return needsOf(desc).bytes; }
  /// Fits the pool's blocks to a budget.
  void sizePool(std::size_t budget) const;
  [[nodiscard]] std::size_t poolBytes() const;
  /// If the pool has many gaps, chooses a block whose resources should be made again, which frees it.
  [[nodiscard]] bool drainPoolBlock() const;
  /// How many pipelines have been made so far.
  [[nodiscard]] uint pipelineCount() const;

  void wait(Ticket ticket) const;
  [[nodiscard]] bool isDone(Ticket ticket) const;

  /// From now on, the shader runs this SPIR-V.
  void replaceShader(const Shader& shader, std::span<const uint> code) const;

  [[nodiscard]] const std::shared_ptr<Context>& context() const { return context_; }

 private:
  std::shared_ptr<Context> context_;
};

}  // namespace kerare::gpu
