#include "headset.hpp"

#include <algorithm>
#include <chrono>
#include <numbers>
#include <stdexcept>
#include <string>
#include <thread>

namespace {

constexpr XrViewConfigurationType stereo = XR_VIEW_CONFIGURATION_TYPE_PRIMARY_STEREO;

/// Both APIs fail with a negative number.
void check(int result, const char* what) {
  if (result < 0) throw std::runtime_error(std::string("cannot ") + what + ": error " + std::to_string(result));
}

template <typename Function>
Function functionOf(XrInstance instance, const char* name) {
  PFN_xrVoidFunction function = nullptr;
  check(xrGetInstanceProcAddr(instance, name, &function), "find a function of OpenXR");
  return reinterpret_cast<Function>(function);
}

kerare::Eye eyeOf(const XrView& view) {
  constexpr double degrees = 180 / std::numbers::pi;
  const auto [turn, place] = view.pose;
  return {.position = {place.x, place.y, place.z},
          .rotation = {turn.x, turn.y, turn.z, turn.w},
          .left = view.fov.angleLeft * degrees,
          .right = view.fov.angleRight * degrees,
          .up = view.fov.angleUp * degrees,
          .down = view.fov.angleDown * degrees};
}

}  // namespace

Headset::Headset() {
  const char* extension = XR_KHR_VULKAN_ENABLE2_EXTENSION_NAME;
  const XrInstanceCreateInfo instance{.type = XR_TYPE_INSTANCE_CREATE_INFO,
                                      .applicationInfo = {"Kerare's example", 1, "Kerare", 1, XR_MAKE_VERSION(1, 0, 0)},
                                      .enabledExtensionCount = 1,
                                      .enabledExtensionNames = &extension};
  check(xrCreateInstance(&instance, &instance_), "start an OpenXR runtime");
  const XrSystemGetInfo system{.type = XR_TYPE_SYSTEM_GET_INFO, .formFactor = XR_FORM_FACTOR_HEAD_MOUNTED_DISPLAY};
  check(xrGetSystem(instance_, &system, &system_), "find a headset");
  openDevice();

  const XrGraphicsBindingVulkan2KHR binding{XR_TYPE_GRAPHICS_BINDING_VULKAN2_KHR,
                                            nullptr,
                                            vulkan.instance,
                                            vulkan.physicalDevice,
                                            vulkan.device,
                                            vulkan.queueFamily,
                                            0};
  const XrSessionCreateInfo session{.type = XR_TYPE_SESSION_CREATE_INFO, .next = &binding, .systemId = system_};
  check(xrCreateSession(instance_, &session, &session_), "make a session");
  const XrReferenceSpaceCreateInfo space{.type = XR_TYPE_REFERENCE_SPACE_CREATE_INFO,
                                         .referenceSpaceType = XR_REFERENCE_SPACE_TYPE_LOCAL,
                                         .poseInReferenceSpace = {.orientation = {0, 0, 0, 1}}};
  check(xrCreateReferenceSpace(session_, &space, &space_), "make a space");
  makeSwapchain();
}

Headset::~Headset() {
  vkDeviceWaitIdle(vulkan.device);
  for (const auto& targets : images_) {
    for (const kerare::VulkanTarget& target : targets) vkDestroyImageView(vulkan.device, target.color.view, nullptr);
  }
  xrDestroySwapchain(swapchain_);
  xrDestroySession(session_);
  vkDestroyDevice(vulkan.device, nullptr);
  vkDestroyInstance(vulkan.instance, nullptr);
  xrDestroyInstance(instance_);
}

