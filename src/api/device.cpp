#include "kerare/device.hpp"

#include "api/internals.hpp"
#include "gpu/device_facts.hpp"
#include "gpu/device_options.hpp"
#include "renderer/engine.hpp"

namespace kerare {

std::vector<DeviceInfo> listDevices() {
  std::vector<DeviceInfo> devices;
  for (const auto& device : gpu::describeDevices())
    devices.push_back({device.name, device.isCpu, device.isFallback, device.missing});
  return devices;
}

std::vector<DeviceFact> describeDevice(Renderer& renderer) { return gpu::factsOf(Internals::of(renderer).device()); }

}  // namespace kerare
