#pragma once

// Private to src/gpu.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gpu/barriers.hpp"

namespace kerare::gpu {

/// What a draw lands in.
struct Rendering {
  std::vector<VkRenderingAttachmentInfo> colors;
  std::optional<VkRenderingAttachmentInfo> depth;
  Rect area;
};

/// One command, with all that it uses.
struct Command {
  enum class Kind { Transfer, Shader };

  Kind kind = Kind::Transfer;
  std::vector<Touch> touches{};
  std::function<void(VkCommandBuffer)> record{};  ///< empty for a barrier alone
  std::optional<Rendering> rendering{};
  std::string label{};
};

/// Fills one command buffer. Commands are held back for as long as they do not depend on one another, and then follow
/// one barrier. Draws into the same attachments share a render pass.
class Stream {
 public:
  Stream(const Instance& instance, VkCommandBuffer buffer);

  void add(Command command);
  /// Records what is held back, and returns the command buffer.
  VkCommandBuffer closeGroup();
  void closeGroupIfItOverlaps(const ImageData& image);
  VkCommandBuffer end();

  [[nodiscard]] bool runsShaders() const { return runsShaders_; }

 private:
  /// Whether the draw can go on in the group's latest render pass, which then grows to hold it.
  bool continuesRendering(const Command& draw);
  [[nodiscard]] bool mustWait(const Touch& touch) const;
  void setLabel(const std::string& label);

  const Instance& instance_;
  VkCommandBuffer buffer_;
  GroupBarrier barrier_;
  std::vector<std::vector<Command>> group_;  // those within one render pass together
  std::string label_;
  bool groupRunsShaders_ = false, runsShaders_ = false;
};

}  // namespace kerare::gpu
