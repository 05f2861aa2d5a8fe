// An OpenXR runtime for one headset that is not there. Its eyes are turned outwards and see asymmetrically, and its
// head moves. For each eye of each frame it prints the ray to the middle of all that is red, and after a few it ends
// the session.

#include <vulkan/vulkan.h>

#define XR_USE_GRAPHICS_API_VULKAN
#define XR_NO_PROTOTYPES
#include <openxr/openxr.h>
#include <openxr/openxr_platform.h>

#include <array>
#include <cstdio>
#include <cstring>
#include <deque>
#include <glm/gtc/quaternion.hpp>
#include <map>
#include <string>
#include <vector>

namespace {

constexpr std::uint32_t eyeWidth = 216, eyeHeight = 240, imageCount = 3;
constexpr VkFormat eyeFormat = VK_FORMAT_B8G8R8A8_SRGB;
constexpr XrTime lastFrame = 5, framePeriod = 11'111'111;

/// What an application must call next.
enum class Next { Requirements, Session, BeginSession, WaitFrame, BeginFrame, Acquire, WaitImage, Release, EndFrame };

struct Runtime {
  Next next = Next::Requirements;
  std::deque<XrSessionState> events;
  XrGraphicsBindingVulkan2KHR vulkan{};
  VkQueue queue = VK_NULL_HANDLE;
  VkCommandPool pool = VK_NULL_HANDLE;
  std::array<VkImage, imageCount> images{};
  VkBuffer pixels = VK_NULL_HANDLE;
  std::vector<VkDeviceMemory> memory;  // the last is that of the pixels
  std::uint32_t acquired = 0;
  XrTime frame = 0;
} state;

XrResult step(Next due, Next then) {
  if (state.next != due) return XR_ERROR_CALL_ORDER_INVALID;
  state.next = then;
  return XR_SUCCESS;
}

template <typename Handle>
XrResult give(Handle* handle) {
  *handle = reinterpret_cast<Handle>(&state);
  return XR_SUCCESS;
}

/// OpenXR's idiom of two calls.
template <typename Fill>
XrResult list(std::uint32_t size, std::uint32_t capacity, std::uint32_t* count, const Fill& fill) {
  *count = size;
  if (capacity > 0 && capacity < size) return XR_ERROR_SIZE_INSUFFICIENT;
  for (std::uint32_t i = 0; i < size && capacity > 0; ++i) fill(i);
  return XR_SUCCESS;
}

VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags) {
  VkPhysicalDeviceMemoryProperties kinds{};
  vkGetPhysicalDeviceMemoryProperties(state.vulkan.physicalDevice, &kinds);
  VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size};
  while ((needs.memoryTypeBits >> info.memoryTypeIndex & 1U) == 0 ||
         (kinds.memoryTypes[info.memoryTypeIndex].propertyFlags & flags) != flags)
    ++info.memoryTypeIndex;
  vkAllocateMemory(state.vulkan.device, &info, nullptr, &state.memory.emplace_back());
  return state.memory.back();
}

XrResult createSession(XrInstance, const XrSessionCreateInfo* info, XrSession* session) {
  state.vulkan = *static_cast<const XrGraphicsBindingVulkan2KHR*>(info->next);
  vkGetDeviceQueue(state.vulkan.device, state.vulkan.queueFamilyIndex, state.vulkan.queueIndex, &state.queue);
  state.events = {XR_SESSION_STATE_IDLE, XR_SESSION_STATE_READY};
  give(session);
  return step(Next::Session, Next::BeginSession);
}

