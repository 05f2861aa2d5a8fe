#include "engine.hpp"

#include <algorithm>
#include <bit>
#include <kerare/error.hpp>
#include <stdexcept>
#include <string>

namespace guest {
namespace {

template <typename Item, typename Query, typename... Arguments>
std::vector<Item> listOf(Query query, Arguments... arguments) {
  std::uint32_t count = 0;
  query(arguments..., &count, nullptr);
  std::vector<Item> items(count);
  query(arguments..., &count, items.data());
  return items;
}

/// The first device that Kerare runs on, and that can show the window.
void chooseDevice(kerare::VulkanDevice& vulkan, kerare::VulkanFeatures& features) {
  std::string reasons;
  for (VkPhysicalDevice device : listOf<VkPhysicalDevice>(vkEnumeratePhysicalDevices, vulkan.instance)) {
    try {
      features = kerare::vulkanFeatures(device);
    } catch (const kerare::Error& error) {
      reasons += std::string("; ") + error.what();
      continue;
    }
    vulkan.physicalDevice = device;
    vulkan.queueFamily = 0;
    for (const auto& family : listOf<VkQueueFamilyProperties>(vkGetPhysicalDeviceQueueFamilyProperties, device)) {
      constexpr VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
      const bool presents = glfwGetPhysicalDevicePresentationSupport(vulkan.instance, device, vulkan.queueFamily) != 0;
      if (presents && (family.queueFlags & needed) == needed) return;
      ++vulkan.queueFamily;
    }
  }
  throw std::runtime_error("no device will do" + reasons);
}

}  // namespace

void check(VkResult result) {
  if (result < 0) throw std::runtime_error("Vulkan error " + std::to_string(result));
}

Engine::Engine() {
  if (glfwInit() == GLFW_FALSE) throw std::runtime_error("there is no display");
  glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
  window = glfwCreateWindow(640, 360, "Kerare as a guest", nullptr, nullptr);
  if (window == nullptr) throw std::runtime_error("cannot open a window");

  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
  VkInstanceCreateInfo instance{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
  instance.ppEnabledExtensionNames = glfwGetRequiredInstanceExtensions(&instance.enabledExtensionCount);
  check(vkCreateInstance(&instance, nullptr, &vulkan.instance));
  check(glfwCreateWindowSurface(vulkan.instance, window, nullptr, &surface));
  chooseDevice(vulkan, features);

  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, vulkan.queueFamily, 1, &priority};
  const char* swapchain = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
  VkDeviceCreateInfo device{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                            .queueCreateInfoCount = 1,
                            .pQueueCreateInfos = &queue,
                            .enabledExtensionCount = 1,
                            .ppEnabledExtensionNames = &swapchain};
  features.addTo(device);
  check(vkCreateDevice(vulkan.physicalDevice, &device, nullptr, &vulkan.device));
  vkGetDeviceQueue(vulkan.device, vulkan.queueFamily, 0, &vulkan.queue);
}

Engine::~Engine() {
  vkDestroyDevice(vulkan.device, nullptr);
  vkDestroySurfaceKHR(vulkan.instance, surface, nullptr);
  vkDestroyInstance(vulkan.instance, nullptr);
  glfwTerminate();
}

Swapchain::Swapchain(const Engine& engine) : vulkan_(engine.vulkan) {
  int width = 0;
  int height = 0;
  // A minimized window has no area.
  for (glfwGetFramebufferSize(engine.window, &width, &height); width == 0 || height == 0;
       glfwGetFramebufferSize(engine.window, &width, &height))
    glfwWaitEvents();
  VkSurfaceCapabilitiesKHR window{};
  check(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(vulkan_.physicalDevice, engine.surface, &window));
  const VkExtent2D size{
      std::clamp(static_cast<std::uint32_t>(width), window.minImageExtent.width, window.maxImageExtent.width),
      std::clamp(static_cast<std::uint32_t>(height), window.minImageExtent.height, window.maxImageExtent.height)};
  const auto [format, colorSpace] =
      listOf<VkSurfaceFormatKHR>(vkGetPhysicalDeviceSurfaceFormatsKHR, vulkan_.physicalDevice, engine.surface).at(0);
  const VkSwapchainCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                                      .surface = engine.surface,
                                      .minImageCount = window.minImageCount,
                                      .imageFormat = format,
                                      .imageColorSpace = colorSpace,
                                      .imageExtent = size,
                                      .imageArrayLayers = 1,
                                      .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                      .preTransform = window.currentTransform,
                                      .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
                                      .presentMode = VK_PRESENT_MODE_FIFO_KHR};
  check(vkCreateSwapchainKHR(vulkan_.device, &info, nullptr, &handle_));
  for (VkImage image : listOf<VkImage>(vkGetSwapchainImagesKHR, vulkan_.device, handle_))
    images_.push_back(
        {{image, viewOf(image, format), format, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, size}, makeSemaphore()});
  makeDepth(size);

