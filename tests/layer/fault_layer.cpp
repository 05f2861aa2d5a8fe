// A Vulkan layer that makes a device fail as `Faults` says, and counts its objects.

#include <vulkan/vk_layer.h>
#include <vulkan/vulkan.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <mutex>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "layer/faults.hpp"

#define LAYER_EXPORT extern "C" __attribute__((visibility("default")))

LAYER_EXPORT kerare::test::Faults* kerareFaults() {
  static kerare::test::Faults one;
  return &one;
}
LAYER_EXPORT PFN_vkVoidFunction kerareInstanceFunction(VkInstance instance, const char* name);
LAYER_EXPORT PFN_vkVoidFunction kerareDeviceFunction(VkDevice device, const char* name);

namespace kerare::test::layer {
namespace {

Faults& faults() { return *kerareFaults(); }

/// The next layer, for an instance or a device. Two of those may have different drivers.
struct Link {
  VkInstance instance = VK_NULL_HANDLE;
  PFN_vkGetInstanceProcAddr instanceFunction = nullptr;
  PFN_vkGetDeviceProcAddr deviceFunction = nullptr;
  /// As the loader first asked for them. Asked later, it answers with the topmost layer's.
  std::map<std::string, PFN_vkVoidFunction> functions;
  std::atomic<bool> lost = false;

