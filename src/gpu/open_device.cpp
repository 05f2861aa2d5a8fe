#include "gpu/open_device.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "core/error.hpp"
#include "gpu/features.hpp"

namespace kerare::gpu {
namespace {

void findLimits(OpenDevice& open, const VulkanFeatures& enabled, bool portable) {
  const Adapter& adapter = open.adapter;
  const auto [core, v11, v12] = queryProperties(adapter.handle);
  const VkPhysicalDeviceLimits& limits = core.limits;
  constexpr VkSubgroupFeatureFlags operations = VK_SUBGROUP_FEATURE_BALLOT_BIT | VK_SUBGROUP_FEATURE_ARITHMETIC_BIT;
  const bool cpuPaths = !portable && allows("cpu-paths");
  const bool anisotropic = enabled.core.samplerAnisotropy == VK_TRUE && !adapter.description.isCpu;
  open.largestAllocation = v11.maxMemoryAllocationSize;
  open.capabilities = {
      .name = adapter.description.name,
      .isCpu = adapter.description.isCpu && cpuPaths,
      // lavapipe gives each tile of the screen to one thread.
      .fragmentsInTurn = v12.driverID == VK_DRIVER_ID_MESA_LLVMPIPE && cpuPaths,
      .int64 = enabled.core.shaderInt64 == VK_TRUE,
      .subgroups = !portable && allows("subgroups") && (v11.subgroupSupportedOperations & operations) == operations &&
                   (v11.subgroupSupportedStages & VK_SHADER_STAGE_COMPUTE_BIT) != 0,
      .halfFloats = enabled.vulkan12.shaderFloat16 == VK_TRUE,
      .storageImages = enabled.core.shaderStorageImageExtendedFormats == VK_TRUE,
      .rayQueries = enabled.rayQuery.rayQuery == VK_TRUE,
      .blockCompression = enabled.core.textureCompressionBC == VK_TRUE,
      .prefersCompression = !adapter.description.isCpu,
      .anisotropy = anisotropic ? std::min(16.0F, limits.maxSamplerAnisotropy) : 1,
      .subgroupSize = v11.subgroupSize,
      .subpixelBits = limits.subPixelPrecisionBits,
      .maxImageSide = std::min({limits.maxImageDimension2D, limits.maxFramebufferWidth, limits.maxFramebufferHeight})};
}

/// A family that does `wanted` and nothing of `unwanted`, and can copy any part of an image.
std::optional<uint> dedicatedFamily(VkPhysicalDevice device, VkQueueFlags wanted, VkQueueFlags unwanted) {
  const auto families = enumerate<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, device);
  for (uint i = 0; i < families.size(); ++i) {
    const VkExtent3D step = families[i].minImageTransferGranularity;
    if ((families[i].queueFlags & (wanted | unwanted)) == wanted && step.width == 1 && step.height == 1 &&
        step.depth == 1)
      return i;
  }
  return std::nullopt;
}

void createDevice(OpenDevice& open, VulkanFeatures& features, bool extraQueues) {
  const Adapter& adapter = open.adapter;
  std::vector<std::pair<DeviceQueue*, uint>> queues{{&open.mainQueue, adapter.queueFamily}};
  if (extraQueues) {
    if (const auto family = dedicatedFamily(adapter.handle, VK_QUEUE_COMPUTE_BIT, VK_QUEUE_GRAPHICS_BIT))
      queues.emplace_back(&open.computeQueue, *family);
    // Queues for video and optical flow can copy too, but slowly.
    constexpr VkQueueFlags otherWork =
        ~VkQueueFlags{VK_QUEUE_TRANSFER_BIT | VK_QUEUE_SPARSE_BINDING_BIT | VK_QUEUE_PROTECTED_BIT};
    if (const auto family = dedicatedFamily(adapter.handle, VK_QUEUE_TRANSFER_BIT, otherWork))
      queues.emplace_back(&open.transferQueue, *family);
  }
  const float priority = 1;
  std::vector<VkDeviceQueueCreateInfo> queueInfos;
  queueInfos.reserve(queues.size());
  for (const auto& [queue, family] : queues)
    queueInfos.push_back({VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, family, 1, &priority});

  if (adapter.instance->hasSurfaces() && hasExtension(adapter.handle, VK_KHR_SWAPCHAIN_EXTENSION_NAME))
    features.extensions.push_back(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
  auto info = make<VkDeviceCreateInfo>(VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
  info.queueCreateInfoCount = static_cast<uint>(queueInfos.size());
  info.pQueueCreateInfos = queueInfos.data();
  features.addTo(info);
  check(vkCreateDevice(adapter.handle, &info, nullptr, &open.device), "open the device");
  open.cleanup.add([device = open.device] { vkDestroyDevice(device, nullptr); });
  for (const auto& [queue, family] : queues) {
    queue->family = family;
    vkGetDeviceQueue(open.device, family, 0, &queue->handle);
  }
}

Adapter adapterFor(const DeviceOptions& options) {
  const Adopted* adopted = options.adopted;
  if (adopted == nullptr) return chooseAdapter(options);
  Adapter adapter = adoptAdapter(adopted->instance, adopted->physicalDevice, adopted->queue.family, options.validate);
  if (const std::string missing = whatIsMissing(adopted->enabled); !missing.empty())
    failUsage("the device was made without {}, which vulkanFeatures asks for", missing);
  return adapter;
}

}  // namespace

OpenDevice::OpenDevice(const DeviceOptions& options) : adapter(adapterFor(options)) {
  VulkanFeatures features = options.adopted != nullptr ? options.adopted->enabled : usefulFeatures(adapter.handle);
  withhold(features, options.portable);
  findLimits(*this, features, options.portable);
  if (options.adopted != nullptr) {
    device = options.adopted->device;
    mainQueue = options.adopted->queue;
  } else {
    const bool extraQueues = !options.portable && allows("queues");
    const bool forced = forces("queues");
    createDevice(*this, features, extraQueues);
    for (DeviceQueue* queue : {&computeQueue, &transferQueue}) {
      if (extraQueues && forced && queue->handle == VK_NULL_HANDLE) *queue = mainQueue;
    }
  }
  // A CPU device spends much of its time on page faults and TLB misses, which huge pages spare it.
  importsHostPages = capabilities.isCpu && hasExtension(features, VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME);
  tellsBudget = hasExtension(features, VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
  hasSwapchains = hasExtension(features, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
}

}  // namespace kerare::gpu
