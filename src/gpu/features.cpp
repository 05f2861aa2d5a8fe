#include "gpu/features.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/text.hpp"
#include "gpu/vulkan.hpp"
#include "platform/variables.hpp"

namespace kerare::gpu {
namespace {

constexpr const char* subsetExtension = "VK_KHR_portability_subset";

/// VkPhysicalDevicePortabilitySubsetFeaturesKHR, which Vulkan's headers declare only among their betas.
struct PortabilitySubset {
  VkStructureType sType = static_cast<VkStructureType>(1000163000);
  void* pNext = nullptr;
  std::array<VkBool32, 3> before{};
  VkBool32 imageViewFormatSwizzle = VK_FALSE;  ///< BC4 is read as grey
  std::array<VkBool32, 2> between{};
  VkBool32 mutableComparisonSamplers = VK_FALSE;  ///< the bindless table's sampler of shadows is one
  std::array<VkBool32, 8> after{};
};

/// A struct of features, as its link and the flags that follow it.
struct FeatureBlock {
  VkBaseOutStructure* link;
  std::size_t count;
  bool hasItsExtension;

  template <typename Struct>
  FeatureBlock(Struct& features, const VkBool32& last, bool available = true)
      : link(reinterpret_cast<VkBaseOutStructure*>(&features)),
        count(static_cast<std::size_t>(&last - flagsAfter(link)) + 1),
        hasItsExtension(available) {}

  static VkBool32* flagsAfter(VkBaseOutStructure* link) { return reinterpret_cast<VkBool32*>(link + 1); }
};

std::vector<FeatureBlock> featureBlocks(VulkanFeatures& all, PortabilitySubset& subset) {
  return {{all.vulkan11, all.vulkan11.shaderDrawParameters},
          {all.vulkan12, all.vulkan12.subgroupBroadcastDynamicId},
          {all.vulkan13, all.vulkan13.maintenance4},
          {all.accelerationStructure, all.accelerationStructure.descriptorBindingAccelerationStructureUpdateAfterBind,
           hasExtension(all, VK_KHR_ACCELERATION_STRUCTURE_EXTENSION_NAME)},
          {all.rayQuery, all.rayQuery.rayQuery, hasExtension(all, VK_KHR_RAY_QUERY_EXTENSION_NAME)},
          {subset, subset.after.back(), hasExtension(all, subsetExtension)}};
}

VkBaseOutStructure* findLink(const void* chain, VkStructureType type) {
  auto* link = static_cast<VkBaseOutStructure*>(const_cast<void*>(chain));
  while (link != nullptr && link->sType != type) link = link->pNext;
  return link;
}

/// Sets in each what is set in either.
void uniteFlags(VkBool32* a, VkBool32* b, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) a[i] = b[i] = a[i] | b[i];
}

void uniteFlags(VkPhysicalDeviceFeatures& a, VkPhysicalDeviceFeatures& b) {
  uniteFlags(reinterpret_cast<VkBool32*>(&a), reinterpret_cast<VkBool32*>(&b), sizeof a / sizeof(VkBool32));
}

/// The features without which Kerare cannot run, each with its name for users.
std::vector<std::pair<const char*, VkBool32*>> floorOf(VulkanFeatures& all) {
  return {{"descriptor indexing", &all.vulkan12.runtimeDescriptorArray},
          {"descriptor indexing", &all.vulkan12.descriptorBindingPartiallyBound},
          {"descriptor indexing", &all.vulkan12.descriptorBindingSampledImageUpdateAfterBind},
          {"descriptor indexing", &all.vulkan12.descriptorBindingUpdateUnusedWhilePending},
          {"descriptor indexing", &all.vulkan12.shaderSampledImageArrayNonUniformIndexing},
          {"descriptor indexing", &all.core.shaderSampledImageArrayDynamicIndexing},
          {"buffer device addresses", &all.vulkan12.bufferDeviceAddress},
          {"timeline semaphores", &all.vulkan12.timelineSemaphore},
          {"clip distances", &all.core.shaderClipDistance},
          {"scalar block layout", &all.vulkan12.scalarBlockLayout},
          {"stores in fragment shaders", &all.core.fragmentStoresAndAtomics},
          {"dynamic rendering", &all.vulkan13.dynamicRendering},
          {"synchronization2", &all.vulkan13.synchronization2},
          {"maintenance4", &all.vulkan13.maintenance4},
          {"demote to helper", &all.vulkan13.shaderDemoteToHelperInvocation},
          {"terminate invocation", &all.vulkan13.shaderTerminateInvocation}};
}

/// Something that Kerare uses if a device has all of it.
struct OptionalFeature {
  const char* name;  ///< in KERARE_WITHOUT
  std::vector<VkBool32*> flags;
  std::vector<const char*> extensions{};
  bool changesPaths = true;

