#pragma once

#include <optional>

#include "frame/camera/motion_vectors.h"
#include "frame/frame_context.hpp"
#include "graph/graph.hpp"

namespace kerare {

/// Where the surface in each pixel of a picture is, and where it was a frame ago.
struct MotionVectors {
  Viewpoint view, previousView;
  Image depth;
  Image motion;  ///< empty if only the camera has moved; see `addMotion`
  /// If the two images hold only every other column: 0 for the even ones, and 1 for the odd.
  std::optional<uint> parity{};
  bool smoothed = false;  ///< the picture's edges are blended over time, and so reach past those of the depth
  dvec2 enlargement{1};   ///< how many of the picture's pixels lie across one that was rendered

  [[nodiscard]] dvec2 pixelsPerTexel() const { return enlargement * dvec2(parity ? 2 : 1, 1); }

  [[nodiscard]] bool hasMotion() const { return static_cast<bool>(motion); }
  [[nodiscard]] bool anythingMoves() const {
    return hasMotion() || view.eye != previousView.eye || view.axes != previousView.axes ||
           view.halfPlane != previousView.halfPlane || view.shift != previousView.shift;
  }

  /// Where the samples of this frame or the one before lie, from the middles of their texels.
  [[nodiscard]] dvec2 texelJitter(bool previous) const {
    const dvec2 jitter = (previous ? previousView : view).jitter / enlargement;
    return parity ? dvec2((jitter.x + (*parity + uint{previous}) % 2 - 0.5) / 2, jitter.y) : jitter;
  }

  /// For a pass that does not ask what moves.
  GpuMotionVectors readDepth(Pass& pass) const {
    return {view.gpu(),       view.reprojection(previousView), pass.read(depth),  0,
            pixelsPerTexel(), 1.0F / vec2(depth.size()),       texelJitter(false)};
  }
  GpuMotionVectors read(Pass& pass) const {
    GpuMotionVectors motionVectors = readDepth(pass);
    motionVectors.motion = pass.read(motion);
    return motionVectors;
  }
};

inline MotionVectors motionVectorsOf(const FrameContext& frame, Image depth, Image motion) {
  return {.view = frame.resolved(frame.wholeView),
          .previousView = frame.resolved(frame.previousWholeView),
          .depth = depth,
          .motion = motion,
          .parity = frame.interlaced ? std::optional(frame.index % 2) : std::nullopt,
          .smoothed = frame.temporal,
          .enlargement = dvec2(frame.resolved(frame.wholeView).size) / dvec2(frame.wholeView.size)};
}

}  // namespace kerare
