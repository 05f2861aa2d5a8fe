#pragma once

#include <functional>
#include <string>
#include <vector>

namespace kerare::gpu {

struct DeviceDescription {
  std::string name;
  bool isCpu = false;
  bool isFallback = false;
  std::string missing;  ///< what keeps it below the floor; empty for a usable device
};

std::vector<DeviceDescription> describeDevices();

struct Adopted;

struct DeviceOptions {
  std::string wish;       ///< a part of a name, an index or "cpu"; empty for the best
  bool validate = false;  ///< any message of the validation layer becomes an error
  bool portable = false;  ///< use nothing above the floor
  std::function<bool(void* instance, void* physicalDevice, unsigned queueFamily)> canPresent{};
  const Adopted* adopted = nullptr;  ///< the application's device, if none is to be chosen
};

}  // namespace kerare::gpu