  [[nodiscard]] bool isIn(const VulkanFeatures& all) const {
    return std::ranges::all_of(flags, [](const VkBool32* flag) { return *flag == VK_TRUE; }) &&
           std::ranges::all_of(extensions, [&](const char* one) { return hasExtension(all, one); });
  }
};

std::vector<OptionalFeature> optionsOf(VulkanFeatures& all) {
  return {{"int64", {&all.core.shaderInt64, &all.vulkan12.shaderBufferInt64Atomics}},
          {"ray-queries",
           {&all.accelerationStructure.accelerationStructure, &all.rayQuery.rayQuery},
           {rayExtensions.begin(), rayExtensions.end()}},
          {"bc", {&all.core.textureCompressionBC}},
          {"anisotropy", {&all.core.samplerAnisotropy}},
          {"half-floats", {&all.vulkan12.shaderFloat16}},
          {"storage-images", {&all.core.shaderStorageImageExtendedFormats}},
          {"host-memory", {}, {VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME}, false},
          {"memory-budget", {}, {VK_EXT_MEMORY_BUDGET_EXTENSION_NAME}, false}};
}

/// All that the device has of what Kerare knows.
VulkanFeatures presentFeatures(VkPhysicalDevice device, PortabilitySubset& subset) {
  VulkanFeatures present;
  const auto offered = enumerate<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, device, nullptr);
  std::vector known{subsetExtension};
  for (const OptionalFeature& option : optionsOf(present))
    known.insert(known.end(), option.extensions.begin(), option.extensions.end());
  for (const VkExtensionProperties& extension : offered) {
    const auto name = std::ranges::find(known, std::string_view(extension.extensionName));
    if (name != known.end()) present.extensions.push_back(*name);
  }
  auto all = make<VkPhysicalDeviceFeatures2>(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
  for (const FeatureBlock& block : featureBlocks(present, subset)) {
    if (block.hasItsExtension)
      block.link->pNext = static_cast<VkBaseOutStructure*>(std::exchange(all.pNext, block.link));
  }
  vkGetPhysicalDeviceFeatures2(device, &all);
  present.core = all.features;
  return present;
}

/// Of what every desktop GPU has, but Vulkan does not promise.
std::string missingFormat(VkPhysicalDevice device) {
  constexpr VkFormatFeatureFlags filter = VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
  constexpr VkFormatFeatureFlags blend = VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
  for (const auto& [format, needed] : {std::pair{Format::Rgba32f, filter | blend},
                                       {Format::Rg32f, filter},
                                       {Format::R32f, filter | blend},
                                       {Format::Rgba16, blend},
                                       {Format::Depth32, filter | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT}}) {
    VkFormatProperties properties{};
    vkGetPhysicalDeviceFormatProperties(device, toVulkan(format), &properties);
    if ((properties.optimalTilingFeatures & needed) != needed)
      return fmt::format("full use of {} images", nameOf(format));
  }
  return "";
}

/// Whether a variable's words, with commas between them, include this one.
bool variableLists(const char* variable, const std::vector<std::string>& known, std::string_view wanted) {
  const std::string words = environmentVariable(variable).value_or("");
  bool listed = false;
  for (const std::string_view word : split(words, ',')) {
    if (!word.empty() && std::ranges::count(known, word) == 0)
      failUsage("{}: '{}' is none of {}", variable, word, join(known, ", "));
    listed = listed || word == wanted;
  }
  return listed;
}

}  // namespace

bool hasExtension(VkPhysicalDevice device, std::string_view name) {
  return std::ranges::any_of(enumerate<VkExtensionProperties>(vkEnumerateDeviceExtensionProperties, device, nullptr),
                             [&](const VkExtensionProperties& extension) { return name == extension.extensionName; });
}

bool hasExtension(const VulkanFeatures& features, std::string_view name) {
  return std::ranges::count(features.extensions, name) > 0;
}