  const VkCommandPoolCreateInfo pool{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr,
                                     VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, vulkan_.queueFamily};
  check(vkCreateCommandPool(vulkan_.device, &pool, nullptr, &pool_));
  for (Turn& turn : turns_) {
    turn.acquired = makeSemaphore();
    const VkFenceCreateInfo fence{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO, nullptr, VK_FENCE_CREATE_SIGNALED_BIT};
    check(vkCreateFence(vulkan_.device, &fence, nullptr, &turn.done));
    const VkCommandBufferAllocateInfo commands{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool_,
                                               VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    check(vkAllocateCommandBuffers(vulkan_.device, &commands, &turn.commands));
  }
}

Swapchain::~Swapchain() {
  VkDevice device = vulkan_.device;
  vkDeviceWaitIdle(device);
  for (const Turn& turn : turns_) {
    vkDestroySemaphore(device, turn.acquired, nullptr);
    vkDestroyFence(device, turn.done, nullptr);
  }
  vkDestroyCommandPool(device, pool_, nullptr);
  vkDestroyImageView(device, depth_.view, nullptr);
  vkDestroyImage(device, depth_.image, nullptr);
  vkFreeMemory(device, depthMemory_, nullptr);
  for (const Image& image : images_) {
    vkDestroyImageView(device, image.color.view, nullptr);
    vkDestroySemaphore(device, image.drawn, nullptr);
  }
  vkDestroySwapchainKHR(device, handle_, nullptr);
}

void Swapchain::makeDepth(VkExtent2D size) {
  depth_ = {.format = depthFormat, .layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL, .extent = size};
  const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = depthFormat,
                               .extent = {size.width, size.height, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT,
                               .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT};
  check(vkCreateImage(vulkan_.device, &info, nullptr, &depth_.image));
  VkMemoryRequirements needs{};
  vkGetImageMemoryRequirements(vulkan_.device, depth_.image, &needs);
  const VkMemoryAllocateInfo memory{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size,
                                    static_cast<std::uint32_t>(std::countr_zero(needs.memoryTypeBits))};
  check(vkAllocateMemory(vulkan_.device, &memory, nullptr, &depthMemory_));
  check(vkBindImageMemory(vulkan_.device, depth_.image, depthMemory_, 0));
  depth_.view = viewOf(depth_.image, depthFormat);
}

VkImageView Swapchain::viewOf(VkImage image, VkFormat format) const {
  const VkImageAspectFlags aspect = format == depthFormat ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
  const VkImageViewCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                   .image = image,
                                   .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                   .format = format,
                                   .subresourceRange = {aspect, 0, 1, 0, 1}};
  VkImageView view = VK_NULL_HANDLE;
  check(vkCreateImageView(vulkan_.device, &info, nullptr, &view));
  return view;
}

VkSemaphore Swapchain::makeSemaphore() const {
  const VkSemaphoreCreateInfo info{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
  VkSemaphore semaphore = VK_NULL_HANDLE;
  check(vkCreateSemaphore(vulkan_.device, &info, nullptr, &semaphore));
  return semaphore;
}

bool Swapchain::drawFrame(const std::function<void(const Frame&)>& draw) {
  std::swap(turns_[0], turns_[1]);
  const Turn& turn = turns_[0];
  check(vkWaitForFences(vulkan_.device, 1, &turn.done, VK_TRUE, UINT64_MAX));
  std::uint32_t index = 0;
  VkResult result = vkAcquireNextImageKHR(vulkan_.device, handle_, UINT64_MAX, turn.acquired, VK_NULL_HANDLE, &index);
  if (result == VK_ERROR_OUT_OF_DATE_KHR) return false;
  check(result);

  const Image& image = images_.at(index);
  const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
  check(vkBeginCommandBuffer(turn.commands, &begin));
  draw({image.color, depth_, turn.acquired, turn.commands});
  const VkImageMemoryBarrier toPresent{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                       .srcAccessMask = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                       .oldLayout = image.color.layout,
                                       .newLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
                                       .image = image.color.image,
                                       .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
  vkCmdPipelineBarrier(turn.commands, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                       VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, 0, 0, nullptr, 0, nullptr, 1, &toPresent);
  check(vkEndCommandBuffer(turn.commands));

  const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &turn.commands,
                            .signalSemaphoreCount = 1,
                            .pSignalSemaphores = &image.drawn};
  check(vkResetFences(vulkan_.device, 1, &turn.done));
  check(vkQueueSubmit(vulkan_.queue, 1, &submit, turn.done));
  const VkPresentInfoKHR present{
      VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, nullptr, 1, &image.drawn, 1, &handle_, &index, nullptr};
  result = vkQueuePresentKHR(vulkan_.queue, &present);
  if (result != VK_ERROR_OUT_OF_DATE_KHR) check(result);
  return result == VK_SUCCESS;
}

}  // namespace guest
