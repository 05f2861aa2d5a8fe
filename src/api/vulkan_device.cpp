#include "kerare/vulkan_device.hpp"

#include "api/internals.hpp"
#include "core/error.hpp"
#include "gpu/context.hpp"
#include "gpu/features.hpp"
#include "renderer/device_choice.hpp"
#include "renderer/engine.hpp"

namespace kerare {

VulkanDevice vulkanDevice(Renderer& renderer) {
  const gpu::Context& context = *Internals::of(renderer).device().context();
  return {context.adapter.instance->handle(), context.adapter.handle, context.device, context.mainQueue.handle,
          context.adapter.queueFamily};
}

VulkanFeatures vulkanFeatures(VkPhysicalDevice device) {
  if (device == VK_NULL_HANDLE) failUsage("vulkanFeatures needs a physical device");
  if (const std::string missing = gpu::whatIsMissing(device); !missing.empty())
    fail(Error::Kind::Device, "the device lacks {}", missing);
  return gpu::usefulFeatures(device);
}

Renderer adoptVulkanDevice(const VulkanDevice& device, const VulkanFeatures& enabled, const RendererOptions& options) {
  if (device.instance == VK_NULL_HANDLE || device.physicalDevice == VK_NULL_HANDLE || device.device == VK_NULL_HANDLE ||
      device.queue == VK_NULL_HANDLE)
    failUsage("adoptVulkanDevice needs an instance, a physical device, a device and a queue");
  const gpu::Adopted adopted{
      device.instance, device.physicalDevice, device.device, {device.queue, device.queueFamily}, enabled};
  gpu::DeviceOptions choice = deviceOptionsOf(options);
  choice.adopted = &adopted;
  return Internals::rendererOf(std::make_unique<Engine>(gpu::Device(choice), options));
}

}  // namespace kerare
