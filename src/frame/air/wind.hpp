#pragma once

#include "frame/air/wind.h"
#include "kerare/outdoors.hpp"
#include "scene/content.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// Null unless the scene has one.
inline const WindField* windFieldOf(const Content& content) {
  return content.outdoors && content.outdoors->windField ? &*content.outdoors->windField : nullptr;
}

/// The start of the period that a time lies in. A time on the wind's clock is counted from there.
double windEpochOf(double time);

/// The wind field on the device. Its buffers are readable by every shader, so a pass need not mention them.
class WindStore {
 public:
  /// For positions relative to `anchor`. Without a wind field it is a calm, which reads no memory.
  GpuWind about(Uploader& uploader, const Content& content, dvec3 anchor);

 private:
  gpu::BufferRef grid_, sources_;
  std::vector<WindSource> uploaded_;
  double epoch_ = 0;
};

}  // namespace kerare
