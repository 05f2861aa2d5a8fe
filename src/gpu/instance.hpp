#pragma once

// Private to src/gpu: finding drivers and choosing a device.

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "gpu/device_options.hpp"
#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// A Vulkan instance over either the system's drivers or Kerare's fallback driver.
class Instance {
 public:
  enum class Drivers { System, Fallback };

  Instance(Drivers drivers, bool validate);

  [[nodiscard]] VkInstance handle() const { return handle_; }
  [[nodiscard]] bool hasSurfaces() const { return hasSurfaces_; }

  /// Empty where no driver could be loaded.
  [[nodiscard]] std::vector<VkPhysicalDevice> devices() const;

  /// Brackets commands with a name that debuggers show. Without VK_EXT_debug_utils, these do nothing.
  void beginLabel(VkCommandBuffer commands, const std::string& name) const;
  void endLabel(VkCommandBuffer commands) const;

  /// What the validation layer has said since the last call.
  std::vector<std::string> takeMessages();

 private:
  static VkBool32 onMessage(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                            const VkDebugUtilsMessengerCallbackDataEXT* data, void* self);
  void listen();

  std::mutex mutex_;
  std::vector<std::string> messages_;
  VkInstance handle_ = VK_NULL_HANDLE;
  bool hasSurfaces_ = false;
  PFN_vkCmdBeginDebugUtilsLabelEXT beginLabel_ = nullptr;
  PFN_vkCmdEndDebugUtilsLabelEXT endLabel_ = nullptr;
  Cleanup cleanup_;
};

/// The feature structs that Kerare reads and enables, chained.
struct Features {
  Features();
  Features(const Features&) = delete;
  Features& operator=(const Features&) = delete;
  ~Features() = default;

  VkPhysicalDeviceFeatures2 core = make<VkPhysicalDeviceFeatures2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
  VkPhysicalDeviceVulkan12Features v12 =
      make<VkPhysicalDeviceVulkan12Features>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
  VkPhysicalDeviceVulkan13Features v13 =
      make<VkPhysicalDeviceVulkan13Features>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES);
  VkPhysicalDeviceAccelerationStructureFeaturesKHR structures = make<VkPhysicalDeviceAccelerationStructureFeaturesKHR>(
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_FEATURES_KHR);
  VkPhysicalDeviceRayQueryFeaturesKHR queries =
      make<VkPhysicalDeviceRayQueryFeaturesKHR>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_QUERY_FEATURES_KHR);

  /// Adds the last two to the chain, for a device that has their extensions.
  void chainRays() {
    queries.pNext = core.pNext;
    structures.pNext = &queries;
    core.pNext = &structures;
  }

  /// The features without which Kerare cannot run, each with its name for users.
  std::vector<std::pair<const char*, VkBool32*>> floor();
};

struct Adapter {
  std::shared_ptr<Instance> instance;
  VkPhysicalDevice handle = VK_NULL_HANDLE;
  VkPhysicalDeviceProperties properties{};
  uint queueFamily = 0;
  uint timestampBits = 0;
  DeviceDescription description;
};

bool hasExtension(VkPhysicalDevice device, std::string_view name);

/// The system's devices, then the fallback driver's.
std::vector<Adapter> listAdapters(bool validate);

/// The device that `wish` names (a part of a name, an index or "cpu"), or the best one if it is empty.
Adapter chooseAdapter(const std::string& wish, bool validate);

}  // namespace kerare::gpu