XrResult createSwapchain(XrSession, const XrSwapchainCreateInfo* info, XrSwapchain* swapchain) {
  if (info->format != eyeFormat) return XR_ERROR_SWAPCHAIN_FORMAT_UNSUPPORTED;
  if (info->width != eyeWidth || info->height != eyeHeight || info->arraySize != 2) return XR_ERROR_FEATURE_UNSUPPORTED;
  VkDevice device = state.vulkan.device;
  const VkImageCreateInfo image{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                .imageType = VK_IMAGE_TYPE_2D,
                                .format = eyeFormat,
                                .extent = {eyeWidth, eyeHeight, 1},
                                .mipLevels = 1,
                                .arrayLayers = 2,
                                .samples = VK_SAMPLE_COUNT_1_BIT,
                                .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
  VkMemoryRequirements needs{};
  for (VkImage& made : state.images) {
    vkCreateImage(device, &image, nullptr, &made);
    vkGetImageMemoryRequirements(device, made, &needs);
    vkBindImageMemory(device, made, allocate(needs, 0), 0);
  }
  const VkBufferCreateInfo buffer{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                  .size = VkDeviceSize{8} * eyeWidth * eyeHeight,
                                  .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
  vkCreateBuffer(device, &buffer, nullptr, &state.pixels);
  vkGetBufferMemoryRequirements(device, state.pixels, &needs);
  vkBindBufferMemory(device, state.pixels, allocate(needs, VK_MEMORY_PROPERTY_HOST_COHERENT_BIT), 0);
  const VkCommandPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                     .queueFamilyIndex = state.vulkan.queueFamilyIndex};
  vkCreateCommandPool(device, &pool, nullptr, &state.pool);
  return give(swapchain);
}

XrResult destroySwapchain(XrSwapchain) {
  VkDevice device = state.vulkan.device;
  vkDestroyCommandPool(device, state.pool, nullptr);
  vkDestroyBuffer(device, state.pixels, nullptr);
  for (VkImage image : state.images) vkDestroyImage(device, image, nullptr);
  for (VkDeviceMemory memory : state.memory) vkFreeMemory(device, memory, nullptr);
  return XR_SUCCESS;
}

/// Both layers must be as the specification has a released image: ready to be drawn into.
void copyBothEyes() {
  const VkCommandBufferAllocateInfo info{
      .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = state.pool, .commandBufferCount = 1};
  VkCommandBuffer commands = VK_NULL_HANDLE;
  vkAllocateCommandBuffers(state.vulkan.device, &info, &commands);
  const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
  vkBeginCommandBuffer(commands, &begin);
  VkImage image = state.images.at(state.acquired);
  const auto changeLayout = [&](VkImageLayout from, VkImageLayout to) {
    const VkImageMemoryBarrier barrier{VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                       nullptr,
                                       VK_ACCESS_MEMORY_WRITE_BIT,
                                       VK_ACCESS_MEMORY_READ_BIT,
                                       from,
                                       to,
                                       VK_QUEUE_FAMILY_IGNORED,
                                       VK_QUEUE_FAMILY_IGNORED,
                                       image,
                                       {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 2}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
                         nullptr, 0, nullptr, 1, &barrier);
  };
  changeLayout(VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
  const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 2},
                                 .imageExtent = {eyeWidth, eyeHeight, 1}};
  vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, state.pixels, 1, &region);
  changeLayout(VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
  vkEndCommandBuffer(commands);
  const VkSubmitInfo submit{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
  vkQueueSubmit(state.queue, 1, &submit, VK_NULL_HANDLE);
  vkQueueWaitIdle(state.queue);
}

XrView viewOf(std::uint32_t eye) {
  const float side = eye == 0 ? -1 : 1;
  const auto moment = static_cast<float>(state.frame);
  const glm::quat head(glm::vec3(-0.05F, 0.02F * moment - 0.4F, 0.2F));
  const glm::quat turn = head * glm::quat(glm::vec3(0, -0.12F * side, 0));
  const glm::vec3 place = glm::vec3(0.01F * moment, -0.05F, 0.1F) + head * glm::vec3(0.032F * side, 0, 0);
  return {XR_TYPE_VIEW,
          nullptr,
          {{turn.x, turn.y, turn.z, turn.w}, {place.x, place.y, place.z}},
          eye == 0 ? XrFovf{-0.9F, 0.7F, 0.75F, -0.95F} : XrFovf{-0.7F, 0.9F, 0.75F, -0.95F}};
}

void printRayToRed(const XrCompositionLayerProjectionView& view, const std::uint8_t* layers) {
  const std::uint8_t* bgra = layers + std::size_t{4} * eyeWidth * eyeHeight * view.subImage.imageArrayIndex;
  glm::vec3 sum(0);
  for (std::uint32_t y = 0; y < eyeHeight; ++y) {
    for (std::uint32_t x = 0; x < eyeWidth; ++x, bgra += 4) {
      if (bgra[2] > bgra[1] + 50) sum += glm::vec3(glm::vec2(x, y) + 0.5F, 1);
    }
  }
  const glm::vec2 onPlane = glm::mix(glm::tan(glm::vec2(view.fov.angleLeft, view.fov.angleUp)),
                                     glm::tan(glm::vec2(view.fov.angleRight, view.fov.angleDown)),
                                     glm::vec2(sum) / sum.z / glm::vec2(eyeWidth, eyeHeight));
  const auto [turn, place] = view.pose;
  const glm::vec3 ray = glm::quat(turn.w, turn.x, turn.y, turn.z) * glm::normalize(glm::vec3(onPlane, -1));
  std::printf("%f %f %f %f %f %f\n", double{place.x}, double{place.y}, double{place.z}, double{ray.x}, double{ray.y},
              double{ray.z});
}

XrResult endFrame(XrSession, const XrFrameEndInfo* info) {
  if (info->displayTime != state.frame * framePeriod) return XR_ERROR_TIME_INVALID;
  if (state.frame == lastFrame) state.events = {XR_SESSION_STATE_STOPPING};
  if (info->layerCount == 0) return step(Next::Acquire, Next::WaitFrame);
  const auto& layer = *reinterpret_cast<const XrCompositionLayerProjection*>(info->layers[0]);
  if (layer.type != XR_TYPE_COMPOSITION_LAYER_PROJECTION || layer.viewCount != 2) return XR_ERROR_LAYER_INVALID;
  copyBothEyes();
  void* mapped = nullptr;
  vkMapMemory(state.vulkan.device, state.memory.back(), 0, VK_WHOLE_SIZE, 0, &mapped);
  for (std::uint32_t eye = 0; eye < 2; ++eye) printRayToRed(layer.views[eye], static_cast<const std::uint8_t*>(mapped));
  vkUnmapMemory(state.vulkan.device, state.memory.back());
  return step(Next::EndFrame, Next::WaitFrame);
}

XrResult pollEvent(XrInstance, XrEventDataBuffer* event) {
  if (state.events.empty()) return XR_EVENT_UNAVAILABLE;
  XrEventDataSessionStateChanged changed{.type = XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED,
                                         .state = state.events.front()};
  give(&changed.session);
  std::memcpy(event, &changed, sizeof changed);
  state.events.pop_front();
  return XR_SUCCESS;
}

using Functions = std::map<std::string, PFN_xrVoidFunction>;

// Its type is checked against the specification's.
#define OFFER(name, ...) {#name, reinterpret_cast<PFN_xrVoidFunction>(static_cast<PFN_##name>(__VA_ARGS__))}

Functions functionsOfInstance() {
  return {OFFER(xrEnumerateInstanceExtensionProperties,
                [](const char*, std::uint32_t capacity, std::uint32_t* count, XrExtensionProperties* all) {
                  return list(1, capacity, count, [&](std::uint32_t) {
                    all[0] = {all[0].type, all[0].next, XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME, 2};
                  });
                }),
          OFFER(xrCreateInstance, [](const XrInstanceCreateInfo*, XrInstance* instance) { return give(instance); }),
          OFFER(xrDestroyInstance, [](XrInstance) { return XR_SUCCESS; }),
          OFFER(xrPollEvent, pollEvent),
          OFFER(xrGetSystem,
                [](XrInstance, const XrSystemGetInfo*, XrSystemId* system) {
                  *system = 1;
                  return XR_SUCCESS;
                }),
          OFFER(xrEnumerateViewConfigurationViews,
                [](XrInstance, XrSystemId, XrViewConfigurationType, std::uint32_t capacity, std::uint32_t* count,
                   XrViewConfigurationView* views) {
                  return list(2, capacity, count, [&](std::uint32_t i) {
                    views[i] = {views[i].type, nullptr, eyeWidth, eyeWidth, eyeHeight, eyeHeight, 1, 1};
                  });
                }),
          OFFER(xrGetVulkanGraphicsRequirements2KHR,
                [](XrInstance, XrSystemId, XrGraphicsRequirementsVulkan2KHR* needs) {
                  needs->minApiVersionSupported = XR_MAKE_VERSION(1, 0, 0);
                  needs->maxApiVersionSupported = XR_MAKE_VERSION(1, 3, 0);
                  return step(Next::Requirements, Next::Session);
                }),
          OFFER(xrCreateVulkanInstanceKHR,
                [](XrInstance, const XrVulkanInstanceCreateInfoKHR* info, VkInstance* instance, VkResult* result) {
                  *result = vkCreateInstance(info->vulkanCreateInfo, info->vulkanAllocator, instance);
                  return XR_SUCCESS;
                }),
          OFFER(xrGetVulkanGraphicsDevice2KHR,
                [](XrInstance, const XrVulkanGraphicsDeviceGetInfoKHR* info, VkPhysicalDevice* device) {
                  std::uint32_t count = 1;
                  return vkEnumeratePhysicalDevices(info->vulkanInstance, &count, device) < 0 || count == 0
                             ? XR_ERROR_RUNTIME_FAILURE
                             : XR_SUCCESS;
                }),
          OFFER(xrCreateVulkanDeviceKHR, [](XrInstance, const XrVulkanDeviceCreateInfoKHR* info, VkDevice* device,
                                            VkResult* result) {
            *result = vkCreateDevice(info->vulkanPhysicalDevice, info->vulkanCreateInfo, info->vulkanAllocator, device);
            return XR_SUCCESS;
          })};
}

Functions functionsOfSession() {
  return {OFFER(xrCreateSession, createSession),
          OFFER(xrDestroySession, [](XrSession) { return XR_SUCCESS; }),
          OFFER(xrCreateReferenceSpace,
                [](XrSession, const XrReferenceSpaceCreateInfo*, XrSpace* space) { return give(space); }),
          OFFER(xrBeginSession,
                [](XrSession, const XrSessionBeginInfo*) {
                  state.events = {XR_SESSION_STATE_SYNCHRONIZED, XR_SESSION_STATE_VISIBLE, XR_SESSION_STATE_FOCUSED};
                  return step(Next::BeginSession, Next::WaitFrame);
                }),
          OFFER(xrEndSession,
                [](XrSession) {
                  state.events = {XR_SESSION_STATE_IDLE, XR_SESSION_STATE_EXITING};
                  return step(Next::WaitFrame, Next::BeginSession);
                }),
          OFFER(xrWaitFrame,
                [](XrSession, const XrFrameWaitInfo*, XrFrameState* frame) {
                  ++state.frame;
                  *frame = {frame->type, nullptr, state.frame * framePeriod, framePeriod, state.frame > 1 ? 1U : 0U};
                  return step(Next::WaitFrame, Next::BeginFrame);
                }),
          OFFER(xrBeginFrame, [](XrSession, const XrFrameBeginInfo*) { return step(Next::BeginFrame, Next::Acquire); }),
          OFFER(xrLocateViews,
                [](XrSession, const XrViewLocateInfo*, XrViewState* tracking, std::uint32_t capacity,
                   std::uint32_t* count, XrView* views) {
                  tracking->viewStateFlags = XR_VIEW_STATE_ORIENTATION_VALID_BIT | XR_VIEW_STATE_POSITION_VALID_BIT;
                  return list(2, capacity, count, [&](std::uint32_t eye) { views[eye] = viewOf(eye); });
                }),
          OFFER(xrEndFrame, endFrame)};
}

Functions functionsOfSwapchain() {
  return {OFFER(xrEnumerateSwapchainFormats,
                [](XrSession, std::uint32_t capacity, std::uint32_t* count, std::int64_t* formats) {
                  return list(2, capacity, count, [&](std::uint32_t i) {
                    formats[i] = i == 0 ? VK_FORMAT_R16G16B16A16_SFLOAT : eyeFormat;
                  });
                }),
          OFFER(xrCreateSwapchain, createSwapchain),
          OFFER(xrDestroySwapchain, destroySwapchain),
          OFFER(xrEnumerateSwapchainImages,
                [](XrSwapchain, std::uint32_t capacity, std::uint32_t* count, XrSwapchainImageBaseHeader* images) {
                  return list(imageCount, capacity, count, [&](std::uint32_t i) {
                    reinterpret_cast<XrSwapchainImageVulkan2KHR*>(images)[i].image = state.images.at(i);
                  });
                }),
          OFFER(xrAcquireSwapchainImage,
                [](XrSwapchain, const XrSwapchainImageAcquireInfo*, std::uint32_t* index) {
                  *index = state.acquired = (state.acquired + 1) % imageCount;
                  return step(Next::Acquire, Next::WaitImage);
                }),
          OFFER(xrWaitSwapchainImage,
                [](XrSwapchain, const XrSwapchainImageWaitInfo*) { return step(Next::WaitImage, Next::Release); }),
          OFFER(xrReleaseSwapchainImage,
                [](XrSwapchain, const XrSwapchainImageReleaseInfo*) { return step(Next::Release, Next::EndFrame); })};
}

XrResult findFunction(XrInstance, const char* name, PFN_xrVoidFunction* function) {
  static const std::array groups{functionsOfInstance(), functionsOfSession(), functionsOfSwapchain(),
                                 Functions{OFFER(xrGetInstanceProcAddr, findFunction)}};
  *function = nullptr;
  for (const Functions& group : groups) {
    if (group.contains(name)) *function = group.at(name);
  }
  return *function != nullptr ? XR_SUCCESS : XR_ERROR_FUNCTION_UNSUPPORTED;
}

}  // namespace

/// The loader's `XrNegotiateRuntimeRequest`, which the headers of version 1.0.20 leave out.
struct RuntimeRequest {
  int type;
  std::uint32_t version;
  std::size_t size;
  std::uint32_t interfaceVersion;
  XrVersion apiVersion;
  PFN_xrGetInstanceProcAddr findFunction;
};

extern "C" __attribute__((visibility("default"))) XrResult xrNegotiateLoaderRuntimeInterface(const void* /*loader*/,
                                                                                             RuntimeRequest* request) {
  request->interfaceVersion = 1;
  request->apiVersion = XR_MAKE_VERSION(1, 0, 0);
  request->findFunction = findFunction;
  return XR_SUCCESS;
}
