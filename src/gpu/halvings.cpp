#include "gpu/halvings.hpp"

namespace kerare::gpu {
namespace {

void turnLevels(VkCommandBuffer commands, const ImageData& image, uint first, uint count, VkImageLayout from,
                VkImageLayout to) {
  auto barrier = make<VkImageMemoryBarrier2>(VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2);
  barrier.srcStageMask = barrier.dstStageMask = VK_PIPELINE_STAGE_2_TRANSFER_BIT;
  barrier.srcAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT;
  barrier.dstAccessMask = VK_ACCESS_2_TRANSFER_READ_BIT | VK_ACCESS_2_TRANSFER_WRITE_BIT;
  barrier.oldLayout = from;
  barrier.newLayout = to;
  barrier.srcQueueFamilyIndex = barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
  barrier.image = image.handle;
  barrier.subresourceRange = {image.aspects, first, count, 0, 1};
  recordBarriers(commands, {}, {&barrier, 1});
}

}  // namespace

void recordHalvings(VkCommandBuffer commands, const ImageData& image, Rect changed) {
  constexpr auto source = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
  constexpr auto target = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  ivec2 size = image.desc.size;
  ivec2 low = changed.origin;
  ivec2 high = changed.origin + changed.size;
  for (uint level = 1; level < image.desc.levels; ++level) {
    // Along an odd side, the texels of two levels line up only at the ends.
    const glm::bvec2 even = glm::equal(size % 2, ivec2(0));
    const ivec2 half = glm::max(size / 2, 1);
    low = glm::mix(ivec2(0), low / 2, even);
    high = glm::mix(half, (high + 1) / 2, even);
    const ivec2 end = glm::mix(size, 2 * high, even);
    const VkImageBlit blit{{image.aspects, level - 1, 0, 1},
                           {{2 * low.x, 2 * low.y, 0}, {end.x, end.y, 1}},
                           {image.aspects, level, 0, 1},
                           {{low.x, low.y, 0}, {high.x, high.y, 1}}};
    turnLevels(commands, image, level - 1, 1, target, source);
    vkCmdBlitImage(commands, image.handle, source, image.handle, target, 1, &blit, VK_FILTER_LINEAR);
    size = half;
  }
  turnLevels(commands, image, 0, image.desc.levels - 1, source, target);
}

}  // namespace kerare::gpu
