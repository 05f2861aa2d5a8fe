#include "gpu/device.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {
namespace {

VkImageUsageFlags usageOf(const ImageDesc& desc) {
  VkImageUsageFlags always =
      VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
  if (desc.storage) always |= VK_IMAGE_USAGE_STORAGE_BIT;
  if (!desc.renderable) return always;
  return always | (desc.format == Format::Depth32 ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                                  : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
}

VkExternalMemoryImageCreateInfo externalInfoOf(const Context& context) {
  return {VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, nullptr, context.allocator.handleTypes()};
}

/// Buffers and textures pass between queues with no transfer of ownership. Only targets would be slower for that.
template <typename Info>
void shareAmongQueues(const Context& context, Info& info) {
  const std::vector<uint>& families = context.timeline.families();
  if (families.size() == 1) return;
  info.sharingMode = VK_SHARING_MODE_CONCURRENT;
  info.queueFamilyIndexCount = static_cast<uint>(families.size());
  info.pQueueFamilyIndices = families.data();
}

VkImageCreateInfo imageInfoOf(const Context& context, const ImageDesc& desc,
                              const VkExternalMemoryImageCreateInfo& external) {
  auto info = make<VkImageCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO);
  if (external.handleTypes != 0 && !desc.pooled) info.pNext = &external;
  info.imageType = VK_IMAGE_TYPE_2D;
  info.format = toVulkan(desc.format);
  info.extent = {desc.size.x, desc.size.y, 1};
  info.mipLevels = desc.levels;
  info.arrayLayers = 1;
  info.samples = static_cast<VkSampleCountFlagBits>(desc.samples);
  info.usage = usageOf(desc);
  if (!desc.renderable) shareAmongQueues(context, info);
  return info;
}

void checkLimits(const Context& owner, const ImageDesc& desc, const VkImageCreateInfo& info) {
  VkImageFormatProperties limits{};
  check(vkGetPhysicalDeviceImageFormatProperties(owner.adapter.handle, info.format, info.imageType, info.tiling,
                                                 info.usage, 0, &limits),
        "make an image");
  if (desc.size.x > limits.maxExtent.width || desc.size.y > limits.maxExtent.height) {
    fail(Error::Kind::Device, "an image of {}x{} is too large for the device, whose limit is {}x{}", desc.size.x,
         desc.size.y, limits.maxExtent.width, limits.maxExtent.height);
  }
  const VkDeviceSize most = std::min(limits.maxResourceSize, owner.largestAllocation);
  if (const VkDeviceSize texel = bytesPerTexel(desc.format); texel * desc.size.x * desc.size.y >= most) {
    fail(Error::Kind::Device,
         "an image of {}x{} is too large for the device, whose limit is {} MiB: {} million pixels of {} bytes",
         desc.size.x, desc.size.y, most >> 20U, most / texel / 1'000'000, texel);
  }
}

VkMemoryRequirements needsOfImage(const Context& context, const ImageDesc& desc) {
  const VkExternalMemoryImageCreateInfo external = externalInfoOf(context);
  const VkImageCreateInfo info = imageInfoOf(context, desc, external);
  checkLimits(context, desc, info);
  auto query = make<VkDeviceImageMemoryRequirements>(VK_STRUCTURE_TYPE_DEVICE_IMAGE_MEMORY_REQUIREMENTS);
  query.pCreateInfo = &info;
  auto needs = make<VkMemoryRequirements2>(VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2);
  vkGetDeviceImageMemoryRequirements(context.device, &query, &needs);
  return needs.memoryRequirements;
}

void takeMemory(ResourceData& resource, const VkMemoryRequirements& needs, Memory memory) {
  resource.place = resource.context->allocate(needs, memory);
  resource.cleanup->add([&owner = *resource.context, place = resource.place] { owner.allocator.release(place); });
}

void makeImageInPlace(ImageData& image, const ImageDesc& desc) {
  const Context& owner = *image.context;
  const VkExternalMemoryImageCreateInfo external = externalInfoOf(owner);
  const VkImageCreateInfo info = imageInfoOf(owner, desc, external);
  image.desc = desc;
  image.format = info.format;
  image.aspects = aspectOf(desc.format);
  image.handle = image.cleanup->create(owner.device, vkCreateImage, vkDestroyImage, info, "make an image");
  check(vkBindImageMemory(owner.device, image.handle, image.place.memory, image.place.offset), "make an image");
  auto view = make<VkImageViewCreateInfo>(VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO);
  view.image = image.handle;
  view.viewType = VK_IMAGE_VIEW_TYPE_2D;
  view.format = info.format;
  view.components = swizzleOf(desc.format);
  view.subresourceRange = {image.aspects, 0, desc.levels, 0, 1};
  image.view = image.cleanup->create(owner.device, vkCreateImageView, vkDestroyImageView, view, "make an image");
}

}  // namespace

Context::Context(const DeviceOptions& options)
    : OpenDevice(options),
      soils(options.validate),
      allocator(*this),
      bindless(adapter.handle, device, capabilities.anisotropy),
      pipelines(device, adapter.properties, bindless.layout(), capabilities),
      timeline(*this) {}

Allocator::Allocation Context::allocate(const VkMemoryRequirements& needs, Memory memory) {
  if (const auto place = allocator.allocate(needs, memory, false)) return *place;
  timeline.drain();
  return *allocator.allocate(needs, memory, true);
}

