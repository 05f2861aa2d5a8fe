#include "kerare/device.hpp"

#include "gpu/device_options.hpp"

namespace kerare {

std::vector<DeviceInfo> listDevices() {
  std::vector<DeviceInfo> devices;
  for (const auto& device : gpu::describeDevices())
    devices.push_back({device.name, device.isCpu, device.isFallback, device.missing});
  return devices;
}

}  // namespace kerare
