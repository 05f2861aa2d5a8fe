#pragma once

// Private to src/gpu.

#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <set>

#include "core/range_allocator.hpp"
#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// The descriptor set through which every shader reaches every sampler and every texture of the scene.
/// src/frame/bindless.glsl is its other side. An entry that commands may be reading must not change, so the table then
/// moves on to a copy. Any thread may call.
class BindlessTable {
 public:
  /// `anisotropy` is the most that samplers may use; 1 turns it off.
  BindlessTable(VkPhysicalDevice physical, VkDevice device, float anisotropy);

  uint reserve();
  void bind(uint index, VkImageView view);
  /// Its image is about to go.
  void forget(uint index);
  /// Once no command reads it any more.
  void release(uint index);
  uint sampler(const SamplerDesc& desc);

  [[nodiscard]] VkDescriptorSetLayout layout() const { return layout_; }
  /// To be held until the commands that bind it have run.
  [[nodiscard]] std::shared_ptr<VkDescriptorSet> set() const;

 private:
  struct Copy {
    std::shared_ptr<VkDescriptorSet> set;
    std::set<uint> stale;  // the entries that have changed since it was the current one
  };

  void moveToIdleCopy();
  void write(uint binding, uint index, const VkDescriptorImageInfo& info) const;
  void writeImage(uint index) const;
  void writeSampler(uint index) const;

  VkDevice device_;
  float anisotropy_;
  uint capacity_;
  RangeAllocator slots_;
  std::map<SamplerDesc, uint> samplers_;
  Cleanup cleanup_;
  VkDescriptorSetLayout layout_ = VK_NULL_HANDLE;
  mutable std::mutex mutex_;
  std::vector<VkSampler> samplerHandles_;
  std::map<uint, VkImageView> views_;  // of the entries that have been bound; null for one that is forgotten
  std::list<Copy> copies_;             // the current one first
};

}  // namespace kerare::gpu
