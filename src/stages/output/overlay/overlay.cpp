#include "stages/output/overlay/overlay.hpp"

#include <utility>

#include "shaders.hpp"
#include "stages/output/overlay/params.h"

namespace kerare {

static_assert(sizeof(Overlay::Vertex) == sizeof(GpuOverlayVertex));

void addStretch(Graph& graph, Image frame, Image target, bool decodes, std::optional<uint> eye) {
  const uint width = frame.size().x;
  const vec2 columns(eye ? uvec2(*eye * (width / 2), *eye == 0 ? width / 2 : width) : uvec2(0, width));
  const vec2 share = columns / static_cast<float>(width);
  Pass pass = graph.pass("stretch");
  const StretchParams params{vec2(share.y - share.x, 1) / vec2(target.size()), share.x,
                             (columns + vec2(0.5F, -0.5F)) / static_cast<float>(width), pass.read(frame)};
  pass.fullscreen(shaders::stretchFrame.with("DECODES", decodes), params, target);
}

void addDepthExport(Graph& graph, Image depth, const mat4& clipFromView, Image target) {
  Pass pass = graph.pass("export depth");
  const auto zw = [](vec4 column) { return vec2(column.z, column.w); };
  // Any depth is greater than 0, or else is 0 already.
  pass.draw({.vertex = shaders::fullscreen,
             .fragment = shaders::exportDepth.with("HAS_DEPTH", depth),
             .depth = gpu::DepthTest::Nearer},
            ExportDepthParams{1.0F / vec2(target.size()), zw(clipFromView[3]), -zw(clipFromView[2]), pass.read(depth)},
            Canvas{{{target, gpu::Load::Zero}}}, 3U);
}

void OverlayStage::add(Graph& graph, Uploader& uploader, const Overlay& overlay, std::span<const gpu::ImageRef> frames,
                       Image frame, Image target) {
  if (frame) {
    addStretch(graph, frame, target);
  } else {
    graph.pass("overlay").draw(
        {.vertex = shaders::overlayCorners, .fragment = shaders::overlayPixels.with("TEXTURED", false)},
        OverlayParams{}, Canvas{{{target, gpu::Load::Zero}}}, 0U);
  }
  auto held = std::exchange(pictures_, {});
  if (overlay.indices.empty()) return;

  const Buffer vertices = graph.upload("overlay vertices", gpu::bytesOf(overlay.vertices));
  const Buffer indices = graph.upload("overlay indices", gpu::bytesOf(overlay.indices));
  for (std::size_t i = 0; i < overlay.batches.size(); ++i) {
    const Overlay::Batch& batch = overlay.batches[i];
    const uvec2 low = glm::min(uvec2(batch.left, batch.top), target.size());
    const uvec2 high = glm::min(uvec2(batch.right, batch.bottom), target.size());
    if (low.x >= high.x || low.y >= high.y || batch.indexCount == 0) continue;
    Image picture = graph.import("overlay picture", frames[i]);
    if (const auto& source = batch.picture; source && !picture) {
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
