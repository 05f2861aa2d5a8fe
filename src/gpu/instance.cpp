#include "gpu/instance.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/folders.hpp"
#include "platform/library_variable.hpp"
#include "platform/paths.hpp"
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

/// Whether Wayland's library would so much as look for a compositor. Otherwise it complains on standard error, when
/// Mesa's device-select layer calls it for an instance that has its extension.
bool mayHaveWayland() {
  return environmentVariable("XDG_RUNTIME_DIR").value_or("").starts_with('/') ||
         environmentVariable("WAYLAND_DISPLAY").value_or("").starts_with('/') || environmentVariable("WAYLAND_SOCKET");
}

/// Every kind of window that the drivers know, since it is not known yet whether the application has one.
std::vector<const char*> surfaceExtensions(const std::vector<VkExtensionProperties>& offered) {
  std::vector<const char*> names{"VK_KHR_surface",       "VK_KHR_xcb_surface",      "VK_KHR_xlib_surface",
                                 "VK_EXT_metal_surface", "VK_EXT_headless_surface", "VK_EXT_swapchain_colorspace"};
  if (mayHaveWayland()) names.push_back("VK_KHR_wayland_surface");
  std::erase_if(names, [&](const char* name) { return !offers(offered, name); });
  return names;
}

/// The families that do graphics and compute.
std::vector<uint> drawingFamilies(VkPhysicalDevice device) {
  const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, device);
  constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
  std::vector<uint> found;
  for (uint i = 0; i < families.size(); ++i) {
    if ((families[i].queueFlags & needed) == needed) found.push_back(i);
  }
  return found;
}

Adapter adapterOf(const std::shared_ptr<Instance>& instance, VkPhysicalDevice handle, uint queueFamily) {
  Adapter adapter{.instance = instance, .handle = handle, .queueFamily = queueFamily};
  vkGetPhysicalDeviceProperties(handle, &adapter.properties);
  const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, handle);
  adapter.timestampBits = families.at(queueFamily).timestampValidBits;
  adapter.description = {.name = adapter.properties.deviceName,
                         .isCpu = adapter.properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU,
                         .missing = whatIsMissing(handle)};
  return adapter;
}

void addAdapters(std::vector<Adapter>& adapters, Instance::Drivers drivers, const DeviceOptions& options) {
  const auto instance = std::make_shared<Instance>(drivers, options.validate);
  for (VkPhysicalDevice handle : instance->devices()) {
    const std::vector<uint> families = drawingFamilies(handle);
    const auto family = std::ranges::find_if(families, [&](uint index) {
      return !options.canPresent || (instance->hasSurfaces() && hasExtension(handle, VK_KHR_SWAPCHAIN_EXTENSION_NAME) &&
                                     options.canPresent(instance->handle(), handle, index));
    });
    DeviceDescription& device =
        adapters.emplace_back(adapterOf(instance, handle, family != families.end() ? *family : 0)).description;
    device.isFallback = drivers == Instance::Drivers::Fallback;
    if (device.missing.empty() && family == families.end())
      device.missing = families.empty() ? "a graphics queue" : "a way to draw into windows";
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
  // Debian 12's loader takes a driver only from what it believes to be the environment.
#ifdef __linux__
  std::optional<LibraryVariable> driverFiles;
  if (drivers == Drivers::Fallback) {
    const auto manifest = findFallbackDriver();
    if (!manifest) return;
    if (!driverFiles.emplace("libvulkan", "VK_DRIVER_FILES", textOf(*manifest)).isShown()) {
      warn("Vulkan's loader cannot be told of the fallback driver; set VK_DRIVER_FILES={}", textOf(*manifest));
      return;
    }
  }
#else
  if (drivers == Drivers::Fallback) return;
#endif
  const auto offered = enumerate<VkExtensionProperties>(vkEnumerateInstanceExtensionProperties, nullptr);

  auto application = make<VkApplicationInfo>(VK_STRUCTURE_TYPE_APPLICATION_INFO);
  application.pEngineName = "Kerare";
  application.apiVersion = VK_API_VERSION_1_3;
  auto info = make<VkInstanceCreateInfo>(VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO);
  info.pApplicationInfo = &application;

  const char* layer = "VK_LAYER_KHRONOS_validation";
  std::vector<const char*> extensions = surfaceExtensions(offered);
  hasSurfaces_ = !extensions.empty();
  // Without this, the loader hides drivers on top of other APIs, such as MoltenVK.
  if (offers(offered, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
    extensions.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    info.flags = VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
  }
  const auto synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  auto validation = make<VkValidationFeaturesEXT>(VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT);
  if (validate) {
    validation.enabledValidationFeatureCount = info.enabledLayerCount = 1;
    validation.pEnabledValidationFeatures = &synchronization;
    info.pNext = &validation;
    info.ppEnabledLayerNames = &layer;
  }
  const bool labels = validate || offers(offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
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
  if (labels) findLabels();
}

// The functions of an extension that was not enabled are null.
Instance::Instance(VkInstance adopted, bool validate)
    : handle_(adopted), hasSurfaces_(vkGetInstanceProcAddr(adopted, "vkDestroySurfaceKHR") != nullptr) {
  findLabels();
  if (validate && beginLabel_ == nullptr) failUsage("to validate, the instance needs VK_EXT_debug_utils");
  if (validate) listen();
}

void Instance::findLabels() {
  beginLabel_ = reinterpret_cast<PFN_vkCmdBeginDebugUtilsLabelEXT>(
      vkGetInstanceProcAddr(handle_, "vkCmdBeginDebugUtilsLabelEXT"));
  endLabel_ =
      reinterpret_cast<PFN_vkCmdEndDebugUtilsLabelEXT>(vkGetInstanceProcAddr(handle_, "vkCmdEndDebugUtilsLabelEXT"));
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

Adapter chooseAdapter(const DeviceOptions& options) {
  std::vector<Adapter> adapters;
  for (const auto drivers : {Instance::Drivers::System, Instance::Drivers::Fallback}) {
    addAdapters(adapters, drivers, options);
    if (const Adapter* best = bestMatch(adapters, options.wish)) return *best;
  }
  failToChoose(adapters, options.wish);
}

Adapter adoptAdapter(VkInstance instance, VkPhysicalDevice device, uint queueFamily, bool validate) {
  if (std::ranges::count(drawingFamilies(device), queueFamily) == 0)
    failUsage("queue family {} does not do both graphics and compute", queueFamily);
  Adapter adapter = adapterOf(std::make_shared<Instance>(instance, validate), device, queueFamily);
  if (!adapter.description.missing.empty())
    fail(Error::Kind::Device, "{} lacks {}", adapter.description.name, adapter.description.missing);
  return adapter;
}

std::vector<DeviceDescription> describeDevices() {
  std::vector<Adapter> adapters;
  for (const auto drivers : {Instance::Drivers::System, Instance::Drivers::Fallback})
    addAdapters(adapters, drivers, {});
  std::vector<DeviceDescription> devices(adapters.size());
  std::ranges::transform(adapters, devices.begin(), &Adapter::description);
  return devices;
}

}  // namespace kerare::gpu
