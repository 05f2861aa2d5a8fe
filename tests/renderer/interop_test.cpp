#include <gmock/gmock.h>

#include "kerare/vulkan.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

/// Copies an image to the host with plain Vulkan, as an application would.
std::vector<std::uint8_t> download(const VulkanDevice& vulkan, const VulkanImage& image) {
  const VkDeviceSize size = VkDeviceSize{4} * image.extent.width * image.extent.height;
  const VkBufferCreateInfo bufferInfo{
      .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
  VkBuffer buffer = VK_NULL_HANDLE;
  vkCreateBuffer(vulkan.device, &bufferInfo, nullptr, &buffer);
  VkMemoryRequirements needs{};
  vkGetBufferMemoryRequirements(vulkan.device, buffer, &needs);
  VkPhysicalDeviceMemoryProperties kinds{};
  vkGetPhysicalDeviceMemoryProperties(vulkan.physicalDevice, &kinds);
  VkMemoryAllocateInfo allocation{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size};
  while ((kinds.memoryTypes[allocation.memoryTypeIndex].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT) == 0)
    ++allocation.memoryTypeIndex;
  VkDeviceMemory memory = VK_NULL_HANDLE;
  vkAllocateMemory(vulkan.device, &allocation, nullptr, &memory);
  vkBindBufferMemory(vulkan.device, buffer, memory, 0);

  const VkCommandPoolCreateInfo poolInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                         .queueFamilyIndex = vulkan.queueFamily};
  VkCommandPool pool = VK_NULL_HANDLE;
  vkCreateCommandPool(vulkan.device, &poolInfo, nullptr, &pool);
  const VkCommandBufferAllocateInfo commandsInfo{
      .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool, .commandBufferCount = 1};
  VkCommandBuffer commands = VK_NULL_HANDLE;
  vkAllocateCommandBuffers(vulkan.device, &commandsInfo, &commands);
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
                                       {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0,
                         nullptr, 0, nullptr, 1, &barrier);
  };
  changeLayout(image.layout, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
  const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                 .imageExtent = {image.extent.width, image.extent.height, 1}};
  vkCmdCopyImageToBuffer(commands, image.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, 1, &region);
  changeLayout(VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, image.layout);
  vkEndCommandBuffer(commands);
  const VkSubmitInfo submit{
      .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
  vkQueueSubmit(vulkan.queue, 1, &submit, VK_NULL_HANDLE);
  vkQueueWaitIdle(vulkan.queue);

  std::uint8_t* mapped = nullptr;
  vkMapMemory(vulkan.device, memory, 0, size, 0, reinterpret_cast<void**>(&mapped));
  std::vector<std::uint8_t> bytes(mapped, mapped + size);
  vkDestroyCommandPool(vulkan.device, pool, nullptr);
  vkDestroyBuffer(vulkan.device, buffer, nullptr);
  vkFreeMemory(vulkan.device, memory, nullptr);
  return bytes;
}

TEST(Interop, AFrameOnTheDeviceHoldsThePixelsOfOneOnTheHost) {
  Scene scene;
  scene.load("demo:materials");
  const Shot shot{.camera = scene.frame(1.5), .width = 60, .height = 40, .cut = true};
  const VulkanImage image = frameOnDevice(renderer(), scene, shot);
  ASSERT_EQ(image.format, VK_FORMAT_R8G8B8A8_UNORM);
  const std::vector<std::uint8_t> bytes = download(vulkanDevice(renderer()), image);
  EXPECT_EQ(bytes, renderer().frame(scene, shot).srgb8);
}

TEST(Interop, ASurfaceThatIsNotThereIsAnError) {
  EXPECT_THAT(
      errorOf([] { const Presenter presenter(renderer(), [](VkInstance) -> VkSurfaceKHR { return VK_NULL_HANDLE; }); }),
      testing::HasSubstr("no Vulkan surface"));
}

}  // namespace
}  // namespace kerare::test
