// An application's flat triangles over the frame, such as those of an immediate-mode interface. It is plain plumbing.
// Reads: the triangles and their pictures; the finished frame.
// Writes: the window's image, or an application's own and its depth.

#pragma once

#include <map>
#include <memory>
#include <span>

#include "graph/graph.hpp"
#include "kerare/overlay.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// With `decodes`, for a target that encodes what it is given as sRGB. With `eye`, it takes that half of the frame.
void addStretch(Graph& graph, Image frame, Image target, bool decodes = false, std::optional<uint> eye = {});

/// Fills a depth attachment from the frame's depth, or if that is empty as if nothing were there.
void addDepthExport(Graph& graph, Image depth, const mat4& clipFromView, Image target);

/// Draws an application's triangles, and keeps their pictures on the device for as long as overlays name them.
class OverlayStage {
 public:
  /// Fills `target` with the frame, stretched, or with black if that is empty, and then with the overlay.
  /// `frames` holds for each batch the image of its `frame`, or null.
  void add(Graph& graph, Uploader& uploader, const Overlay& overlay, std::span<const gpu::ImageRef> frames, Image frame,
           Image target);

 private:
  std::map<std::shared_ptr<const Picture>, gpu::ImageRef> pictures_;
};

}  // namespace kerare
