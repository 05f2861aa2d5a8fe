#include "gpu/device.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {
namespace {

VkImageUsageFlags usageOf(const ImageDesc& desc) {
  const VkImageUsageFlags always =
      VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
  if (!desc.renderable) return always;
  return always | (desc.format == Format::Depth32 ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                                  : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
}

VkExternalMemoryImageCreateInfo externalInfoOf(const Context& context) {
  return {VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, nullptr, context.allocator.handleTypes()};
}

VkImageCreateInfo imageInfoOf(const ImageDesc& desc, const VkExternalMemoryImageCreateInfo& external) {
  auto info = make<VkImageCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO);
  if (external.handleTypes != 0 && !desc.pooled) info.pNext = &external;
  info.imageType = VK_IMAGE_TYPE_2D;
  info.format = toVulkan(desc.format);
  info.extent = {desc.size.x, desc.size.y, 1};
  info.mipLevels = desc.levels;
  info.arrayLayers = 1;
  info.samples = VK_SAMPLE_COUNT_1_BIT;
  info.usage = usageOf(desc);
  return info;
}

VkMemoryRequirements needsOfImage(const Context& context, const VkImageCreateInfo& info) {
  auto query = make<VkDeviceImageMemoryRequirements>(VK_STRUCTURE_TYPE_DEVICE_IMAGE_MEMORY_REQUIREMENTS);
  query.pCreateInfo = &info;
  auto needs = make<VkMemoryRequirements2>(VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2);
  vkGetDeviceImageMemoryRequirements(context.device, &query, &needs);
  return needs.memoryRequirements;
}

}  // namespace

Context::Context(const DeviceOptions& options)
    : OpenDevice(options),
      allocator(adapter.handle, device, importsHostPages, options.validate),
      bindless(adapter.handle, device, capabilities.anisotropy),
      pipelines(device, adapter.properties, bindless.layout(), capabilities) {}

Buffer::Buffer(std::shared_ptr<Context> context, std::size_t size, Memory memory)
    : data_(std::make_unique<BufferData>()) {
  data_->context = std::move(context);
  data_->size = size;
  Context& owner = *data_->context;
  auto info = make<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
  const VkExternalMemoryBufferCreateInfo external{VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO, nullptr,
                                                  owner.allocator.handleTypes()};
  if (external.handleTypes != 0 && memory != Memory::Pool) info.pNext = &external;
  info.size = roundUp<std::size_t>(std::max<std::size_t>(size, 1), 16);
  info.usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
               VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT |
               VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
  if (owner.capabilities.rayQueries) {
    info.usage |= VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR |
                  VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR;
  }
  const VkDeviceBufferMemoryRequirements query{VK_STRUCTURE_TYPE_DEVICE_BUFFER_MEMORY_REQUIREMENTS, nullptr, &info};
  auto needs = make<VkMemoryRequirements2>(VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2);
  vkGetDeviceBufferMemoryRequirements(owner.device, &query, &needs);
  const auto allocation = owner.allocator.allocate(needs.memoryRequirements, memory, false);
  data_->cleanup.add([&owner, allocation] { owner.allocator.release(allocation); });

  data_->handle = data_->cleanup.create(owner.device, vkCreateBuffer, vkDestroyBuffer, info, "make a buffer");
  check(vkBindBufferMemory(owner.device, data_->handle, allocation.block->memory, allocation.offset), "make a buffer");
  const VkBufferDeviceAddressInfo address{VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, nullptr, data_->handle};
  data_->address = vkGetBufferDeviceAddress(owner.device, &address);
  data_->block = allocation.block;
  if (memory == Memory::Upload || memory == Memory::Readback)
    data_->mapped = allocation.block->mapped + allocation.offset;
}

Buffer::~Buffer() = default;
std::size_t Buffer::size() const { return data_->size; }
bool Buffer::isInTheWay() const { return data_->block->draining; }
Address Buffer::address() const { return data_->address; }
std::span<std::uint8_t> Buffer::mapped() const { return {data_->mapped, data_->mapped != nullptr ? data_->size : 0}; }

