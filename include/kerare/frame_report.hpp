#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace kerare {

/// A pass that a frame ran.
struct PassInfo {
  std::string name;
  double milliseconds = 0;  ///< 0 without `Shot::timings`
};

/// What the latest picture took.
struct FrameReport {
  std::vector<PassInfo> passes;       ///< in the order they first ran
  std::size_t uploadedBytes = 0;      ///< what was sent to the device for it
  std::size_t deviceBytes = 0;        ///< the memory that the renderer holds
  double exposure = 1;                ///< what radiance was multiplied by
  std::vector<PassInfo> hostSteps{};  ///< where the calling thread's time went, in order
  unsigned compiledPipelines = 0;     ///< how many pipelines had to be made for it
  std::size_t streamedBytes = 0;      ///< the part of `deviceBytes` that `streaming.budget` bounds, with its gaps
  bool streaming = false;             ///< more detail, or a shader, is on its way
};

}  // namespace kerare
