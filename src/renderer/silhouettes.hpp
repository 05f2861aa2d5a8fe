#pragma once

#include "frame/frame.hpp"
#include "scene/calibration.hpp"
#include "scene/census.hpp"
#include "services/raster/params.h"

namespace kerare {

/// What each object would cover if it were alone. All are drawn at once, with no depth test, each into bits of its own.
class Silhouettes {
 public:
  Silhouettes() = default;
  /// Adds the passes. `ids` has one for each of the world's instances.
  Silhouettes(const Frame& frame, const Census& census, const std::vector<uint>& ids);

  /// A picture whose pixels have been counted.
  struct Seen {
    const Calibration& lens;
    std::span<const uint> ids;
    std::span<const vec2> places;  ///< in the frame's view; empty if its pixels are the picture's
  };
  /// Once the graph has run.
  [[nodiscard]] Silhouette of(const LabelledObject& object, const Census& census, const Seen& seen) const;

 private:
  [[nodiscard]] bool covers(const GpuSilhouette& drawn, ivec2 texel) const;
  /// Returns how many pixels of it lie outside the picture, and adds them to `box`.
  double measureOutside(const GpuSilhouette& drawn, const Calibration& lens, Box& box) const;

  Viewpoint view_;
  ivec2 origin_{0};                   // of the canvas, in the view's pixels
  std::vector<GpuSilhouette> drawn_;  // by object
  Readback bits_;
};

}  // namespace kerare
