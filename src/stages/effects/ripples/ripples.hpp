// Rain on water, by the damped wave equation on a height field that tiles (Kass and Miller 1990, "Rapid, Stable Fluid
// Dynamics for Computer Graphics").
// Reads: the time and the rate of drops; the heights of the step before.
// Writes: the heights, and the water's slopes.

#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "frame/frame.hpp"
#include "frame/surfaces/ripples.hpp"

namespace kerare {

/// Rain on water. The result depends on the time alone, and not on the frames before.
class RippleStage {
 public:
  static constexpr double waveSpeed = 0.25;  ///< m/s: about that of the slowest waves on water

  /// `drops` fall on each square metre in a second. `time` is in seconds.
  Ripples add(Graph& graph, double time, float drops);

 private:
  std::array<gpu::ImageRef, 2> heights_;  // the first is the latest
  std::optional<std::int64_t> step_;
};

inline Ripples addRipples(const Frame& frame, float drops) {
  return frame.viewState<RippleStage>().add(frame.graph, frame.world.content().time, drops);
}

}  // namespace kerare
