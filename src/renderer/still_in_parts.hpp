#pragma once

#include "renderer/flight.hpp"

namespace kerare {

/// Draws the pictures that one still is put together from, one after another, and sums up their reports.
class StillInParts {
 public:
  /// It refuses a still that the host's memory cannot hold. `count` is that of the parts.
  StillInParts(Engine& engine, const Order& whole, std::size_t count);

  /// Null if the caller has called the still off.
  std::shared_ptr<Flight> draw(Order part);

  /// The still, landed. Without a picture, it is one that was called off.
  std::shared_ptr<Flight> finish(std::optional<Picture> picture);

 private:
  Engine& engine_;
  const Order& whole_;
  double count_, done_ = 0;
  FrameReport report_;
  std::shared_ptr<Flight> latest_;
};

}  // namespace kerare
