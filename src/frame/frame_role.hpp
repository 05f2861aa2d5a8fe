#pragma once

#include <optional>
#include <vector>

#include "frame/camera/stereo.hpp"
#include "frame/camera/viewpoint.hpp"
#include "gpu/device.hpp"
#include "graph/handles.hpp"

namespace kerare {

struct Calibration;
struct Overview;
struct PlanarReflection;

/// An earlier state of the camera and the world, from which motion is measured.
struct Past {
  Viewpoint view;
  uint revision = 0;
};

/// Which part of a picture a frame is.
struct FrameRole {
  bool still = false;
  uint age = 0;              ///< a still's sample, or the frames since the last cut
  Image target;              ///< for the finished picture; empty for a still's samples before the last
  uint number = 0;           ///< of a still within its film
  std::optional<Past> past;  ///< of a still that shows motion
  StereoCulling* stereo = nullptr;
  gpu::BufferRef gain{};     ///< in place of the meter's, so that two eyes are exposed alike
  bool keepsGain = true;     ///< exposure adapts from that of the frame before, and not from the pre-exposure
  bool intoTexture = false;  ///< it is a texture camera's, and so has no widgets on its screen and no debug lines
  const std::vector<PlanarReflection>* reflections =
      nullptr;                        ///< of the mirrors and waters in view; null if none can be
  const Calibration* lens = nullptr;  ///< that the finished picture will be bent by
  Overview* overview = nullptr;       ///< a tile reads it, and any other frame fills it
};

}  // namespace kerare