Image::Image(std::shared_ptr<Context> context, const ImageDesc& desc) : data_(std::make_unique<ImageData>()) {
  data_->context = std::move(context);
  data_->desc = desc;
  Context& owner = *data_->context;
  const VkExternalMemoryImageCreateInfo external = externalInfoOf(owner);
  const VkImageCreateInfo info = imageInfoOf(desc, external);
  VkImageFormatProperties limits{};
  check(vkGetPhysicalDeviceImageFormatProperties(owner.adapter.handle, info.format, info.imageType, info.tiling,
                                                 info.usage, 0, &limits),
        "make an image");
  if (desc.size.x > limits.maxExtent.width || desc.size.y > limits.maxExtent.height) {
    fail(Error::Kind::Device, "an image of {}x{} is too large for the device, whose limit is {}x{}", desc.size.x,
         desc.size.y, limits.maxExtent.width, limits.maxExtent.height);
  }
  const VkDeviceSize most = std::min(limits.maxResourceSize, owner.allocator.largestAllocation());
  if (const VkDeviceSize texel = bytesPerTexel(desc.format); texel * desc.size.x * desc.size.y >= most) {
    fail(Error::Kind::Device,
         "an image of {}x{} is too large for the device, whose limit is {} MiB: {} million pixels of {} bytes",
         desc.size.x, desc.size.y, most >> 20U, most / texel / 1'000'000, texel);
  }
  const auto allocation =
      owner.allocator.allocate(needsOfImage(owner, info), desc.pooled ? Memory::Pool : Memory::Device, true);
  data_->block = allocation.block;
  data_->cleanup.add([&owner, allocation] { owner.allocator.release(allocation); });

  data_->handle = data_->cleanup.create(owner.device, vkCreateImage, vkDestroyImage, info, "make an image");
  check(vkBindImageMemory(owner.device, data_->handle, allocation.block->memory, allocation.offset), "make an image");
  auto view = make<VkImageViewCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO);
  view.image = data_->handle;
  view.viewType = VK_IMAGE_VIEW_TYPE_2D;
  view.format = info.format;
  view.components = swizzleOf(desc.format);
  view.subresourceRange = {aspectOf(desc.format), 0, desc.levels, 0, 1};
  data_->view = data_->cleanup.create(owner.device, vkCreateImageView, vkDestroyImageView, view, "make an image");
}

Image::Image(std::unique_ptr<ImageData> data) : data_(std::move(data)) {}
Image::~Image() = default;
bool Image::isInTheWay() const { return data_->block->draining; }
const ImageDesc& Image::desc() const { return data_->desc; }

TextureSlot::TextureSlot(std::shared_ptr<Context> context)
    : context_(std::move(context)), index_(context_->bindless.reserve()) {}

TextureSlot::~TextureSlot() { context_->bindless.release(index_); }

void TextureSlot::bind(const ImageRef& image) {
  if (image) context_->bindless.bind(index_, image->data().view);
  image_ = image;
}

Device::Device(const DeviceOptions& options) : context_(std::make_shared<Context>(options)) {}

const Capabilities& Device::capabilities() const { return context_->capabilities; }

BufferRef Device::createBuffer(std::size_t size, Memory memory) const {
  return std::make_shared<Buffer>(context_, size, memory);
}

ImageRef Device::createImage(const ImageDesc& desc) const { return std::make_shared<Image>(context_, desc); }

std::shared_ptr<TextureSlot> Device::createSlot() const { return std::make_shared<TextureSlot>(context_); }

uint Device::sampler(const SamplerDesc& desc) const { return context_->bindless.sampler(desc); }

std::size_t Device::allocatedBytes() const { return context_->allocator.usedBytes(); }

std::size_t Device::bytesOf(const ImageDesc& desc) const {
  const VkExternalMemoryImageCreateInfo external = externalInfoOf(*context_);
  return needsOfImage(*context_, imageInfoOf(desc, external)).size;
}

void Device::sizePool(std::size_t budget) const { context_->allocator.sizePool(budget); }

std::size_t Device::poolBytes() const { return context_->allocator.poolBytes(); }

bool Device::drainPoolBlock() const { return context_->allocator.drainPoolBlock(); }

uint Device::pipelineCount() const { return context_->pipelines.compiled(); }

void Device::replaceShader(const Shader& shader, std::span<const uint> code) const {
  context_->pipelines.replace(shader, code);
}

}  // namespace kerare::gpu
