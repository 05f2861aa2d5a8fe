// Frames between two that were drawn, from their velocity and depth (Yang et al. 2011, "Image-based Bidirectional Scene
// Reprojection"). Its search starts from velocities that were scattered to the moment between, as in AMD's FSR 3.
// Reads: the last two tone-mapped pictures, without widgets; their velocity and depth.
// Writes: a tone-mapped picture of a moment between them, and its depth.

#pragma once

#include <array>
#include <optional>

#include "frame/camera/display.hpp"
#include "frame/camera/motion_vectors.hpp"
#include "frame/frame.hpp"
#include "shaderlib/warp.h"

namespace kerare {

struct InterpolationSettings {
  bool enabled = false;

  void declare(Fields& fields) {
    fields.flag("interpolation.enabled", enabled,
                "Keep a view's last two frames, so that others can be made between them.");
  }
};

/// One view's last two frames.
class Interpolation {
 public:
  struct Between {
    Image picture, depth;
  };

  void keep(const Frame& frame, Image picture, const MotionVectors& motionVectors, const GpuWarp& warp);
  /// Whether the latest frame was kept, and is of this size and format.
  [[nodiscard]] bool holds(uvec2 size, PixelFormat format) const;

  /// `fraction` is 0 at the older frame, and 1 at the newer. After a cut there is only that.
  [[nodiscard]] Viewpoint viewAt(double fraction) const;
  Between add(Graph& graph, float fraction) const;

 private:
  struct Kept {
    gpu::ImageRef picture, flow, nearest;
    Viewpoint view, previousView;
  };

  Kept newer_, older_;
  bool follows_ = false;
  PixelFormat format_{};
};

/// Keeps the picture, if the settings say so.
void keepForInterpolation(const Frame& frame, Image picture, const MotionVectors& motionVectors, const GpuWarp& warp);

inline bool keepsForInterpolation(const Frame& frame) {
  return frame.settings<InterpolationSettings>().enabled && !frame.role.still && !frame.role.intoTexture;
}

}  // namespace kerare
