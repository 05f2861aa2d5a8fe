#pragma once

#include <filesystem>

#include "engine.hpp"

namespace guest {

/// The application's own drawing.
class Triangle {
 public:
  Triangle(const Engine& engine, VkFormat colorFormat, const std::filesystem::path& shaders);
  Triangle(const Triangle&) = delete;
  Triangle& operator=(const Triangle&) = delete;
  ~Triangle();

  /// Over what the target holds, and tested against its depth.
  void draw(VkCommandBuffer commands, const kerare::VulkanTarget& target) const;

 private:
  VkDevice device_;
  VkPipelineLayout layout_ = VK_NULL_HANDLE;
  VkPipeline pipeline_ = VK_NULL_HANDLE;
};

}  // namespace guest