std::string whatIsMissing(VkPhysicalDevice device) {
  VkPhysicalDeviceProperties properties{};
  vkGetPhysicalDeviceProperties(device, &properties);
  if (properties.apiVersion < VK_API_VERSION_1_3) return "Vulkan 1.3";
  PortabilitySubset subset;
  const VulkanFeatures present = presentFeatures(device, subset);
  if (std::string missing = whatIsMissing(present); !missing.empty()) return missing;
  if (hasExtension(present, subsetExtension) &&
      (subset.mutableComparisonSamplers & subset.imageViewFormatSwizzle) == VK_FALSE)
    return "comparison samplers in descriptor sets, or swizzled views";
  if (properties.limits.maxPerStageDescriptorSampledImages < maxInputImages) return "32 images for a shader";
  return missingFormat(device);
}

std::string whatIsMissing(VulkanFeatures enabled) {
  for (const auto& [name, flag] : floorOf(enabled)) {
    if (*flag == VK_FALSE) return name;
  }
  return "";
}

VulkanFeatures usefulFeatures(VkPhysicalDevice device) {
  PortabilitySubset subset;
  VulkanFeatures present = presentFeatures(device, subset);
  VkPhysicalDeviceProperties properties{};
  vkGetPhysicalDeviceProperties(device, &properties);
  if (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU) {
    // lavapipe takes the direction of anisotropy from neighbouring pixels, which may show other triangles.
    present.core.samplerAnisotropy = VK_FALSE;
  } else {
    std::erase(present.extensions, std::string_view(VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME));
  }

  VulkanFeatures useful;
  for (const auto& [name, flag] : floorOf(useful)) *flag = VK_TRUE;
  if (hasExtension(present, subsetExtension)) useful.extensions.push_back(subsetExtension);
  const std::vector offered = optionsOf(present);
  const std::vector taken = optionsOf(useful);
  for (std::size_t i = 0; i < offered.size(); ++i) {
    if (!offered[i].isIn(present)) continue;
    for (VkBool32* flag : taken[i].flags) *flag = VK_TRUE;
    useful.extensions.insert(useful.extensions.end(), taken[i].extensions.begin(), taken[i].extensions.end());
  }
  return useful;
}

void withhold(VulkanFeatures& features, bool portable) {
  for (const OptionalFeature& option : optionsOf(features)) {
    if (allows(option.name) && !(portable && option.changesPaths) && option.isIn(features)) continue;
    for (VkBool32* flag : option.flags) *flag = VK_FALSE;
    for (const std::string_view name : option.extensions) std::erase(features.extensions, name);
  }
}

bool allows(std::string_view feature) {
  std::vector<std::string> known{"cpu-paths", "subgroups", "queues"};
  VulkanFeatures none;
  for (const OptionalFeature& option : optionsOf(none)) known.emplace_back(option.name);
  return !variableLists("KERARE_WITHOUT", known, feature);
}

bool forces(std::string_view feature) { return variableLists("KERARE_FORCE", {"queues"}, feature); }

}  // namespace kerare::gpu

void kerare::VulkanFeatures::addTo(VkDeviceCreateInfo& info) {
  for (const char* name : std::span(info.ppEnabledExtensionNames, info.enabledExtensionCount)) {
    if (!gpu::hasExtension(*this, name)) extensions.push_back(name);
  }
  info.enabledExtensionCount = static_cast<uint>(extensions.size());
  info.ppEnabledExtensionNames = extensions.data();

  if (auto* link = gpu::findLink(info.pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2)) {
    gpu::uniteFlags(core, reinterpret_cast<VkPhysicalDeviceFeatures2*>(link)->features);
  } else {
    VkPhysicalDeviceFeatures theirs = info.pEnabledFeatures != nullptr ? *info.pEnabledFeatures : core;
    gpu::uniteFlags(core, theirs);
    info.pEnabledFeatures = &core;
  }

  if (!portabilitySubset_) portabilitySubset_ = std::make_shared<gpu::PortabilitySubset>();
  auto& subset = *static_cast<gpu::PortabilitySubset*>(portabilitySubset_.get());
  subset.mutableComparisonSamplers = subset.imageViewFormatSwizzle = VK_TRUE;
  for (const gpu::FeatureBlock& block : gpu::featureBlocks(*this, subset)) {
    if (!block.hasItsExtension) continue;
    if (auto* link = gpu::findLink(info.pNext, block.link->sType)) {
      gpu::uniteFlags(gpu::FeatureBlock::flagsAfter(block.link), gpu::FeatureBlock::flagsAfter(link), block.count);
    } else {
      block.link->pNext = static_cast<VkBaseOutStructure*>(const_cast<void*>(std::exchange(info.pNext, block.link)));
    }
  }
}