/// The runtime chooses the device, and adds what it needs to what Kerare does.
void Headset::openDevice() {
  XrGraphicsRequirementsVulkan2KHR needs{XR_TYPE_GRAPHICS_REQUIREMENTS_VULKAN2_KHR};
  check(functionOf<PFN_xrGetVulkanGraphicsRequirements2KHR>(instance_, "xrGetVulkanGraphicsRequirements2KHR")(
            instance_, system_, &needs),
        "ask what the headset needs");

  VkResult result = VK_SUCCESS;
  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
  const VkInstanceCreateInfo instance{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                      .pApplicationInfo = &application};
  const XrVulkanInstanceCreateInfoKHR ofInstance{
      XR_TYPE_VULKAN_INSTANCE_CREATE_INFO_KHR, nullptr, system_, 0, vkGetInstanceProcAddr, &instance};
  check(functionOf<PFN_xrCreateVulkanInstanceKHR>(instance_, "xrCreateVulkanInstanceKHR")(instance_, &ofInstance,
                                                                                          &vulkan.instance, &result),
        "start Vulkan");
  check(result, "start Vulkan");

  const XrVulkanGraphicsDeviceGetInfoKHR which{XR_TYPE_VULKAN_GRAPHICS_DEVICE_GET_INFO_KHR, nullptr, system_,
                                               vulkan.instance};
  check(functionOf<PFN_xrGetVulkanGraphicsDevice2KHR>(instance_, "xrGetVulkanGraphicsDevice2KHR")(
            instance_, &which, &vulkan.physicalDevice),
        "find the headset's device");
  features = kerare::vulkanFeatures(vulkan.physicalDevice);
  std::uint32_t count = 0;
  vkGetPhysicalDeviceQueueFamilyProperties(vulkan.physicalDevice, &count, nullptr);
  std::vector<VkQueueFamilyProperties> families(count);
  vkGetPhysicalDeviceQueueFamilyProperties(vulkan.physicalDevice, &count, families.data());
  constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
  while ((families.at(vulkan.queueFamily).queueFlags & needed) != needed) ++vulkan.queueFamily;

  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, vulkan.queueFamily, 1, &priority};
  VkDeviceCreateInfo device{
      .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .queueCreateInfoCount = 1, .pQueueCreateInfos = &queue};
  features.addTo(device);
  const XrVulkanDeviceCreateInfoKHR ofDevice{XR_TYPE_VULKAN_DEVICE_CREATE_INFO_KHR,
                                             nullptr,
                                             system_,
                                             0,
                                             vkGetInstanceProcAddr,
                                             vulkan.physicalDevice,
                                             &device};
  check(functionOf<PFN_xrCreateVulkanDeviceKHR>(instance_, "xrCreateVulkanDeviceKHR")(instance_, &ofDevice,
                                                                                      &vulkan.device, &result),
        "open the device");
  check(result, "open the device");
  vkGetDeviceQueue(vulkan.device, vulkan.queueFamily, 0, &vulkan.queue);
}

void Headset::makeSwapchain() {
  std::uint32_t count = 0;
  std::array<XrViewConfigurationView, 2> views{{{XR_TYPE_VIEW_CONFIGURATION_VIEW}, {XR_TYPE_VIEW_CONFIGURATION_VIEW}}};
  check(xrEnumerateViewConfigurationViews(instance_, system_, stereo, 2, &count, views.data()),
        "ask for the eyes' size");
  const VkExtent2D size{views[0].recommendedImageRectWidth, views[0].recommendedImageRectHeight};

  // A runtime takes any other format for linear light.
  constexpr std::array<std::int64_t, 2> srgb{VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_SRGB};
  check(xrEnumerateSwapchainFormats(session_, 0, &count, nullptr), "list the formats");
  std::vector<std::int64_t> formats(count);
  check(xrEnumerateSwapchainFormats(session_, count, &count, formats.data()), "list the formats");
  const auto found = std::ranges::find_first_of(formats, srgb);
  if (found == formats.end()) throw std::runtime_error("the headset takes no sRGB format");
  const auto format = static_cast<VkFormat>(*found);

  const XrSwapchainCreateInfo info{.type = XR_TYPE_SWAPCHAIN_CREATE_INFO,
                                   .usageFlags = XR_SWAPCHAIN_USAGE_COLOR_ATTACHMENT_BIT,
                                   .format = format,
                                   .sampleCount = 1,
                                   .width = size.width,
                                   .height = size.height,
                                   .faceCount = 1,
                                   .arraySize = 2,
                                   .mipCount = 1};
  check(xrCreateSwapchain(session_, &info, &swapchain_), "make a swapchain");
  check(xrEnumerateSwapchainImages(swapchain_, 0, &count, nullptr), "list its images");
  std::vector<XrSwapchainImageVulkan2KHR> images(count, {XR_TYPE_SWAPCHAIN_IMAGE_VULKAN2_KHR});
  check(xrEnumerateSwapchainImages(swapchain_, count, &count,
                                   reinterpret_cast<XrSwapchainImageBaseHeader*>(images.data())),
        "list its images");
  for (const XrSwapchainImageVulkan2KHR& image : images) {
    auto& targets = images_.emplace_back();
    for (std::uint32_t eye = 0; eye < 2; ++eye) {
      kerare::VulkanImage& color = targets.at(eye).color;
      color = {.image = image.image,
               .format = format,
               .layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
               .extent = size,
               .layer = eye};
      const VkImageViewCreateInfo view{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                       .image = image.image,
                                       .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                       .format = format,
                                       .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, eye, 1}};
      check(vkCreateImageView(vulkan.device, &view, nullptr, &color.view), "make a view");
    }
  }
}

