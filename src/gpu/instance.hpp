#pragma once

// Private to src/gpu: finding drivers and choosing a device.

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "gpu/device_options.hpp"
#include "gpu/features.hpp"
#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// A Vulkan instance over either the system's drivers or Kerare's fallback driver.
class Instance {
 public:
  enum class Drivers { System, Fallback };

  Instance(Drivers drivers, bool validate);
  /// The application's, which stays its own.
  Instance(VkInstance adopted, bool validate);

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
  void findLabels();

  std::mutex mutex_;
  std::vector<std::string> messages_;
  VkInstance handle_ = VK_NULL_HANDLE;
  bool hasSurfaces_ = false;
  PFN_vkCmdBeginDebugUtilsLabelEXT beginLabel_ = nullptr;
  PFN_vkCmdEndDebugUtilsLabelEXT endLabel_ = nullptr;
  Cleanup cleanup_;
};

struct Adapter {
  std::shared_ptr<Instance> instance;
  VkPhysicalDevice handle = VK_NULL_HANDLE;
  VkPhysicalDeviceProperties properties{};
  uint queueFamily = 0;
  uint timestampBits = 0;
  DeviceDescription description;
};

/// The device that the options name (by a part of a name, an index or "cpu"), or else the best one.
Adapter chooseAdapter(const DeviceOptions& options);

Adapter adoptAdapter(VkInstance instance, VkPhysicalDevice device, uint queueFamily, bool validate);

}  // namespace kerare::gpu
