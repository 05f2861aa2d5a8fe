#include "renderer/overlay_frame.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace kerare {

/// Shaders reach the vertices by address, where nothing else would stop a wrong index.
void OverlayFrame::check(const Overlay& overlay) {
  if (!overlay.indices.empty() && std::ranges::max(overlay.indices) >= overlay.vertices.size())
    failUsage("an overlay has an index beyond its {} vertices", overlay.vertices.size());
  for (const Overlay::Batch& batch : overlay.batches) {
    if (std::size_t{batch.firstIndex} + batch.indexCount > overlay.indices.size())
      failUsage("an overlay has a batch beyond its {} indices", overlay.indices.size());
    const Picture* picture = batch.picture.get();
    if (picture != nullptr &&
        (picture->srgb8.empty() || picture->srgb8.size() != std::size_t{4} * picture->width * picture->height))
      failUsage("an overlay has a picture that does not hold {}x{} sRGB pixels", picture->width, picture->height);
  }
}

void OverlayFrame::record(gpu::Commands& commands, const Overlay& overlay, std::span<const gpu::ImageRef> frames,
                          const gpu::ImageRef& frame, const gpu::ImageRef& window) {
  Uploader uploader(resources_.device(), commands);
  Graph graph(resources_);
  const Image whole = graph.import("window", window);
  const uvec2 size(overlay.width, overlay.height);
  const bool fits = overlay.indices.empty() || size == whole.size();
  const Image target = fits ? whole : graph.image("overlaid", size, Format::Rgba8);
  stage_.add(graph, uploader, overlay, frames, graph.import("finished", frame), target);
  if (!fits) addStretch(graph, target, whole);
  graph.record(commands);
}

}  // namespace kerare
