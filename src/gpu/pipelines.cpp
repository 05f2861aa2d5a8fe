#include "gpu/pipelines.hpp"

#include <array>
#include <cstring>

#include "core/error.hpp"
#include "gpu/borrowed.hpp"
#include "platform/files.hpp"
#include "platform/folders.hpp"

namespace kerare::gpu {
namespace {

std::size_t checksum(ByteSpan bytes) { return std::hash<std::string_view>()(asText(bytes)); }

/// The file is the driver's data and then its checksum: some drivers crash on a damaged cache.
Bytes loadCache(const std::filesystem::path& path) {
  try {
    Bytes bytes = readFile(path);
    std::size_t stored = 0;
    if (bytes.size() < sizeof stored) return {};
    std::memcpy(&stored, &bytes[bytes.size() - sizeof stored], sizeof stored);
    bytes.resize(bytes.size() - sizeof stored);
    return stored == checksum(bytes) ? bytes : Bytes();
  } catch (const Error&) {
    return {};
  }
}

VkPipelineColorBlendAttachmentState blendState(Blend blend) {
  VkPipelineColorBlendAttachmentState state{};
  state.colorWriteMask = 0xf;
  if (blend == Blend::Off) return state;
  state.blendEnable = VK_TRUE;
  state.srcColorBlendFactor = VK_BLEND_FACTOR_ONE;
  state.dstColorBlendFactor = blend == Blend::Add ? VK_BLEND_FACTOR_ONE : VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR;
  if (blend == Blend::Over) state.dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
  if (blend == Blend::Max) state.colorBlendOp = state.alphaBlendOp = VK_BLEND_OP_MAX;
  state.srcAlphaBlendFactor = state.srcColorBlendFactor;
  state.dstAlphaBlendFactor = state.dstColorBlendFactor;
  return state;
}

VkCompareOp comparisonOf(DepthTest test) {
  if (test == DepthTest::Always) return VK_COMPARE_OP_ALWAYS;
  return test == DepthTest::Nearer ? VK_COMPARE_OP_GREATER : VK_COMPARE_OP_GREATER_OR_EQUAL;
}

}  // namespace

struct Pipelines::Stage {
  std::vector<VkSpecializationMapEntry> entries;
  VkSpecializationInfo specialization{};
  VkPipelineShaderStageCreateInfo info{};
};

Pipelines::Pipelines(VkDevice device, const VkPhysicalDeviceProperties& properties, VkDescriptorSetLayout bindless,
                     const Capabilities& capabilities)
    : device_(device), int64_(capabilities.int64), rewrite_(rewriteFor(properties, int64_)) {
  Bytes cached;
  if (const auto folder = cacheFolder()) {
    cacheFile_ = *folder / fmt::format("pipelines-{:x}-{:x}-{:x}.bin", properties.vendorID, properties.deviceID,
                                       checksum(properties.pipelineCacheUUID));
    cached = loadCache(*cacheFile_);
  }
  loadedCacheSize_ = cached.size();
  cache_ = cleanup_.create(device, vkCreatePipelineCache, vkDestroyPipelineCache,
                           {VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO, nullptr, 0, cached.size(), cached.data()},
                           "make the pipeline cache");

  const std::array<VkDescriptorSetLayoutBinding, 3> bindings{
      {{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, VK_SHADER_STAGE_ALL, nullptr},
       {1, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, maxInputImages, VK_SHADER_STAGE_ALL, nullptr},
       {2, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1, VK_SHADER_STAGE_COMPUTE_BIT, nullptr}}};
  const std::array<VkDescriptorBindingFlags, 3> flags{0, VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT,
                                                      VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT};
  const VkDescriptorSetLayoutBindingFlagsCreateInfo flagsInfo{
      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, nullptr, flags.size(), flags.data()};
  paramsLayout_ = cleanup_.create(
      device, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
      {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, &flagsInfo, 0, bindings.size(), bindings.data()},
      "make the pipeline layout");
  const std::array sets{bindless, paramsLayout_};
  layout_ =
      cleanup_.create(device, vkCreatePipelineLayout, vkDestroyPipelineLayout,
                      {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, sets.size(), sets.data(), 0, nullptr},
                      "make the pipeline layout");
}

Pipelines::~Pipelines() {
  try {
    saveCache();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): without a cache, the next start is only slower
  }
}

void Pipelines::saveCache() const {
  std::size_t size = 0;
  if (!cacheFile_ || vkGetPipelineCacheData(device_, cache_, &size, nullptr) != VK_SUCCESS) return;
  if (size == loadedCacheSize_) return;
  Bytes bytes(size + sizeof size);
  if (vkGetPipelineCacheData(device_, cache_, &size, bytes.data()) != VK_SUCCESS) return;
  const std::size_t sum = checksum({bytes.data(), size});
  bytes.resize(size + sizeof sum);
  std::memcpy(&bytes[size], &sum, sizeof sum);
  std::filesystem::create_directories(cacheFile_->parent_path());
  writeFile(*cacheFile_, bytes);
}

VkShaderModule Pipelines::load(std::span<const uint> code) {
  const std::vector<uint> rewritten = rewrite_ != nullptr ? rewrite_(code) : std::vector<uint>();
  if (rewrite_ != nullptr) code = rewritten;
  return cleanup_.create(device_, vkCreateShaderModule, vkDestroyShaderModule,
                         {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, code.size_bytes(), code.data()},
                         "load a shader");
}