/// False once the session is over.
bool Headset::followEvents() {
  for (XrEventDataBuffer event{XR_TYPE_EVENT_DATA_BUFFER}; xrPollEvent(instance_, &event) == XR_SUCCESS;
       event = {XR_TYPE_EVENT_DATA_BUFFER}) {
    if (event.type == XR_TYPE_EVENT_DATA_INSTANCE_LOSS_PENDING) return false;
    if (event.type != XR_TYPE_EVENT_DATA_SESSION_STATE_CHANGED) continue;
    const XrSessionState state = reinterpret_cast<const XrEventDataSessionStateChanged&>(event).state;
    if (state == XR_SESSION_STATE_EXITING || state == XR_SESSION_STATE_LOSS_PENDING) return false;
    if (state == XR_SESSION_STATE_READY) {
      const XrSessionBeginInfo begin{XR_TYPE_SESSION_BEGIN_INFO, nullptr, stereo};
      check(xrBeginSession(session_, &begin), "begin the session");
      running_ = true;
    } else if (state == XR_SESSION_STATE_STOPPING) {
      check(xrEndSession(session_), "end the session");
      running_ = false;
    }
  }
  return true;
}

void Headset::showFrame(const std::function<void(const Frame&)>& draw) {
  XrFrameState state{XR_TYPE_FRAME_STATE};
  check(xrWaitFrame(session_, nullptr, &state), "wait for a frame");
  check(xrBeginFrame(session_, nullptr), "begin a frame");
  if (firstTime_ == 0) firstTime_ = state.predictedDisplayTime;

  std::uint32_t count = 0;
  std::array<XrView, 2> views{{{XR_TYPE_VIEW}, {XR_TYPE_VIEW}}};
  XrViewState tracking{XR_TYPE_VIEW_STATE};
  const XrViewLocateInfo locate{XR_TYPE_VIEW_LOCATE_INFO, nullptr, stereo, state.predictedDisplayTime, space_};
  check(xrLocateViews(session_, &locate, &tracking, 2, &count, views.data()), "find the eyes");
  constexpr XrViewStateFlags valid = XR_VIEW_STATE_ORIENTATION_VALID_BIT | XR_VIEW_STATE_POSITION_VALID_BIT;
  const bool shown = state.shouldRender == XR_TRUE && (tracking.viewStateFlags & valid) == valid;

  if (shown) {
    std::uint32_t index = 0;
    const XrSwapchainImageWaitInfo wait{XR_TYPE_SWAPCHAIN_IMAGE_WAIT_INFO, nullptr, XR_INFINITE_DURATION};
    check(xrAcquireSwapchainImage(swapchain_, nullptr, &index), "get an image");
    check(xrWaitSwapchainImage(swapchain_, &wait), "wait for an image");
    // The runtime's own commands follow on the same queue, so there is no semaphore.
    draw({1e-9 * static_cast<double>(state.predictedDisplayTime - firstTime_),
          {eyeOf(views[0]), eyeOf(views[1])},
          images_.at(index)});
    check(xrReleaseSwapchainImage(swapchain_, nullptr), "hand an image back");
  }

  const VkExtent2D size = images_[0][0].color.extent;
  const XrRect2Di whole{.extent = {static_cast<std::int32_t>(size.width), static_cast<std::int32_t>(size.height)}};
  std::array<XrCompositionLayerProjectionView, 2> drawn{};
  for (std::uint32_t eye = 0; eye < 2; ++eye)
    drawn.at(eye) = {XR_TYPE_COMPOSITION_LAYER_PROJECTION_VIEW,
                     nullptr,
                     views.at(eye).pose,
                     views.at(eye).fov,
                     {swapchain_, whole, eye}};
  const XrCompositionLayerProjection layer{XR_TYPE_COMPOSITION_LAYER_PROJECTION, nullptr, 0, space_, 2, drawn.data()};
  const auto* layers = reinterpret_cast<const XrCompositionLayerBaseHeader*>(&layer);
  const XrFrameEndInfo end{XR_TYPE_FRAME_END_INFO,           nullptr,         state.predictedDisplayTime,
                           XR_ENVIRONMENT_BLEND_MODE_OPAQUE, shown ? 1U : 0U, &layers};
  check(xrEndFrame(session_, &end), "end a frame");
}

void Headset::run(const std::function<void(const Frame&)>& draw) {
  while (followEvents()) {
    if (running_) {
      showFrame(draw);
    } else {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }
}
