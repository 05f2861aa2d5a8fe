#pragma once

// Private to src/gpu.

#include <filesystem>
#include <map>
#include <optional>

#include "gpu/shader_rewrites.hpp"
#include "gpu/vulkan.hpp"

namespace kerare::gpu {

/// Makes each pipeline on its first use, and keeps the driver's compiled code on disk between runs.
/// All pipelines share one layout: the bindless table, and a set with the command's parameters and input images.
class Pipelines {
 public:
  Pipelines(VkDevice device, const VkPhysicalDeviceProperties& properties, VkDescriptorSetLayout bindless,
            const Capabilities& capabilities);
  Pipelines(const Pipelines&) = delete;
  Pipelines& operator=(const Pipelines&) = delete;
  ~Pipelines();

  VkPipeline compute(const Program& program);
  VkPipeline raster(const RasterState& state, const std::vector<VkFormat>& targets);

  /// Later pipelines get this code for the shader. The earlier ones stay in memory, unused.
  void replace(const Shader& shader, std::span<const uint> code);

  [[nodiscard]] uint compiled() const { return compiled_; }
  [[nodiscard]] VkPipelineLayout layout() const { return layout_; }
  [[nodiscard]] VkDescriptorSetLayout paramsLayout() const { return paramsLayout_; }

 private:
  struct Stage;
  VkShaderModule load(std::span<const uint> code);
  void describeStage(Stage& stage, const Program& program, VkShaderStageFlagBits kind);
  VkPipeline keep(VkResult result, VkPipeline pipeline);
  void saveCache() const;

  VkDevice device_;
  bool int64_;
  ShaderRewrite rewrite_;
  uint compiled_ = 0;
  std::optional<std::filesystem::path> cacheFile_;
  std::size_t loadedCacheSize_ = 0;
  Cleanup cleanup_;
  VkPipelineCache cache_ = VK_NULL_HANDLE;
  VkDescriptorSetLayout paramsLayout_ = VK_NULL_HANDLE;
  VkPipelineLayout layout_ = VK_NULL_HANDLE;
  std::map<const Shader*, VkShaderModule> modules_;
  std::map<Program, VkPipeline> compute_;
  std::map<std::pair<RasterState, std::vector<VkFormat>>, VkPipeline> raster_;
};

}  // namespace kerare::gpu