void Pipelines::replace(const Shader& shader, std::span<const uint> code) {
  modules_[&shader] = load(code);
  std::erase_if(compute_, [&](const auto& entry) { return entry.first.shader() == &shader; });
  std::erase_if(raster_, [&](const auto& entry) {
    const RasterState& state = entry.first.first;
    return state.vertex.shader() == &shader || state.fragment.shader() == &shader;
  });
}

void Pipelines::describeStage(Stage& stage, const Program& program, VkShaderStageFlagBits kind) {
  const Shader& shader = *program.shader();
  VkShaderModule& module = modules_[&shader];
  if (module == VK_NULL_HANDLE) module = load(int64_ ? shader.code : shader.portable);
  const std::span values = program.values();
  for (uint i = 0; i < shader.constantCount; ++i) stage.entries.push_back({shader.constants[i].id, i * 4, 4});
  stage.specialization = {shader.constantCount, stage.entries.data(), values.size_bytes(), values.data()};
  stage.info = {
      VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, kind, module, "main", &stage.specialization};
}

VkPipeline Pipelines::keep(VkResult result, VkPipeline pipeline) {
  check(result, "compile a pipeline");
  ++compiled_;
  cleanup_.add([device = device_, pipeline] { vkDestroyPipeline(device, pipeline, nullptr); });
  return pipeline;
}

VkPipeline Pipelines::compute(const Program& program) {
  if (const auto known = compute_.find(program); known != compute_.end()) return known->second;
  Stage stage;
  describeStage(stage, program, VK_SHADER_STAGE_COMPUTE_BIT);
  auto info = make<VkComputePipelineCreateInfo>(VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO);
  info.stage = stage.info;
  info.layout = layout_;
  VkPipeline pipeline = VK_NULL_HANDLE;
  const VkResult result = vkCreateComputePipelines(device_, cache_, 1, &info, nullptr, &pipeline);
  return compute_[program] = keep(result, pipeline);
}

VkPipeline Pipelines::raster(const RasterState& state, const std::vector<VkFormat>& targets) {
  const auto key = std::pair(state, targets);
  if (const auto known = raster_.find(key); known != raster_.end()) return known->second;

  Stage vertex;
  Stage fragment;
  describeStage(vertex, state.vertex, VK_SHADER_STAGE_VERTEX_BIT);
  if (state.fragment.shader() != nullptr) describeStage(fragment, state.fragment, VK_SHADER_STAGE_FRAGMENT_BIT);
  const std::array stages{vertex.info, fragment.info};

  auto rendering = make<VkPipelineRenderingCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
  std::vector<VkFormat> colors;
  for (const VkFormat format : targets) {
    if (isDepth(format)) {
      rendering.depthAttachmentFormat = format;
    } else {
      colors.push_back(format);
    }
  }
  rendering.colorAttachmentCount = static_cast<uint>(colors.size());
  rendering.pColorAttachmentFormats = colors.data();

  const auto input =
      make<VkPipelineVertexInputStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO);
  auto assembly =
      make<VkPipelineInputAssemblyStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO);
  assembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
  auto viewport = make<VkPipelineViewportStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO);
  viewport.viewportCount = viewport.scissorCount = 1;
  // No face culling: compute has dropped the back faces before they come here.
  auto raster =
      make<VkPipelineRasterizationStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO);
  raster.lineWidth = 1;
  auto samples = make<VkPipelineMultisampleStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO);
  samples.rasterizationSamples = static_cast<VkSampleCountFlagBits>(state.samples);
  auto depth = make<VkPipelineDepthStencilStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO);
  depth.depthTestEnable = state.depth == DepthTest::Off ? VK_FALSE : VK_TRUE;
  depth.depthWriteEnable = state.depth == DepthTest::NotHidden ? VK_FALSE : depth.depthTestEnable;
  depth.depthCompareOp = comparisonOf(state.depth);
  const std::vector blends(colors.size(), blendState(state.blend));
  auto blend = make<VkPipelineColorBlendStateCreateInfo>(VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO);
  blend.attachmentCount = rendering.colorAttachmentCount;
  blend.pAttachments = blends.data();
  const std::array dynamicStates{VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
  const VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0,
                                                 dynamicStates.size(), dynamicStates.data()};

  auto info = make<VkGraphicsPipelineCreateInfo>(VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO);
  info.pNext = &rendering;
  info.stageCount = state.fragment.shader() != nullptr ? 2 : 1;
  info.pStages = stages.data();
  info.pVertexInputState = &input;
  info.pInputAssemblyState = &assembly;
  info.pViewportState = &viewport;
  info.pRasterizationState = &raster;
  info.pMultisampleState = &samples;
  info.pDepthStencilState = &depth;
  info.pColorBlendState = &blend;
  info.pDynamicState = &dynamic;
  info.layout = layout_;
  VkPipeline pipeline = VK_NULL_HANDLE;
  const VkResult result = vkCreateGraphicsPipelines(device_, cache_, 1, &info, nullptr, &pipeline);
  return raster_[key] = keep(result, pipeline);
}

}  // namespace kerare::gpu
