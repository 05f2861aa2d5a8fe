// An OpenXR session on Vulkan, with one swapchain whose two layers are the eyes.
#pragma once

#include <vulkan/vulkan.h>

#define XR_USE_GRAPHICS_API_VULKAN
#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>

#include <array>
#include <functional>
#include <kerare/vulkan.hpp>
#include <vector>

class Headset {
 public:
  struct Frame {
    double time = 0;                ///< seconds since the first, at which it will be seen
    std::vector<kerare::Eye> eyes;  ///< from where the head was at the start
    std::array<kerare::VulkanTarget, 2> targets;
  };

  Headset();
  Headset(const Headset&) = delete;
  Headset& operator=(const Headset&) = delete;
  ~Headset();

  /// Calls `draw` for each frame that is to be seen, until the runtime ends the session.
  void run(const std::function<void(const Frame&)>& draw);

  kerare::VulkanDevice vulkan;
  kerare::VulkanFeatures features;

 private:
  void openDevice();
  void makeSwapchain();
  bool followEvents();
  void showFrame(const std::function<void(const Frame&)>& draw);

  XrInstance instance_ = XR_NULL_HANDLE;
  XrSystemId system_ = XR_NULL_SYSTEM_ID;
  XrSession session_ = XR_NULL_HANDLE;
  XrSpace space_ = XR_NULL_HANDLE;
  XrSwapchain swapchain_ = XR_NULL_HANDLE;
  std::vector<std::array<kerare::VulkanTarget, 2>> images_;
  XrTime firstTime_ = 0;
  bool running_ = false;
};
