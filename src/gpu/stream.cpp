#include "gpu/stream.hpp"

#include <algorithm>
#include <utility>

namespace kerare::gpu {
namespace {

bool isAttachment(const Touch& touch) {
  return touch.layout == VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL ||
         touch.layout == VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
}

std::vector<VkRenderingAttachmentInfo> attachmentsOf(const Rendering& rendering) {
  std::vector all = rendering.colors;
  if (rendering.depth) all.push_back(*rendering.depth);
  return all;
}

bool keepsAll(const Rendering& rendering) {
  return std::ranges::all_of(attachmentsOf(rendering), [](const VkRenderingAttachmentInfo& attachment) {
    return attachment.loadOp == VK_ATTACHMENT_LOAD_OP_LOAD;
  });
}

void beginRendering(VkCommandBuffer commands, const Rendering& rendering) {
  auto info = make<VkRenderingInfo>(VK_STRUCTURE_TYPE_RENDERING_INFO);
  info.renderArea = {{static_cast<int>(rendering.area.origin.x), static_cast<int>(rendering.area.origin.y)},
                     {rendering.area.size.x, rendering.area.size.y}};
  info.layerCount = 1;
  info.colorAttachmentCount = static_cast<uint>(rendering.colors.size());
  info.pColorAttachments = rendering.colors.data();
  info.pDepthAttachment = rendering.depth ? &*rendering.depth : nullptr;
  vkCmdBeginRendering(commands, &info);
}

}  // namespace

Stream::Stream(const Instance& instance, VkCommandBuffer buffer) : instance_(instance), buffer_(buffer) {
  const VkCommandBufferBeginInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
                                      VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT, nullptr};
  check(vkBeginCommandBuffer(buffer, &info), "record commands");
}

bool Stream::mustWait(const Touch& touch) const {
  return barrier_.conflictsWith(touch) || (groupRunsShaders_ && touch.hazards->published && touch.modifies());
}

bool Stream::continuesRendering(const Command& draw) {
  if (!draw.rendering || group_.empty() || !group_.back().front().rendering) return false;
  Rendering& open = *group_.back().front().rendering;
  const Rect area = open.area.joinedWith(draw.rendering->area);
  const auto view = &VkRenderingAttachmentInfo::imageView;
  const bool continues =
      std::ranges::equal(attachmentsOf(open), attachmentsOf(*draw.rendering), {}, view, view) &&
      keepsAll(*draw.rendering) && (area == open.area || keepsAll(open)) &&
      std::ranges::none_of(draw.touches, [&](const Touch& touch) { return !isAttachment(touch) && mustWait(touch); });
  if (continues) open.area = area;
  return continues;
}

void Stream::add(Command command) {
  const bool continues = continuesRendering(command);
  if (continues) std::erase_if(command.touches, isAttachment);
  if (std::ranges::any_of(command.touches, [&](const Touch& touch) { return mustWait(touch); })) closeGroup();
  for (const Touch& touch : command.touches) barrier_.add(touch);
  if (command.kind == Command::Kind::Shader) groupRunsShaders_ = runsShaders_ = true;
  if (command.record) (continues ? group_.back() : group_.emplace_back()).push_back(std::move(command));
}

VkCommandBuffer Stream::closeGroup() {
  std::exchange(barrier_, {}).record(buffer_);
  for (const std::vector<Command>& commands : std::exchange(group_, {})) {
    setLabel(commands[0].label);
    if (const auto& rendering = commands[0].rendering) beginRendering(buffer_, *rendering);
    for (const Command& command : commands) {
      setLabel(command.label);
      command.record(buffer_);
    }
    if (commands[0].rendering) vkCmdEndRendering(buffer_);
  }
  groupRunsShaders_ = false;
  return buffer_;
}

void Stream::closeGroupIfItOverlaps(const ImageData& image) {
  if (barrier_.overlaps(image)) closeGroup();
}

VkCommandBuffer Stream::end() {
  closeGroup();
  setLabel("");
  check(vkEndCommandBuffer(buffer_), "record commands");
  return buffer_;
}

void Stream::setLabel(const std::string& label) {
  if (label == label_) return;
  if (!label_.empty()) instance_.endLabel(buffer_);
  if (!label.empty()) instance_.beginLabel(buffer_, label);
  label_ = label;
}

}  // namespace kerare::gpu