void throwValidationMessages(const Context& context) {
  if (const auto messages = context.adapter.instance->takeMessages(); !messages.empty())
    fail(Error::Kind::Device, "Vulkan validation failed ({} messages): {}", messages.size(), messages.front());
}

ResourceData::~ResourceData() {
  if (context) context->timeline.retire([steps = std::move(cleanup)] {});
}

Buffer::Buffer(std::shared_ptr<Context> context, std::size_t size, Memory memory)
    : data_(std::make_unique<BufferData>()) {
  data_->context = std::move(context);
  data_->size = size;
  data_->memory = memory;
  Context& owner = *data_->context;
  auto info = make<VkBufferCreateInfo>(VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO);
  const VkExternalMemoryBufferCreateInfo external{VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO, nullptr,
                                                  owner.allocator.handleTypes()};
  if (external.handleTypes != 0 && memory != Memory::Pool) info.pNext = &external;
  info.size = roundUp<std::size_t>(std::max<std::size_t>(size, 1), 16);
  info.usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
               VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT |
               VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
  shareAmongQueues(owner, info);
  if (owner.capabilities.rayQueries) {
    info.usage |= VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR |
                  VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR;
  }
  const VkDeviceBufferMemoryRequirements query{VK_STRUCTURE_TYPE_DEVICE_BUFFER_MEMORY_REQUIREMENTS, nullptr, &info};
  auto needs = make<VkMemoryRequirements2>(VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2);
  vkGetDeviceBufferMemoryRequirements(owner.device, &query, &needs);
  takeMemory(*data_, needs.memoryRequirements, memory);
  const Allocator::Allocation& allocation = data_->place;

  data_->handle = data_->cleanup->create(owner.device, vkCreateBuffer, vkDestroyBuffer, info, "make a buffer");
  check(vkBindBufferMemory(owner.device, data_->handle, allocation.memory, allocation.offset), "make a buffer");
  const VkBufferDeviceAddressInfo address{VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, nullptr, data_->handle};
  data_->address = vkGetBufferDeviceAddress(owner.device, &address);
  data_->mapped = static_cast<std::uint8_t*>(allocation.mapped);
}

Buffer::~Buffer() = default;
std::size_t Buffer::size() const { return data_->size; }
bool Buffer::isInTheWay() const { return data_->place.block != nullptr && data_->place.block->draining; }
bool Buffer::isPublished() const { return data_->hazards.published; }
Address Buffer::address() const { return data_->address; }
std::span<std::uint8_t> Buffer::mapped() const { return {data_->mapped, data_->mapped != nullptr ? data_->size : 0}; }

Heap::Heap(std::shared_ptr<Context> context, const MemoryNeeds& needs)
    : needs_(needs), data_(std::make_unique<ResourceData>()) {
  data_->context = std::move(context);
  takeMemory(*data_, {needs.bytes, needs.alignment, needs.kinds}, Memory::Device);
}

Heap::~Heap() = default;

Image::Image(std::shared_ptr<Context> context, const ImageDesc& desc) : data_(std::make_unique<ImageData>()) {
  data_->context = std::move(context);
  takeMemory(*data_, needsOfImage(*data_->context, desc), desc.pooled ? Memory::Pool : Memory::Device);
  makeImageInPlace(*data_, desc);
}

Image::Image(const Heap& heap, std::size_t offset, const ImageDesc& desc) : data_(std::make_unique<ImageData>()) {
  const ResourceData& memory = *heap.data_;
  data_->context = memory.context;
  data_->cleanup->add([keptUntilThen = memory.cleanup] {});
  data_->place = {memory.place.memory, memory.place.offset + offset, needsOfImage(*memory.context, desc).size};
  data_->aliased = true;
  makeImageInPlace(*data_, desc);
}

Image::Image(std::unique_ptr<ImageData> data) : data_(std::move(data)) {}
Image::~Image() = default;
bool Image::isInTheWay() const { return data_->place.block != nullptr && data_->place.block->draining; }
const ImageDesc& Image::desc() const { return data_->desc; }

TextureSlot::TextureSlot(std::shared_ptr<Context> context)
    : context_(std::move(context)), index_(context_->bindless.reserve()) {}

TextureSlot::~TextureSlot() {
  context_->bindless.forget(index_);
  context_->timeline.retire([&table = context_->bindless, index = index_] { table.release(index); });
}

void TextureSlot::bind(const ImageRef& image) {
  image ? context_->bindless.bind(index_, image->data().view) : context_->bindless.forget(index_);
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

MemoryNeeds Device::needsOf(const ImageDesc& desc) const {
  const VkMemoryRequirements needs = needsOfImage(*context_, desc);
  return {needs.size, needs.alignment, needs.memoryTypeBits};
}

void Device::sizePool(std::size_t budget) const { context_->allocator.sizePool(budget); }

std::size_t Device::poolBytes() const { return context_->allocator.poolBytes(); }

bool Device::drainPoolBlock() const { return context_->allocator.drainPoolBlock(); }

uint Device::pipelineCount() const { return context_->pipelines.compiled(); }

void Device::wait(Ticket ticket) const {
  context_->timeline.wait(ticket);
  throwValidationMessages(*context_);
}

bool Device::isDone(Ticket ticket) const { return context_->timeline.poll(ticket); }

void Device::replaceShader(const Shader& shader, std::span<const uint> code) const {
  context_->pipelines.replace(shader, code);
}

}  // namespace kerare::gpu
