#include "stages/output/overlay/overlay.hpp"

#include <utility>

#include "shaders.hpp"
#include "stages/output/overlay/params.h"

namespace kerare {

static_assert(sizeof(Overlay::Vertex) == sizeof(GpuOverlayVertex));

void OverlayStage::add(Graph& graph, Uploader& uploader, const Overlay& overlay, Image frame, Image target) {
  if (frame) {
    Pass pass = graph.pass("stretch");
    pass.fullscreen(shaders::stretchFrame, StretchParams{1.0F / vec2(target.size()), pass.read(frame)}, target);
  } else {
    graph.pass("overlay").draw(
        {.vertex = shaders::overlayCorners, .fragment = shaders::overlayPixels.with("TEXTURED", false)},
        OverlayParams{}, Canvas{{{target, gpu::Load::Zero}}}, 0U);
  }
  auto held = std::exchange(pictures_, {});
  if (overlay.indices.empty()) return;

  const Buffer vertices = graph.upload("overlay vertices", gpu::bytesOf(overlay.vertices));
  const Buffer indices = graph.upload("overlay indices", gpu::bytesOf(overlay.indices));
  for (const Overlay::Batch& batch : overlay.batches) {
    const uvec2 low = glm::min(uvec2(batch.left, batch.top), target.size());
    const uvec2 high = glm::min(uvec2(batch.right, batch.bottom), target.size());
    if (low.x >= high.x || low.y >= high.y || batch.indexCount == 0) continue;
    Image picture;
    if (const auto& source = batch.picture) {
      gpu::ImageRef& image = held[source];
      if (!image) image = uploader.image({source->width, source->height}, Format::Rgba8, {source->srgb8});
      picture = graph.import("overlay picture", pictures_[source] = image);
    }
    Pass pass = graph.pass("overlay");
    pass.draw(
        {.vertex = shaders::overlayCorners,
         .fragment = shaders::overlayPixels.with("TEXTURED", picture),
         .blend = gpu::Blend::Over},
        OverlayParams{pass.read(vertices), pass.read(indices), target.size(), batch.firstIndex, pass.read(picture)},
        Canvas{{{target, gpu::Load::Keep}}, {low, high - low}, {.size = target.size()}}, batch.indexCount);
  }
}

}  // namespace kerare
