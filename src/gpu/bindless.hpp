#pragma once

// Private to src/gpu.

#include <map>

#include "core/range_allocator.hpp"
#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// The one descriptor set through which every shader reaches every sampler and every texture of the scene.
/// src/frame/bindless.glsl is its other side.
class BindlessTable {
 public:
  /// `anisotropy` is the most that samplers may use; 1 turns it off.
  BindlessTable(VkPhysicalDevice physical, VkDevice device, float anisotropy);

  uint reserve();
  void release(uint index) { slots_.release(index, 1); }
  void bind(uint index, VkImageView view);
  uint sampler(const SamplerDesc& desc);

  [[nodiscard]] VkDescriptorSetLayout layout() const { return layout_; }
  [[nodiscard]] VkDescriptorSet set() const { return set_; }

 private:
  void write(uint binding, uint index, VkDescriptorType type, const VkDescriptorImageInfo& info);

  VkDevice device_;
  float anisotropy_;
  uint capacity_;
  RangeAllocator slots_;
  std::map<SamplerDesc, uint> samplers_;
  Cleanup cleanup_;
  VkDescriptorSetLayout layout_ = VK_NULL_HANDLE;
  VkDescriptorSet set_ = VK_NULL_HANDLE;
};

}  // namespace kerare::gpu
