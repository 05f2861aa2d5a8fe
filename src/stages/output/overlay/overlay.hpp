// An application's flat triangles over the frame, such as those of an immediate-mode interface. It is plain plumbing.
// Reads: the triangles and their pictures; the finished frame.
// Writes: the window's image.

#pragma once

#include <map>
#include <memory>

#include "graph/graph.hpp"
#include "kerare/overlay.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// Draws an application's triangles, and keeps their pictures on the device for as long as overlays name them.
class OverlayStage {
 public:
  /// Fills `target` with the frame, stretched, or with black if that is empty, and then with the overlay.
  void add(Graph& graph, Uploader& uploader, const Overlay& overlay, Image frame, Image target);

 private:
  std::map<std::shared_ptr<const Picture>, gpu::ImageRef> pictures_;
};

}  // namespace kerare
