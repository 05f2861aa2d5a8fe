#include "gpu/bindless.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/error.hpp"

namespace kerare::gpu {
namespace {

constexpr uint wantedImages = 16384;
constexpr uint mostCopies = 8;         // more than frames can be in flight
constexpr uint samplerCapacity = 256;  // more than glTF's filters and wraps can spell

uint imageCapacity(VkPhysicalDevice physical) {
  const VkPhysicalDeviceVulkan12Properties v12 = queryProperties(physical).v12;
  // These limits count all the sets of a pipeline, and the one of resources also its 8 attachments, its parameters
  // and a storage image.
  constexpr uint others = maxInputImages + 10;
  return std::min({wantedImages, v12.maxPerStageDescriptorUpdateAfterBindSampledImages - maxInputImages,
                   v12.maxDescriptorSetUpdateAfterBindSampledImages - maxInputImages,
                   v12.maxPerStageUpdateAfterBindResources - others,
                   v12.maxUpdateAfterBindDescriptorsInAllPools / mostCopies - samplerCapacity});
}

VkSamplerAddressMode addressMode(Wrap wrap) {
  if (wrap == Wrap::Repeat) return VK_SAMPLER_ADDRESS_MODE_REPEAT;
  return wrap == Wrap::Mirror ? VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT : VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
}

}  // namespace

BindlessTable::BindlessTable(VkPhysicalDevice physical, VkDevice device, float anisotropy)
    : device_(device), anisotropy_(anisotropy), capacity_(imageCapacity(physical)), slots_(capacity_) {
  const std::array<VkDescriptorSetLayoutBinding, 2> bindings{
      {{0, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, capacity_, VK_SHADER_STAGE_ALL, nullptr},
       {1, VK_DESCRIPTOR_TYPE_SAMPLER, samplerCapacity, VK_SHADER_STAGE_ALL, nullptr}}};
  std::array<VkDescriptorBindingFlags, 2> flags{};
  flags.fill(VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT | VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT |
             VK_DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT);
  const VkDescriptorSetLayoutBindingFlagsCreateInfo flagsInfo{
      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, nullptr, flags.size(), flags.data()};
  layout_ =
      cleanup_.create(device, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                      {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, &flagsInfo,
                       VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT, bindings.size(), bindings.data()},
                      "make the bindless table");

  moveToIdleCopy();

  // The samplers that bindless.glsl names, in its order.
  sampler({});
  sampler({.compare = true});
  sampler({.wrapU = Wrap::Repeat});
  sampler({.linearMips = true, .mips = true, .wrapU = Wrap::Repeat});
  sampler({.linearMagnify = false, .linearMinify = false});
  sampler({.linearMips = true, .mips = true});
  sampler({.linearMips = true, .mips = true, .wrapU = Wrap::Repeat, .wrapV = Wrap::Repeat});
}

std::shared_ptr<VkDescriptorSet> BindlessTable::set() const {
  const std::lock_guard lock(mutex_);
  return copies_.front().set;
}

void BindlessTable::moveToIdleCopy() {
  auto idle = std::ranges::find_if(copies_, [](const Copy& copy) { return copy.set.use_count() == 1; });
  if (idle == copies_.end()) {
    const std::array<VkDescriptorPoolSize, 2> sizes{
        {{VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, capacity_}, {VK_DESCRIPTOR_TYPE_SAMPLER, samplerCapacity}}};
    VkDescriptorPool pool =
        cleanup_.create(device_, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                        {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr,
                         VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT, 1, sizes.size(), sizes.data()},
                        "make the bindless table");
    const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool, 1, &layout_};
    Copy copy{std::make_shared<VkDescriptorSet>(), {}};
    check(vkAllocateDescriptorSets(device_, &info, copy.set.get()), "make the bindless table");
    for (const auto& [index, view] : views_) copy.stale.insert(index);
    idle = copies_.insert(idle, std::move(copy));
  }
  copies_.splice(copies_.begin(), copies_, idle);
  for (const uint index : std::exchange(idle->stale, {})) writeImage(index);
  for (uint index = 0; index < samplerHandles_.size(); ++index) writeSampler(index);
}

uint BindlessTable::reserve() {
  const std::lock_guard lock(mutex_);
  const auto index = slots_.allocate(1);
  if (!index) fail(Error::Kind::Device, "the scene has more than {} textures", capacity_);
  return static_cast<uint>(*index);
}

void BindlessTable::bind(uint index, VkImageView view) {
  const std::lock_guard lock(mutex_);
  if (views_.contains(index) && copies_.front().set.use_count() > 1) moveToIdleCopy();
  views_[index] = view;
  writeImage(index);
  for (auto copy = std::next(copies_.begin()); copy != copies_.end(); ++copy) copy->stale.insert(index);
}

void BindlessTable::forget(uint index) {
  const std::lock_guard lock(mutex_);
  if (views_.contains(index)) views_[index] = VK_NULL_HANDLE;
}

void BindlessTable::release(uint index) {
  const std::lock_guard lock(mutex_);
  views_.erase(index);
  slots_.release(index, 1);
}

uint BindlessTable::sampler(const SamplerDesc& desc) {
  const std::lock_guard lock(mutex_);
  if (const auto known = samplers_.find(desc); known != samplers_.end()) return known->second;
  auto info = make<VkSamplerCreateInfo>(VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO);
  info.magFilter = desc.linearMagnify ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
  info.minFilter = desc.linearMinify ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
  info.mipmapMode = desc.linearMips ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST;
  info.addressModeU = addressMode(desc.wrapU);
  info.addressModeV = addressMode(desc.wrapV);
  info.addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
  info.anisotropyEnable = desc.anisotropic && anisotropy_ > 1 ? VK_TRUE : VK_FALSE;
  info.maxAnisotropy = anisotropy_;
  info.compareEnable = desc.compare ? VK_TRUE : VK_FALSE;
  info.compareOp = VK_COMPARE_OP_GREATER_OR_EQUAL;
  // 0.25 is the Vulkan specification's recipe for a sampler that minifies without mips.
  const float withoutMips = desc.linearMagnify == desc.linearMinify ? 0.0F : 0.25F;
  info.maxLod = desc.mips ? VK_LOD_CLAMP_NONE : withoutMips;
  samplerHandles_.push_back(cleanup_.create(device_, vkCreateSampler, vkDestroySampler, info, "make a sampler"));
  const auto index = static_cast<uint>(samplerHandles_.size() - 1);
  writeSampler(index);
  return samplers_[desc] = index;
}

void BindlessTable::writeImage(uint index) const {
  const auto known = views_.find(index);
  if (known != views_.end() && known->second != VK_NULL_HANDLE)
    write(0, index, {VK_NULL_HANDLE, known->second, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL});
}

void BindlessTable::writeSampler(uint index) const {
  write(1, index, {samplerHandles_[index], VK_NULL_HANDLE, VK_IMAGE_LAYOUT_UNDEFINED});
}

void BindlessTable::write(uint binding, uint index, const VkDescriptorImageInfo& info) const {
  const VkDescriptorType type = binding == 0 ? VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE : VK_DESCRIPTOR_TYPE_SAMPLER;
  const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                   nullptr,
                                   *copies_.front().set,
                                   binding,
                                   index,
                                   1,
                                   type,
                                   &info,
                                   nullptr,
                                   nullptr};
  vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

}  // namespace kerare::gpu
