#include "gpu/instance.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/folders.hpp"
#include "platform/variables.hpp"

namespace kerare::gpu {
namespace {

/// The manifest of the lavapipe that set-up unpacked: beside the library, in the build tree or installed.
std::optional<std::filesystem::path> findFallbackDriver() {
  return findCompanion("KERARE_FALLBACK_DRIVER", "kerare-driver/lavapipe.json");
}

bool offers(const std::vector<VkExtensionProperties>& extensions, std::string_view name) {
  return std::ranges::any_of(extensions,
                             [&](const VkExtensionProperties& extension) { return name == extension.extensionName; });
}

/// Every kind of window that the drivers know, since it is not known yet whether the application has one.
std::vector<const char*> surfaceExtensions() {
  const auto offered = enumerate<VkExtensionProperties>(vkEnumerateInstanceExtensionProperties, nullptr);
  std::vector<const char*> names{"VK_KHR_surface",         "VK_KHR_xcb_surface",      "VK_KHR_xlib_surface",
                                 "VK_KHR_wayland_surface", "VK_EXT_headless_surface", "VK_EXT_swapchain_colorspace"};
  std::erase_if(names, [&](const char* name) { return !offers(offered, name); });
  return names;
}

std::optional<uint> findQueueFamily(VkPhysicalDevice device) {
  const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, device);
  constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
  for (uint i = 0; i < families.size(); ++i) {
    if ((families[i].queueFlags & needed) == needed) return i;
  }
  return std::nullopt;
}

std::string whatIsMissing(const Adapter& adapter) {
  if (adapter.properties.apiVersion < VK_API_VERSION_1_3) return "Vulkan 1.3";
  if (!findQueueFamily(adapter.handle)) return "a graphics queue";
  Features features;
  vkGetPhysicalDeviceFeatures2(adapter.handle, &features.core);
  for (const auto& [name, present] : features.floor()) {
    if (*present == VK_FALSE) return name;
  }
  // What every desktop GPU has, but Vulkan does not promise.
  constexpr VkFormatFeatureFlags filter = VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
  constexpr VkFormatFeatureFlags blend = VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
  for (const auto& [format, needed] : {std::pair{Format::Rgba32f, filter | blend},
                                       {Format::Rg32f, filter},
                                       {Format::R32f, filter},
                                       {Format::Rg11b10f, blend},
                                       {Format::Rgba16, blend},
                                       {Format::Depth32, filter | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT}}) {
    VkFormatProperties properties{};
    vkGetPhysicalDeviceFormatProperties(adapter.handle, toVulkan(format), &properties);
    if ((properties.optimalTilingFeatures & needed) != needed)
      return fmt::format("full use of {} images", nameOf(format));
  }
  if (adapter.properties.limits.maxPerStageDescriptorSampledImages < maxInputImages) return "32 images for a shader";
  return "";
}

void addAdapters(std::vector<Adapter>& adapters, Instance::Drivers drivers, bool validate) {
  const auto instance = std::make_shared<Instance>(drivers, validate);
  for (VkPhysicalDevice handle : instance->devices()) {
    Adapter& adapter = adapters.emplace_back();
    adapter.instance = instance;
    adapter.handle = handle;
    vkGetPhysicalDeviceProperties(handle, &adapter.properties);
    adapter.queueFamily = findQueueFamily(handle).value_or(0);
    const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, handle);
    adapter.timestampBits = families.at(adapter.queueFamily).timestampValidBits;
    adapter.description = {.name = adapter.properties.deviceName,
                           .isCpu = adapter.properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU,
                           .isFallback = drivers == Instance::Drivers::Fallback,
                           .missing = whatIsMissing(adapter)};
  }
}

int rank(const Adapter& adapter) {
  switch (adapter.properties.deviceType) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return 3;
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return 2;
    case VK_PHYSICAL_DEVICE_TYPE_CPU: return 0;
    default: return 1;
  }
}

bool matches(const std::string& wish, std::size_t index, const DeviceDescription& device) {
  if (wish.empty()) return true;
  if (wish.find_first_not_of("0123456789") == std::string::npos) return wish == std::to_string(index);
  if (lowerCase(wish) == "cpu") return device.isCpu;
  return lowerCase(device.name).find(lowerCase(wish)) != std::string::npos;
}

