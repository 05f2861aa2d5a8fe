#include "kerare/vulkan_device.hpp"

#include "api/internals.hpp"
#include "gpu/context.hpp"
#include "renderer/engine.hpp"

namespace kerare {

VulkanDevice vulkanDevice(Renderer& renderer) {
  const gpu::Context& context = *Internals::of(renderer).device().context();
  return {context.adapter.instance->handle(), context.adapter.handle, context.device, context.mainQueue.handle,
          context.adapter.queueFamily};
}

}  // namespace kerare
