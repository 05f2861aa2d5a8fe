#pragma once

#include <deque>
#include <utility>

#include "job.hpp"

namespace kerare::cli {

/// Draws a job's frames so that each looks the same, whichever were drawn before it. So a film can be made in pieces,
/// or resumed.
class Film {
 public:
  /// The camera circles once in `turnFrames`, or not at all if that is 0. After each frame that is drawn, `inBetween`
  /// are interpolated.
  Film(Renderer& renderer, Job job, unsigned turnFrames, unsigned inBetween = 0);

  /// It is cheapest to go through the frames in order.
  PendingPicture draw(unsigned number);
  /// A frame as a still, whose motion blur is measured from the frame before.
  PendingPicture still(unsigned number, const Settings& settings);
  /// To be asked for before the frame is drawn.
  DataLayers dataLayers(unsigned number, Labelling labelling);

 private:
  /// An exposure that follows the meter, in stops.
  struct Adaptation {
    FrameIndex take = -1;
    FrameIndex frame = 0;
    double metered = 0;
    double stops = 0;
    std::deque<std::pair<FrameIndex, PendingPicture>> due{};  ///< meterings, each with the frame from which it counts
  };

  [[nodiscard]] FrameIndex firstOfTake(FrameIndex frame) const;
  [[nodiscard]] FrameIndex frameBefore(FrameIndex frame) const;
  [[nodiscard]] FrameIndex frameOfStep(FrameIndex step, FrameIndex take) const;
  PendingPicture drawUpTo(FrameIndex step, FrameIndex take);
  FrameIndex particleFramesBefore(FrameIndex frame);
  Shot pose(FrameIndex frame);
  PendingPicture meter(FrameIndex frame);
  Settings settingsAt(FrameIndex frame, FrameIndex take);

  Renderer& renderer_;
  Job job_;
  unsigned turnFrames_;
  FrameIndex stride_;  // from one frame that is drawn to the next
  FrameIndex warmUpFrames_ = 0;
  FrameIndex take_ = -1;  // the first frame of the take that the renderer's history is of
  FrameIndex next_ = 0;   // a step: the first frame of the take, and one more for each that is drawn
  Settings latestSettings_;
  Adaptation adaptation_;
};

}  // namespace kerare::cli
