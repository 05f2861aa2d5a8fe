#pragma once

#include "stages/output/overlay/overlay.hpp"

namespace kerare {

/// The small frame of a window: an overlay at the window's own size, over a picture of any size.
class OverlayFrame {
 public:
  explicit OverlayFrame(const gpu::Device& device) : resources_(device), commands_(device) {}

  /// `frame` may be null. The result holds sRGB in an Rgba8, until the next call.
  gpu::ImageRef draw(const Overlay& overlay, const gpu::ImageRef& frame);

 private:
  GraphResources resources_;
  gpu::Commands commands_;
  OverlayStage stage_;
  gpu::ImageRef window_;
};

}  // namespace kerare
