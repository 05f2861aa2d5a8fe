#include "support/own_vulkan.hpp"

#include <ranges>

namespace kerare::test {
namespace {

VkImageAspectFlags aspectOf(VkFormat format) {
  return format == VK_FORMAT_D32_SFLOAT ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

}  // namespace

OwnVulkan::~OwnVulkan() {
  vkQueueWaitIdle(vulkan_.queue);
  for (const auto& step : undo_ | std::views::reverse) step();
}

VkDeviceMemory OwnVulkan::allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags flags) {
  VkPhysicalDeviceMemoryProperties kinds{};
  vkGetPhysicalDeviceMemoryProperties(vulkan_.physicalDevice, &kinds);
  VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size};
  while ((needs.memoryTypeBits >> info.memoryTypeIndex & 1U) == 0 ||
         (kinds.memoryTypes[info.memoryTypeIndex].propertyFlags & flags) != flags)
    ++info.memoryTypeIndex;
  VkDeviceMemory memory = VK_NULL_HANDLE;
  vkAllocateMemory(vulkan_.device, &info, nullptr, &memory);
  undo_.emplace_back([this, memory] { vkFreeMemory(vulkan_.device, memory, nullptr); });
  return memory;
}

VulkanImage OwnVulkan::image(VkFormat format, VkExtent2D extent, VkImageLayout layout) {
  const VkImageUsageFlags attachment = format == VK_FORMAT_D32_SFLOAT ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                                                      : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
  const VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = format,
                               .extent = {extent.width, extent.height, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT,
                               .usage = attachment | VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
  VulkanImage made{.format = format, .layout = layout, .extent = extent};
  vkCreateImage(vulkan_.device, &info, nullptr, &made.image);
  VkMemoryRequirements needs{};
  vkGetImageMemoryRequirements(vulkan_.device, made.image, &needs);
  vkBindImageMemory(vulkan_.device, made.image, allocate(needs, 0), 0);
  const VkImageViewCreateInfo view{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                   .image = made.image,
                                   .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                   .format = format,
                                   .subresourceRange = {aspectOf(format), 0, 1, 0, 1}};
  vkCreateImageView(vulkan_.device, &view, nullptr, &made.view);
  undo_.emplace_back([this, made] {
    vkDestroyImageView(vulkan_.device, made.view, nullptr);
    vkDestroyImage(vulkan_.device, made.image, nullptr);
  });
  return made;
}

std::vector<std::uint8_t> OwnVulkan::download(const VulkanImage& image) {
  const VkDeviceSize size = VkDeviceSize{4} * image.extent.width * image.extent.height;
  const VkBufferCreateInfo bufferInfo{
      .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
  VkBuffer buffer = VK_NULL_HANDLE;
  vkCreateBuffer(vulkan_.device, &bufferInfo, nullptr, &buffer);
  VkMemoryRequirements needs{};
  vkGetBufferMemoryRequirements(vulkan_.device, buffer, &needs);
  VkDeviceMemory memory = allocate(needs, VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
  vkBindBufferMemory(vulkan_.device, buffer, memory, 0);

  const VkCommandPoolCreateInfo poolInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                         .queueFamilyIndex = vulkan_.queueFamily};
  VkCommandPool pool = VK_NULL_HANDLE;
  vkCreateCommandPool(vulkan_.device, &poolInfo, nullptr, &pool);
  const VkCommandBufferAllocateInfo commandsInfo{
      .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool, .commandBufferCount = 1};
  VkCommandBuffer commands = VK_NULL_HANDLE;
  vkAllocateCommandBuffers(vulkan_.device, &commandsInfo, &commands);
  const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
  vkBeginCommandBuffer(commands, &begin);
  const auto changeLayout = [&](VkImageLayout from, VkImageLayout to) {
    const VkImageMemoryBarrier barrier{VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                       nullptr,
                                       VK_ACCESS_MEMORY_WRITE_BIT,
                                       VK_ACCESS_MEMORY_READ_BIT,
                                       from,
                                       to,
                                       VK_QUEUE_FAMILY_IGNORED,
                                       VK_QUEUE_FAMILY_IGNORED,
                                       image.image,
                                       {aspectOf(image.format), 0, 1, 0, 1}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
                         nullptr, 0, nullptr, 1, &barrier);
  };
  changeLayout(image.layout, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
  const VkBufferImageCopy region{.imageSubresource = {aspectOf(image.format), 0, 0, 1},
                                 .imageExtent = {image.extent.width, image.extent.height, 1}};
  vkCmdCopyImageToBuffer(commands, image.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, 1, &region);
  changeLayout(VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, image.layout);
  vkEndCommandBuffer(commands);
  const VkSubmitInfo submit{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
  vkQueueSubmit(vulkan_.queue, 1, &submit, VK_NULL_HANDLE);
  vkQueueWaitIdle(vulkan_.queue);

  std::uint8_t* mapped = nullptr;
  vkMapMemory(vulkan_.device, memory, 0, size, 0, reinterpret_cast<void**>(&mapped));
  std::vector<std::uint8_t> bytes(mapped, mapped + size);
  vkDestroyCommandPool(vulkan_.device, pool, nullptr);
  vkDestroyBuffer(vulkan_.device, buffer, nullptr);
  return bytes;
}

VkSemaphore OwnVulkan::timeline() {
  const VkSemaphoreTypeCreateInfo type{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                       .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
  const VkSemaphoreCreateInfo info{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, .pNext = &type};
  VkSemaphore semaphore = VK_NULL_HANDLE;
  vkCreateSemaphore(vulkan_.device, &info, nullptr, &semaphore);
  undo_.emplace_back([this, semaphore] { vkDestroySemaphore(vulkan_.device, semaphore, nullptr); });
  return semaphore;
}

void OwnVulkan::signal(VkSemaphore semaphore, std::uint64_t value) const {
  const VkSemaphoreSignalInfo info{VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, nullptr, semaphore, value};
  vkSignalSemaphore(vulkan_.device, &info);
}

bool OwnVulkan::reaches(VkSemaphore semaphore, std::uint64_t value, double seconds) const {
  const VkSemaphoreWaitInfo info{VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, nullptr, 0, 1, &semaphore, &value};
  return vkWaitSemaphores(vulkan_.device, &info, static_cast<std::uint64_t>(seconds * 1e9)) == VK_SUCCESS;
}

void OwnVulkan::holdQueueUntil(VkSemaphore semaphore, std::uint64_t value) const {
  const VkSemaphoreSubmitInfo wait{VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO, nullptr, semaphore, value,
                                   VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,    0};
  const VkSubmitInfo2 info{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2, .waitSemaphoreInfoCount = 1, .pWaitSemaphoreInfos = &wait};
  vkQueueSubmit2(vulkan_.queue, 1, &info, VK_NULL_HANDLE);
}

}  // namespace kerare::test
