#include "gpu/device_facts.hpp"

#include <fmt/format.h>

#include <span>
#include <string>

#include "core/text.hpp"
#include "gpu/context.hpp"

namespace kerare::gpu {
namespace {

std::string versionText(uint version) {
  return fmt::format("{}.{}.{}", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version),
                     VK_API_VERSION_PATCH(version));
}

const char* kindOfDevice(VkPhysicalDeviceType type) {
  switch (type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return "discrete GPU";
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return "integrated GPU";
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return "virtual GPU";
    case VK_PHYSICAL_DEVICE_TYPE_CPU: return "CPU";
    default: return "other";
  }
}

std::string describeHeaps(VkPhysicalDevice device) {
  VkPhysicalDeviceMemoryProperties memory{};
  vkGetPhysicalDeviceMemoryProperties(device, &memory);
  std::vector<std::string> heaps;
  for (const VkMemoryHeap& heap : std::span(memory.memoryHeaps, memory.memoryHeapCount)) {
    heaps.push_back(fmt::format("{} MiB on the {}", heap.size >> 20U,
                                (heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0 ? "device" : "host"));
  }
  return join(heaps, ", ");
}

/// By their names in KERARE_WITHOUT.
std::string optionalFeatures(const OpenDevice& open, bool inUse) {
  const Capabilities& has = open.capabilities;
  const bool queues = open.computeQueue.handle != VK_NULL_HANDLE || open.transferQueue.handle != VK_NULL_HANDLE;
  std::vector<std::string> names;
  for (const auto& [name, used] : {std::pair{"int64", has.int64},
                                   {"subgroups", has.subgroups},
                                   {"half-floats", has.halfFloats},
                                   {"storage-images", has.storageImages},
                                   {"ray-queries", has.rayQueries},
                                   {"bc", has.blockCompression},
                                   {"anisotropy", has.anisotropy > 1},
                                   {"queues", queues},
                                   {"cpu-paths", has.isCpu},
                                   {"host-memory", open.importsHostPages},
                                   {"memory-budget", open.tellsBudget}}) {
    if (used == inUse) names.emplace_back(name);
  }
  return names.empty() ? "none" : join(names, ",");
}

}  // namespace

std::vector<DeviceFact> factsOf(const Device& device) {
  const OpenDevice& open = *device.context();
  const auto [core, v11, v12] = queryProperties(open.adapter.handle);
  uint loader = 0;
  vkEnumerateInstanceVersion(&loader);
  const auto family = [](const DeviceQueue& queue) {
    return queue.handle != VK_NULL_HANDLE ? std::to_string(queue.family) : "none";
  };
  return {{"device", fmt::format("{} ({}, {:04x}:{:04x})", open.capabilities.name, kindOfDevice(core.deviceType),
                                 core.vendorID, core.deviceID)},
          {"driver", fmt::format("{} {} (version {:#x}){}", &v12.driverName[0], &v12.driverInfo[0], core.driverVersion,
                                 open.adapter.description.isFallback ? ", Kerare's fallback" : "")},
          {"Vulkan", fmt::format("{}, loader {}", versionText(core.apiVersion), versionText(loader))},
          {"features in use", optionalFeatures(open, true)},
          {"not in use", optionalFeatures(open, false)},
          {"queue families", fmt::format("main {}, compute {}, transfer {}", family(open.mainQueue),
                                         family(open.computeQueue), family(open.transferQueue))},
          {"memory", describeHeaps(open.adapter.handle)},
          {"largest allocation", fmt::format("{} MiB", v11.maxMemoryAllocationSize >> 20U)},
          {"largest image", fmt::format("{} a side", open.capabilities.maxImageSide)},
          {"bindless images", std::to_string(v12.maxPerStageDescriptorUpdateAfterBindSampledImages)},
          {"workgroups",
           fmt::format("{} threads, {} KiB shared, subgroups of {}", core.limits.maxComputeWorkGroupInvocations,
                       core.limits.maxComputeSharedMemorySize >> 10U, v11.subgroupSize)},
          {"precision", fmt::format("{} subpixel bits, {} subtexel bits", core.limits.subPixelPrecisionBits,
                                    core.limits.subTexelPrecisionBits)},
          {"timestamps", fmt::format("{} bits of {} ns", open.adapter.timestampBits, core.limits.timestampPeriod)}};
}

}  // namespace kerare::gpu