  template <typename Function>
  Function find(const char* name) const {
    return reinterpret_cast<Function>(functions.at(name));
  }
};

/// A handle starts with the loader's table, which it shares with its instance or its device.
Link& below(void* handle) {
  static std::mutex inUse;
  static std::map<void*, Link> links;
  const std::lock_guard lock(inUse);
  return links[*static_cast<void**>(handle)];
}

using Replacements = std::map<std::string, PFN_vkVoidFunction>;

/// Has `Body` called in place of a function, with that function's name, the next layer's version and the arguments.
template <typename Result, typename... Arguments, typename Body>
void replace(Replacements& all, const char* name, Result (* /*type*/)(Arguments...), Body /*body*/) {
  using Function = Result (*)(Arguments...);
  static const char* const called = name;
  const Function ours = [](Arguments... arguments) -> Result {
    const Link& link = below(std::get<0>(std::tie(arguments...)));
    return Body()(called, link.find<Function>(called), arguments...);
  };
  all[name] = reinterpret_cast<PFN_vkVoidFunction>(ours);
}
#define REPLACE(function, ...) replace(all, #function, PFN_##function{}, __VA_ARGS__)

bool runsOut(const char* name) {
  if (++faults().fallibleCalls != faults().failAt) return false;
  faults().latestFault = name;
  return true;
}

void await(VkDevice device) { below(device).find<PFN_vkDeviceWaitIdle>("vkDeviceWaitIdle")(device); }
void await(VkQueue queue) { below(queue).find<PFN_vkQueueWaitIdle>("vkQueueWaitIdle")(queue); }

template <typename Handle>
bool isLost(const char* name, Handle handle) {
  if (++faults().queueCalls == faults().loseAt) {
    // A device that is lost touches no memory any more.
    await(handle);
    faults().latestFault = name;
    below(handle).lost = true;
  }
  return below(handle).lost;
}

template <typename Next, typename... Arguments>
VkResult attempt(const char* name, Next next, Arguments... arguments) {
  return runsOut(name) ? VK_ERROR_OUT_OF_DEVICE_MEMORY : next(arguments...);
}

template <typename Next, typename... Arguments>
VkResult create(const char* name, Next next, Arguments... arguments) {
  const VkResult result = attempt(name, next, arguments...);
  if (result == VK_SUCCESS) ++faults().liveObjects;
  return result;
}

template <typename Next, typename Owner, typename Handle>
void destroy(Next next, Owner owner, Handle handle, const VkAllocationCallbacks* allocator) {
  if (handle != VK_NULL_HANDLE) --faults().liveObjects;
  next(owner, handle, allocator);
}

#define FALLIBLE(function) REPLACE(function, [](auto... given) { return attempt(given...); })
#define CREATES(function) REPLACE(function, [](auto... given) { return create(given...); })
#define DESTROYS(function) REPLACE(function, [](const char*, auto... rest) { destroy(rest...); })
#define OBJECT(kind) CREATES(vkCreate##kind), DESTROYS(vkDestroy##kind)

void replaceObjects(Replacements& all) {
  OBJECT(Buffer), OBJECT(Image), OBJECT(ImageView), OBJECT(Sampler), OBJECT(Semaphore), OBJECT(Fence);
  OBJECT(QueryPool), OBJECT(DescriptorPool), OBJECT(DescriptorSetLayout), OBJECT(PipelineLayout);
  OBJECT(PipelineCache), OBJECT(SwapchainKHR), OBJECT(AccelerationStructureKHR);
  CREATES(vkCreateComputePipelines), CREATES(vkCreateGraphicsPipelines), DESTROYS(vkDestroyPipeline);
  DESTROYS(vkDestroyShaderModule), DESTROYS(vkDestroyCommandPool);
  FALLIBLE(vkAllocateCommandBuffers), FALLIBLE(vkAllocateDescriptorSets), FALLIBLE(vkMapMemory);
  FALLIBLE(vkBindBufferMemory), FALLIBLE(vkBindImageMemory), FALLIBLE(vkResetCommandPool);
  FALLIBLE(vkBeginCommandBuffer), FALLIBLE(vkEndCommandBuffer);
  REPLACE(vkCreateCommandPool, [](const char* name, auto next, VkDevice device, const auto* info, auto... rest) {
    VkCommandPoolCreateInfo real = *info;
    if (faults().extraQueues) real.queueFamilyIndex = 0;
    return create(name, next, device, &real, rest...);
  });
  REPLACE(vkCreateShaderModule, [](const char* name, auto next, VkDevice device, const auto* info, auto... rest) {
    constexpr std::uint32_t subtract = 5U << 16U | 131U;
    std::vector code(info->pCode, info->pCode + info->codeSize / 4);
    const bool breaks = fingerprintOf(code) == faults().breakShader;
    for (std::size_t at = 5; breaks && at < code.size(); at += code[at] >> 16U) {
      if (code[at] == spirvMultiply) code[at] = subtract;
    }
    VkShaderModuleCreateInfo changed = *info;
    changed.pCode = code.data();
    return create(name, next, device, &changed, rest...);
  });
  REPLACE(vkDestroyDevice, [](const char*, auto next, auto... arguments) {
    --faults().liveObjects;
    next(arguments...);
  });
}

template <typename Struct>
Struct* findInChain(const void* chain, VkStructureType type) {
  auto* link = static_cast<VkBaseOutStructure*>(const_cast<void*>(chain));
  while (link != nullptr && link->sType != type) link = link->pNext;
  return reinterpret_cast<Struct*>(link);
}

std::mutex sizesInUse;
std::map<VkDeviceMemory, VkDeviceSize> sizes;

void replaceMemory(Replacements& all) {
  REPLACE(vkAllocateMemory, [](const char* name, auto next, VkDevice device, const auto* info, auto host, auto* made) {
    const VkResult result = create(name, next, device, info, host, made);
    const std::lock_guard lock(sizesInUse);
    if (result == VK_SUCCESS) faults().liveBytes += sizes[*made] = info->allocationSize;
    if (findInChain<VkImportMemoryHostPointerInfoEXT>(info->pNext,
                                                      VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT) != nullptr)
      ++faults().hostImports;
    faults().peakBytes = std::max(faults().peakBytes.load(), faults().liveBytes.load());
    return result;
  });
  REPLACE(vkFreeMemory, [](const char*, auto next, VkDevice device, VkDeviceMemory memory, auto host) {
    const std::lock_guard lock(sizesInUse);
    faults().liveBytes -= std::exchange(sizes[memory], 0);
    destroy(next, device, memory, host);
  });
  REPLACE(vkGetPhysicalDeviceMemoryProperties2, [](const char*, auto next, VkPhysicalDevice device, auto* properties) {
    next(device, properties);
    auto* told = findInChain<VkPhysicalDeviceMemoryBudgetPropertiesEXT>(
        properties->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT);
    if (told == nullptr || faults().budget == 0) return;
    std::fill_n(&told->heapBudget[0], properties->memoryProperties.memoryHeapCount, faults().budget.load());
    std::fill_n(&told->heapUsage[0], properties->memoryProperties.memoryHeapCount, faults().liveBytes.load());
  });
}

void countCommands(Replacements& all) {
  REPLACE(vkCmdDispatch, [](const char*, auto next, auto... arguments) {
    ++faults().dispatches;
    next(arguments...);
  });
  REPLACE(vkCmdPipelineBarrier2, [](const char*, auto next, auto... arguments) {
    ++faults().barriers;
    next(arguments...);
  });
}

/// Has a handle of its own, so that the layers above take it for another queue.
struct ExtraQueue {
  void* forTheLoader = nullptr;
  VkQueue real = VK_NULL_HANDLE;
};
std::array<ExtraQueue, 2> extraQueues;

std::size_t familyOf(VkQueue queue) {
  for (std::size_t i = 0; i < extraQueues.size(); ++i) {
    if (queue == reinterpret_cast<VkQueue>(&extraQueues[i])) return i + 1;
  }
  return 0;
}

VkQueue realQueue(VkQueue queue) { return familyOf(queue) > 0 ? extraQueues[familyOf(queue) - 1].real : queue; }

VkQueueFamilyProperties& basicsOf(VkQueueFamilyProperties& family) { return family; }
VkQueueFamilyProperties& basicsOf(VkQueueFamilyProperties2& family) { return family.queueFamilyProperties; }

template <typename Next, typename Family>
void listFamilies(Next next, VkPhysicalDevice device, std::uint32_t* count, Family* families) {
  const std::uint32_t room = *count;
  next(device, count, families);
  if (!faults().extraQueues) return;
  *count = families == nullptr ? 3 : std::min(room, 3U);
  for (std::uint32_t i = 1; families != nullptr && i < *count; ++i) {
    basicsOf(families[i]) = basicsOf(families[0]);
    basicsOf(families[i]).queueFlags = i == 1 ? VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT : VK_QUEUE_TRANSFER_BIT;
  }
}

template <typename Next, typename... Arguments>
VkResult submit(const char* name, Next next, VkQueue queue, Arguments... arguments) {
  ++faults().submissions[familyOf(queue)];
  return isLost(name, realQueue(queue)) ? VK_ERROR_DEVICE_LOST : attempt(name, next, realQueue(queue), arguments...);
}

template <typename Next, typename Handle, typename... Arguments>
VkResult unlessLost(const char* name, Next next, Handle handle, Arguments... arguments) {
  return isLost(name, handle) ? VK_ERROR_DEVICE_LOST : next(handle, arguments...);
}

bool takeOne(std::atomic<long>& count) { return count.exchange(std::max(count - 1, 0L)) > 0; }

#define FAMILIES(function) REPLACE(function, [](const char*, auto... rest) { listFamilies(rest...); })
#define SUBMITS(function) REPLACE(function, [](auto... given) { return submit(given...); })
#define WAITS(function) REPLACE(function, [](auto... given) { return unlessLost(given...); })

void replaceQueues(Replacements& all) {
  FAMILIES(vkGetPhysicalDeviceQueueFamilyProperties), FAMILIES(vkGetPhysicalDeviceQueueFamilyProperties2);
  SUBMITS(vkQueueSubmit), SUBMITS(vkQueueSubmit2);
  WAITS(vkWaitSemaphores), WAITS(vkGetSemaphoreCounterValue), WAITS(vkWaitForFences), WAITS(vkDeviceWaitIdle);
  WAITS(vkGetQueryPoolResults);
  REPLACE(vkQueueWaitIdle,
          [](const char* name, auto next, VkQueue queue) { return unlessLost(name, next, realQueue(queue)); });
  REPLACE(vkGetDeviceQueue,
          [](const char*, auto next, VkDevice device, std::uint32_t family, std::uint32_t index, VkQueue* queue) {
            const bool extra = faults().extraQueues && family > 0;
            next(device, extra ? 0 : family, index, queue);
            if (!extra) return;
            extraQueues.at(family - 1) = {*reinterpret_cast<void**>(device), *queue};
            *queue = reinterpret_cast<VkQueue>(&extraQueues[family - 1]);
          });
  REPLACE(vkAcquireNextImageKHR, [](auto... arguments) {
    return takeOne(faults().staleAcquisitions) ? VK_ERROR_OUT_OF_DATE_KHR : unlessLost(arguments...);
  });
  // A presentation that is refused so still waits for its semaphores.
  REPLACE(vkQueuePresentKHR, [](auto... arguments) {
    const VkResult result = unlessLost(arguments...);
    return takeOne(faults().stalePresentations) ? VK_ERROR_OUT_OF_DATE_KHR : result;
  });
}

/// Takes this layer's link off the loader's chain.
template <typename Chain>
auto takeLink(const void* next, VkStructureType type) {
  auto* chain = findInChain<Chain>(next, type);
  while (chain->function != VK_LAYER_LINK_INFO) chain = findInChain<Chain>(chain->pNext, type);
  return *std::exchange(chain->u.pLayerInfo, chain->u.pLayerInfo->pNext);
}

VkResult createInstance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* host, VkInstance* made) {
  if (const char* wanted = std::getenv("KERARE_TEST_FAULTS")) {
    std::istringstream numbers(wanted);
    for (std::atomic<long>* fault : {&faults().failAt, &faults().loseAt, &faults().breakShader}) {
      if (long number = 0; numbers >> number) *fault = number;
    }
  }
  const auto next = takeLink<VkLayerInstanceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
                        .pfnNextGetInstanceProcAddr;
  const VkResult result =
      reinterpret_cast<PFN_vkCreateInstance>(next(VK_NULL_HANDLE, "vkCreateInstance"))(info, host, made);
  if (result != VK_SUCCESS) return result;
  Link& link = below(*made);
  link.instance = *made;
  link.functions.clear();
  link.instanceFunction = next;
  return result;
}

VkResult createDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo* info, const VkAllocationCallbacks* host,
                      VkDevice* made) {
  const auto next = takeLink<VkLayerDeviceCreateInfo>(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
  VkDeviceCreateInfo real = *info;
  if (faults().extraQueues) real.queueCreateInfoCount = 1;
  const auto theirs =
      reinterpret_cast<PFN_vkCreateDevice>(next.pfnNextGetInstanceProcAddr(below(physical).instance, "vkCreateDevice"));
  const VkResult result = create("vkCreateDevice", theirs, physical, &real, host, made);
  if (result != VK_SUCCESS) return result;
  Link& link = below(*made);
  link.functions.clear();
  link.deviceFunction = next.pfnNextGetDeviceProcAddr;
  link.lost = false;
  return result;
}

PFN_vkVoidFunction oursOr(Link& link, const std::string& name, PFN_vkVoidFunction theirs) {
  static const Replacements all = [] {
    Replacements made;
    replaceObjects(made);
    replaceMemory(made);
    countCommands(made);
    replaceQueues(made);
    return made;
  }();
  const auto found = all.find(name);
  if (theirs == nullptr || found == all.end()) return theirs;
  link.functions.emplace(name, theirs);
  return found->second;
}

}  // namespace
}  // namespace kerare::test::layer

