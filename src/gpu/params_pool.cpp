#include "gpu/params_pool.hpp"

#include <algorithm>
#include <array>

namespace kerare::gpu {
namespace {

constexpr uint setsInAPage = 32;

}  // namespace

ParamsPool::~ParamsPool() {
  device_.context()->timeline.retire([cleanup = std::move(cleanup_)] {});
}

void ParamsPool::addPage() {
  const Context& context = *device_.context();
  const std::array<VkDescriptorPoolSize, 3> sizes{{{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, setsInAPage},
                                                   {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, setsInAPage * maxInputImages},
                                                   {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, setsInAPage}}};
  VkDescriptorPool descriptors = cleanup_->create(
      context.device, vkCreateDescriptorPool, vkDestroyDescriptorPool,
      {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, setsInAPage, sizes.size(), sizes.data()},
      "bind parameters");
  VkDescriptorSetLayout layout = context.pipelines.paramsLayout();
  const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, descriptors, 1,
                                         &layout};
  const BufferRef page = device_.createBuffer(setsInAPage * maxParamsBytes, Memory::Upload);
  for (std::size_t offset = 0; offset < page->size(); offset += maxParamsBytes) {
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(vkAllocateDescriptorSets(context.device, &info, &set), "bind parameters");
    const VkDescriptorBufferInfo range{page->data().handle, offset, maxParamsBytes};
    const VkWriteDescriptorSet write{
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set, 0, 0, 1, sizes[0].type, nullptr, &range, nullptr};
    vkUpdateDescriptorSets(context.device, 1, &write, 0, nullptr);
    spare_.push_front({page, offset, set});
  }
}

VkDescriptorSet ParamsPool::fill(ByteSpan params, std::span<const VkDescriptorImageInfo> inputs, VkImageView output) {
  const Context& context = *device_.context();
  if (spare_.empty() || spare_.front().busyUntil > context.timeline.completed()) addPage();
  const Block& block = filled_.emplace_back(std::move(spare_.front()));
  spare_.pop_front();
  std::ranges::copy(params, &block.page->mapped()[block.offset]);
  const auto writeOf = [&](uint binding, VkDescriptorType type, std::span<const VkDescriptorImageInfo> images) {
    return VkWriteDescriptorSet{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, block.set,     binding, 0,
                                static_cast<uint>(images.size()),       type,    images.data(), nullptr, nullptr};
  };
  const VkDescriptorImageInfo written{VK_NULL_HANDLE, output, VK_IMAGE_LAYOUT_GENERAL};
  const std::array writes{writeOf(1, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, inputs),
                          writeOf(2, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, {&written, 1})};
  vkUpdateDescriptorSets(context.device, output != VK_NULL_HANDLE ? 2 : 1, writes.data(), 0, nullptr);
  return block.set;
}

void ParamsPool::sent(Ticket ticket) {
  for (Block& block : filled_) spare_.emplace_back(std::move(block)).busyUntil = ticket;
  filled_.clear();
}

}  // namespace kerare::gpu