const Adapter* bestMatch(const std::vector<Adapter>& adapters, const std::string& wish) {
  const Adapter* best = nullptr;
  for (std::size_t i = 0; i < adapters.size(); ++i) {
    const Adapter& adapter = adapters[i];
    if (!adapter.description.missing.empty() || !matches(wish, i, adapter.description)) continue;
    if (best == nullptr || rank(adapter) > rank(*best)) best = &adapter;
  }
  return best;
}

[[noreturn]] void failToChoose(const std::vector<Adapter>& adapters, const std::string& wish) {
  std::vector<std::string> found;
  for (const Adapter& adapter : adapters) {
    const DeviceDescription& device = adapter.description;
    found.push_back(fmt::format("{}: {}{}", found.size(), device.name,
                                device.missing.empty() ? "" : ", which lacks " + device.missing));
  }
  fail(Error::Kind::Device, "no usable Vulkan device{} (found {}){}", wish.empty() ? "" : " matches '" + wish + "'",
       found.empty() ? "none" : join(found, "; "),
       findFallbackDriver() ? "" : "; the fallback driver is not installed (scripts/setup fetches it)");
}

}  // namespace

Instance::Instance(Drivers drivers, bool validate) {
  static std::mutex environment;
  const std::lock_guard lock(environment);
  // Debian 12's loader can be pointed at a driver only through the environment.
  std::optional<ScopedVariable> driverFiles;
  if (drivers == Drivers::Fallback) {
    const auto manifest = findFallbackDriver();
    if (!manifest) return;
    driverFiles.emplace("VK_DRIVER_FILES", manifest->string());
  }
  // Mesa's device-select layer only reorders devices, and complains on standard error where there is no display.
  const ScopedVariable noDeviceSelect("NODEVICE_SELECT", "1");

  auto application = make<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
  application.pEngineName = "Kerare";
  application.apiVersion = VK_API_VERSION_1_3;
  auto info = make<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
  info.pApplicationInfo = &application;

  const char* layer = "VK_LAYER_KHRONOS_validation";
  std::vector<const char*> extensions = surfaceExtensions();
  hasSurfaces_ = !extensions.empty();
  const auto synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  auto validation = make<VkValidationFeaturesEXT>(VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT);
  if (validate) {
    validation.enabledValidationFeatureCount = info.enabledLayerCount = 1;
    validation.pEnabledValidationFeatures = &synchronization;
    info.pNext = &validation;
    info.ppEnabledLayerNames = &layer;
  }
  const bool labels =
      validate || offers(enumerate<VkExtensionProperties>(vkEnumerateInstanceExtensionProperties, nullptr),
                         VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
  if (labels) extensions.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
  info.enabledExtensionCount = static_cast<uint>(extensions.size());
  info.ppEnabledExtensionNames = extensions.data();
  VkInstance handle = VK_NULL_HANDLE;
  const VkResult result = vkCreateInstance(&info, nullptr, &handle);
  if (result == VK_ERROR_INCOMPATIBLE_DRIVER || result == VK_ERROR_INITIALIZATION_FAILED) return;
  check(result, "start Vulkan");
  handle_ = handle;
  cleanup_.add([handle] { vkDestroyInstance(handle, nullptr); });
  if (validate) listen();
  if (!labels) return;
  beginLabel_ =
      reinterpret_cast<PFN_vkCmdBeginDebugUtilsLabelEXT>(vkGetInstanceProcAddr(handle, "vkCmdBeginDebugUtilsLabelEXT"));
  endLabel_ =
      reinterpret_cast<PFN_vkCmdEndDebugUtilsLabelEXT>(vkGetInstanceProcAddr(handle, "vkCmdEndDebugUtilsLabelEXT"));
}

void Instance::beginLabel(VkCommandBuffer commands, const std::string& name) const {
  const VkDebugUtilsLabelEXT label{VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT, nullptr, name.c_str(), {}};
  if (beginLabel_ != nullptr) beginLabel_(commands, &label);
}

void Instance::endLabel(VkCommandBuffer commands) const {
  if (endLabel_ != nullptr) endLabel_(commands);
}

void Instance::listen() {
  auto info = make<VkDebugUtilsMessengerCreateInfoEXT>(VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
  info.messageSeverity =
      VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
  info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
  info.pfnUserCallback = onMessage;
  info.pUserData = this;
  const auto create = reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
      vkGetInstanceProcAddr(handle_, "vkCreateDebugUtilsMessengerEXT"));
  const auto destroy = reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(
      vkGetInstanceProcAddr(handle_, "vkDestroyDebugUtilsMessengerEXT"));
  VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
  check(create(handle_, &info, nullptr, &messenger), "listen to the validation layer");
  cleanup_.add([=, handle = handle_] { destroy(handle, messenger, nullptr); });
}

VkBool32 Instance::onMessage(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                             VkDebugUtilsMessageTypeFlagsEXT /*types*/,
                             const VkDebugUtilsMessengerCallbackDataEXT* data, void* self) {
  auto& instance = *static_cast<Instance*>(self);
  const std::lock_guard lock(instance.mutex_);
  const std::string place =
      data->cmdBufLabelCount > 0 ? fmt::format("in '{}': ", data->pCmdBufLabels[0].pLabelName) : "";
  instance.messages_.push_back(place + data->pMessage);
  return VK_FALSE;
}

std::vector<std::string> Instance::takeMessages() {
  const std::lock_guard lock(mutex_);
  return std::exchange(messages_, {});
}

std::vector<VkPhysicalDevice> Instance::devices() const {
  if (handle_ == VK_NULL_HANDLE) return {};
  return enumerate<VkPhysicalDevice>(vkEnumeratePhysicalDevices, handle_);
}

Features::Features() {
  core.pNext = &v12;
  v12.pNext = &v13;
}

std::vector<std::pair<const char*, VkBool32*>> Features::floor() {
  return {{"descriptor indexing", &v12.runtimeDescriptorArray},
          {"descriptor indexing", &v12.descriptorBindingPartiallyBound},
          {"descriptor indexing", &v12.descriptorBindingSampledImageUpdateAfterBind},
          {"descriptor indexing", &v12.descriptorBindingUpdateUnusedWhilePending},
          {"descriptor indexing", &v12.shaderSampledImageArrayNonUniformIndexing},
          {"descriptor indexing", &core.features.shaderSampledImageArrayDynamicIndexing},
          {"buffer device addresses", &v12.bufferDeviceAddress},
          {"indirect count", &v12.drawIndirectCount},
          {"timeline semaphores", &v12.timelineSemaphore},
          {"clip distances", &core.features.shaderClipDistance},
          {"scalar block layout", &v12.scalarBlockLayout},
          {"stores in fragment shaders", &core.features.fragmentStoresAndAtomics},
          {"dynamic rendering", &v13.dynamicRendering},
          {"synchronization2", &v13.synchronization2},
          {"maintenance4", &v13.maintenance4},
          {"demote to helper", &v13.shaderDemoteToHelperInvocation},
          {"terminate invocation", &v13.shaderTerminateInvocation}};
}

bool hasExtension(VkPhysicalDevice device, std::string_view name) {
  return offers(enumerate<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, device, nullptr), name);
}

std::vector<Adapter> listAdapters(bool validate) {
  std::vector<Adapter> adapters;
  addAdapters(adapters, Instance::Drivers::System, validate);
  addAdapters(adapters, Instance::Drivers::Fallback, validate);
  return adapters;
}

Adapter chooseAdapter(const std::string& wish, bool validate) {
  std::vector<Adapter> adapters;
  for (const auto drivers : {Instance::Drivers::System, Instance::Drivers::Fallback}) {
    addAdapters(adapters, drivers, validate);
    if (const Adapter* best = bestMatch(adapters, wish)) return *best;
  }
  failToChoose(adapters, wish);
}

std::vector<DeviceDescription> describeDevices() {
  std::vector<DeviceDescription> devices;
  for (const Adapter& adapter : listAdapters(false)) devices.push_back(adapter.description);
  return devices;
}

}  // namespace kerare::gpu
