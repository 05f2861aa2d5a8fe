#include "gpu/open_device.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <string>
#include <thread>
#include <vector>

#include "kerare/vulkan_device.hpp"
#include "platform/library_variable.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

Picture glowingBall(Renderer& by) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(16), glowing({0.25, 0.5, 0.75}));
  return by.still(scene, shotOf({0, 0, 4}, {}, 17), rawSettings());
}

/// An application with Vulkan code of its own. It borrows only the instance, which may be the fallback driver's.
class OwnDevice : public testing::Test {
 protected:
  void TearDown() override {
    vkDestroyDevice(own.device, nullptr);
    // The validation layer lists what was still alive.
    EXPECT_THAT(adapter.instance->takeMessages(), testing::IsEmpty());
  }

  void open(VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO}) {
    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, own.queueFamily, 1, &priority};
    info.queueCreateInfoCount = 1;
    info.pQueueCreateInfos = &queue;
    features.addTo(info);
    ASSERT_EQ(vkCreateDevice(own.physicalDevice, &info, nullptr, &own.device), VK_SUCCESS);
    vkGetDeviceQueue(own.device, own.queueFamily, 0, &own.queue);
  }

  gpu::Adapter adapter = gpu::chooseAdapter({.validate = true});
  VulkanDevice own{adapter.instance->handle(), adapter.handle, VK_NULL_HANDLE, VK_NULL_HANDLE, adapter.queueFamily};
  VulkanFeatures features = vulkanFeatures(adapter.handle);
};

TEST_F(OwnDevice, IsAdoptedTwiceAndLeftAlive) {
  open();
  for (int turn = 0; turn < 2; ++turn) {
    Renderer guest = adoptVulkanDevice(own, features, {.validate = true});
    EXPECT_EQ(vulkanDevice(guest).queue, own.queue);
    EXPECT_EQ(centerOf(glowingBall(guest)), vec4(0.25, 0.5, 0.75, 1));
  }
  EXPECT_EQ(vkQueueWaitIdle(own.queue), VK_SUCCESS);
}

TEST_F(OwnDevice, NeedsNoOptionalFeature) {
  features.extensions.clear();
  features.core.shaderInt64 = features.core.textureCompressionBC = features.vulkan12.shaderFloat16 = VK_FALSE;
  open();
  Renderer guest = adoptVulkanDevice(own, features, {.validate = true});
  EXPECT_EQ(centerOf(glowingBall(guest)), vec4(0.25, 0.5, 0.75, 1));
}

TEST_F(OwnDevice, KeepsWhatItsOwnChainEnables) {
  VkPhysicalDeviceVulkan12Features v12{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
  v12.hostQueryReset = VK_TRUE;
  VkPhysicalDeviceFeatures2 core{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &v12};
  core.features.robustBufferAccess = VK_TRUE;
  const char* extension = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
  open({.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = &core,
        .enabledExtensionCount = 1,
        .ppEnabledExtensionNames = &extension});
  EXPECT_TRUE(v12.hostQueryReset && v12.bufferDeviceAddress && !v12.drawIndirectCount);
  EXPECT_TRUE(core.features.robustBufferAccess && core.features.fragmentStoresAndAtomics);
  EXPECT_TRUE(gpu::hasExtension(features, extension));
  Renderer guest = adoptVulkanDevice(own, features, {.validate = true});
  EXPECT_EQ(centerOf(glowingBall(guest)), vec4(0.25, 0.5, 0.75, 1));
}

TEST_F(OwnDevice, IsRefusedWithWhatIsWrong) {
  EXPECT_THAT(errorOf([&] { adoptVulkanDevice(own, features); }), HasSubstr("a device and a queue"));
  features.vulkan12.scalarBlockLayout = VK_FALSE;
  open();
  EXPECT_THAT(errorOf([&] { adoptVulkanDevice(own, features); }), HasSubstr("without scalar block layout"));
  own.queueFamily = 99;
  EXPECT_THAT(errorOf([&] { adoptVulkanDevice(own, features); }), HasSubstr("queue family 99"));
}

TEST(OpeningADevice, LeavesTheEnvironmentAlone) {
  // setenv would have to move this array to add to it.
  std::vector<char*> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) entries.push_back(*entry);
  entries.push_back(nullptr);
  const std::vector<char*> before = entries;
  char** const original = std::exchange(environ, entries.data());
  testing::internal::CaptureStderr();
  const std::vector<DeviceInfo> devices = listDevices();
  const Renderer opened;
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(std::exchange(environ, original), entries.data());
  EXPECT_EQ(entries, before);
  EXPECT_EQ(devices.back().isFallback, std::filesystem::exists(buildFolder() / "kerare-driver/lavapipe.json"));
}

TEST(OpeningADevice, TellsOnlyTheLoaderAndOnlyOnThisThread) {
  const auto layers = [] { return gpu::enumerate<VkLayerProperties>(vkEnumerateInstanceLayerProperties).size(); };
  const std::size_t usual = layers();
  {
    const LibraryVariable noLayers("libvulkan", "VK_LAYER_PATH", "/no-such-folder");
    EXPECT_LT(layers(), usual);
    EXPECT_STRNE(std::getenv("VK_LAYER_PATH"), "/no-such-folder");
    std::thread([&] { EXPECT_EQ(layers(), usual); }).join();
  }
  EXPECT_EQ(layers(), usual);
  EXPECT_FALSE(LibraryVariable("libnothing", "A", "B").isShown());
}

TEST(OpeningADevice, TakesOneThatCanPresent) {
  void* accepted = nullptr;
  Renderer windowed({.canPresent = [&](void*, void* device, unsigned) { return (accepted = device) != nullptr; }});
  EXPECT_NE(accepted, nullptr);
  EXPECT_THAT(errorOf([] { const Renderer none({.canPresent = [](void*, void*, unsigned) { return false; }}); }),
              HasSubstr("lacks a way to draw into windows"));
}

TEST(OpeningADevice, HasExtraQueuesIfForcedToButNotIfForbidden) {
  const ScopedVariable forced("KERARE_FORCE", "queues");
  const gpu::OpenDevice with({});
  EXPECT_TRUE(with.computeQueue.handle != VK_NULL_HANDLE && with.transferQueue.handle != VK_NULL_HANDLE);
  EXPECT_EQ(gpu::OpenDevice({.portable = true}).computeQueue.handle, VK_NULL_HANDLE);
  const ScopedVariable without("KERARE_WITHOUT", "queues");
  EXPECT_EQ(gpu::OpenDevice({}).transferQueue.handle, VK_NULL_HANDLE);
}

}  // namespace
}  // namespace kerare::test
