#pragma once

#include <functional>
#include <string>
#include <vector>

#include "kerare/export.hpp"

namespace kerare {

/// A Vulkan device of this machine.
struct DeviceInfo {
  std::string name;
  bool isCpu = false;
  bool isFallback = false;  ///< the lavapipe that comes with Kerare
  std::string missing;      ///< what it lacks for Kerare to run on it; empty if it is usable
};

/// In the order that `RendererOptions::device` counts them.
KERARE_API std::vector<DeviceInfo> listDevices();

/// What a `Renderer` is made with, and keeps for its life.
struct RendererOptions {
  std::string device{};   ///< part of a name, an index or "cpu"; empty for the best one present
  bool validate = false;  ///< run under Vulkan's validation layer, and make an `Error` of any message
  bool portable = false;  ///< take the paths of a GPU that has no optional feature
  /// Called while light is baked, on the thread that draws, with the share that is done: first 0, and last 1.
  std::function<void(double)> onBakeProgress{};
  /// For an application with a window: only a queue family of which this is true is chosen. The first two arguments
  /// are Vulkan's handles, as glfwGetPhysicalDevicePresentationSupport takes them.
  std::function<bool(void* instance, void* physicalDevice, unsigned queueFamily)> canPresent{};
};

class Renderer;

/// One line of a bug report. Names and wording are for people, and may change with any version.
struct DeviceFact {
  std::string name, value;
};

/// The renderer's device, its driver, its limits and the optional features in use.
KERARE_API std::vector<DeviceFact> describeDevice(Renderer& renderer);

}  // namespace kerare
