#pragma once

#include "stages/output/overlay/overlay.hpp"

namespace kerare {

/// The small frame of a window: an overlay at the window's own size, over a picture of any size.
class OverlayFrame {
 public:
  explicit OverlayFrame(const gpu::Device& device) : resources_(device) {}

  static void check(const Overlay& overlay);
  /// As `OverlayStage::add`. An overlay of another size than the window's is stretched to it.
  void record(gpu::Commands& commands, const Overlay& overlay, std::span<const gpu::ImageRef> frames,
              const gpu::ImageRef& frame, const gpu::ImageRef& window);

 private:
  GraphResources resources_;
  OverlayStage stage_;
};

}  // namespace kerare
