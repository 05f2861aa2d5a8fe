// Succeeds if this machine has a device that Kerare can use, and so needs no fallback driver.

#include <algorithm>
#include <kerare/device.hpp>

int main() try {
  const auto isUsable = [](const kerare::DeviceInfo& device) { return device.missing.empty(); };
  return std::ranges::any_of(kerare::listDevices(), isUsable) ? 0 : 1;
} catch (const std::exception&) {
  return 1;
}
