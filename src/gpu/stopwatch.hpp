#pragma once

#include <memory>
#include <vector>

#include "gpu/device.hpp"

namespace kerare::gpu {

struct StopwatchData;

/// Times on the device, which `Commands::timestamp` notes.
class Stopwatch {
 public:
  Stopwatch(const Device& device, uint capacity);
  ~Stopwatch();

  /// Since the first, once the commands have run. Empty if the device cannot tell the time.
  [[nodiscard]] std::vector<double> milliseconds() const;

 private:
  friend class Commands;
  std::unique_ptr<StopwatchData> data_;
};

}  // namespace kerare::gpu