PFN_vkVoidFunction kerareDeviceFunction(VkDevice device, const char* name) {
  namespace layer = kerare::test::layer;
  if (std::string(name) == "vkGetDeviceProcAddr") return reinterpret_cast<PFN_vkVoidFunction>(kerareDeviceFunction);
  layer::Link& link = layer::below(device);
  return layer::oursOr(link, name, link.deviceFunction(device, name));
}

PFN_vkVoidFunction kerareInstanceFunction(VkInstance instance, const char* name) {
  namespace layer = kerare::test::layer;
  const std::string wanted = name;
  if (wanted == "vkGetInstanceProcAddr") return reinterpret_cast<PFN_vkVoidFunction>(kerareInstanceFunction);
  if (wanted == "vkCreateInstance") return reinterpret_cast<PFN_vkVoidFunction>(layer::createInstance);
  if (wanted == "vkCreateDevice") return reinterpret_cast<PFN_vkVoidFunction>(layer::createDevice);
  if (instance == VK_NULL_HANDLE) return nullptr;
  layer::Link& link = layer::below(instance);
  const PFN_vkVoidFunction theirs = link.instanceFunction(instance, name);
  return wanted.starts_with("vkGetPhysicalDevice") ? layer::oursOr(link, wanted, theirs) : theirs;
}
