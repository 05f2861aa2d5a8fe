#include "gpu/open_device.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/variables.hpp"

namespace kerare::gpu {
namespace {

float anisotropyOf(const Adapter& adapter) {
  VkPhysicalDeviceFeatures present{};
  vkGetPhysicalDeviceFeatures(adapter.handle, &present);
  // lavapipe takes the direction of anisotropy from neighbouring pixels, which may show other triangles.
  if (present.samplerAnisotropy == VK_FALSE || adapter.description.isCpu) return 1;
  return std::min(16.0F, adapter.properties.limits.maxSamplerAnisotropy);
}

constexpr std::array rayExtensions{VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME, VK_KHR_RAY_QUERY_EXTENSION_NAME,
                                   VK_KHR_DEFERRED_HOST_OPERATIONS_EXTENSION_NAME};

bool hasRayQueries(const Adapter& adapter) {
  if (!std::ranges::all_of(rayExtensions, [&](const char* name) { return hasExtension(adapter.handle, name); }))
    return false;
  Features present;
  present.chainRays();
  vkGetPhysicalDeviceFeatures2(adapter.handle, &present.core);
  return present.structures.accelerationStructure == VK_TRUE && present.queries.rayQuery == VK_TRUE;
}

/// Whether an optional feature may be used. KERARE_WITHOUT lists those that may not, with commas between them.
bool allows(std::string_view feature, bool portable) {
  const std::vector<std::string> known{"int64",     "ray-queries", "bc",          "anisotropy",    "host-memory",
                                       "cpu-paths", "subgroups",   "half-floats", "storage-images"};
  std::istringstream words(environmentVariable("KERARE_WITHOUT").value_or(""));
  bool allowed = !portable;
  for (std::string word; std::getline(words, word, ',');) {
    if (std::ranges::count(known, word) == 0) failUsage("KERARE_WITHOUT: '{}' is none of {}", word, join(known, ", "));
    allowed = allowed && word != feature;
  }
  return allowed;
}

Capabilities capabilitiesOf(const Adapter& adapter, bool portable) {
  Features present;
  vkGetPhysicalDeviceFeatures2(adapter.handle, &present.core);
  auto v11 = make<VkPhysicalDeviceVulkan11Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES);
  auto all = make<VkPhysicalDeviceProperties2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2);
  auto v12 = make<VkPhysicalDeviceVulkan12Properties>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES);
  all.pNext = &v11;
  v11.pNext = &v12;
  vkGetPhysicalDeviceProperties2(adapter.handle, &all);
  const VkPhysicalDeviceLimits& limits = adapter.properties.limits;
  constexpr VkSubgroupFeatureFlags operations = VK_SUBGROUP_FEATURE_BALLOT_BIT | VK_SUBGROUP_FEATURE_ARITHMETIC_BIT;
  return {
      .name = adapter.description.name,
      .isCpu = adapter.description.isCpu && allows("cpu-paths", portable),
      // lavapipe gives each tile of the screen to one thread.
      .fragmentsInTurn = v12.driverID == VK_DRIVER_ID_MESA_LLVMPIPE && allows("cpu-paths", portable),
      .int64 = allows("int64", portable) && present.core.features.shaderInt64 == VK_TRUE &&
               present.v12.shaderBufferInt64Atomics == VK_TRUE,
      .subgroups = allows("subgroups", portable) && (v11.subgroupSupportedOperations & operations) == operations &&
                   (v11.subgroupSupportedStages & VK_SHADER_STAGE_COMPUTE_BIT) != 0,
      .halfFloats = allows("half-floats", portable) && present.v12.shaderFloat16 == VK_TRUE,
      .storageImages =
          allows("storage-images", portable) && present.core.features.shaderStorageImageExtendedFormats == VK_TRUE,
      .rayQueries = allows("ray-queries", portable) && hasRayQueries(adapter),
      .blockCompression = allows("bc", portable) && present.core.features.textureCompressionBC == VK_TRUE,
      .prefersCompression = !adapter.description.isCpu,
      .anisotropy = allows("anisotropy", portable) ? anisotropyOf(adapter) : 1,
      .subgroupSize = v11.subgroupSize,
      .subpixelBits = limits.subPixelPrecisionBits,
      .maxImageSide = std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight})};
}

/// A CPU device spends much of its time on page faults and TLB misses, which huge pages spare it.
bool wantsHostPages(const OpenDevice& context) {
  return context.capabilities.isCpu && allows("host-memory", false) &&
         hasExtension(context.adapter.handle, VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME);
}

VkDevice createDevice(OpenDevice& context) {
  Features features;
  for (const auto& [name, enabled] : features.floor()) *enabled = VK_TRUE;
  features.core.features.samplerAnisotropy = context.capabilities.anisotropy > 1 ? VK_TRUE : VK_FALSE;
  features.core.features.textureCompressionBC = context.capabilities.blockCompression ? VK_TRUE : VK_FALSE;
  features.core.features.shaderInt64 = context.capabilities.int64 ? VK_TRUE : VK_FALSE;
  features.v12.shaderBufferInt64Atomics = features.core.features.shaderInt64;
  features.v12.shaderFloat16 = context.capabilities.halfFloats ? VK_TRUE : VK_FALSE;
  features.core.features.shaderStorageImageExtendedFormats = context.capabilities.storageImages ? VK_TRUE : VK_FALSE;

  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, context.adapter.queueFamily, 1, &priority};
  auto info = make<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
  info.pNext = &features.core;
  info.queueCreateInfoCount = 1;
  info.pQueueCreateInfos = &queue;
  std::vector<const char*> extensions;
  if (context.importsHostPages) extensions.push_back(VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME);
  if (context.adapter.instance->hasSurfaces() && hasExtension(context.adapter.handle, VK_KHR_SWAPCHAIN_EXTENSION_NAME))
    extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
  if (context.capabilities.rayQueries) {
    extensions.insert(extensions.end(), rayExtensions.begin(), rayExtensions.end());
    features.chainRays();
    features.structures.accelerationStructure = features.queries.rayQuery = VK_TRUE;
  }
  info.enabledExtensionCount = static_cast<uint>(extensions.size());
  info.ppEnabledExtensionNames = extensions.data();
  VkDevice device = VK_NULL_HANDLE;
  check(vkCreateDevice(context.adapter.handle, &info, nullptr, &device), "open the device");
  context.cleanup.add([device] { vkDestroyDevice(device, nullptr); });
  return device;
}

}  // namespace

OpenDevice::OpenDevice(const DeviceOptions& options)
    : adapter(chooseAdapter(options.wish, options.validate)),
      capabilities(capabilitiesOf(adapter, options.portable)),
      importsHostPages(wantsHostPages(*this)),
      device(createDevice(*this)),
      mainQueue{.family = adapter.queueFamily} {
  vkGetDeviceQueue(device, adapter.queueFamily, 0, &mainQueue.handle);
}

}  // namespace kerare::gpu
