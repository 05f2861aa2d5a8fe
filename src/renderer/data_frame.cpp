#include "renderer/data_frame.hpp"

#include "renderer/list_sizes.hpp"
#include "services/deform/deform.hpp"
#include "stages/camera/motion/motion.hpp"
#include "stages/output/data_layers/data_layers.hpp"

namespace kerare {
namespace {

template <typename Value>
std::vector<Value> channelsOf(ByteSpan rgba32f, int first, int count) {
  std::vector<Value> values;
  for (; !rgba32f.empty(); rgba32f = rgba32f.subspan(sizeof(vec4))) {
    for (int channel = first; channel < first + count; ++channel)
      values.push_back(static_cast<Value>(valueIn<vec4>(rgba32f)[channel]));
  }
  return values;
}

std::array<double, 16> rowsOf(const dmat4& matrix) {
  std::array<double, 16> rows{};
  for (int i = 0; i < 16; ++i) rows[static_cast<std::size_t>(i)] = matrix[i % 4][i / 4] + 0.0;  // no negative zeros
  return rows;
}

dmat4 pixelFromView(const Viewpoint& view) {
  const dvec4 depth(0, 0, -1, 0);
  const dvec4 w = view.perspective ? depth : dvec4(0, 0, 0, 1);
  const dvec2 center = dvec2(view.size) / 2.0 + dvec2(-1, 1) * view.shift * view.pixelsPerUnit();
  return glm::transpose(dmat4(dvec4(view.pixelsPerUnit(), 0, 0, 0) + w * center.x,
                              dvec4(0, -view.pixelsPerUnit(), 0, 0) + w * center.y, depth, w));
}

}  // namespace

DataLayers drawDataLayers(GraphResources& resources, gpu::Commands& commands, const FrameContext& frame,
                          const RasterSettings& settings) {
  const Viewpoint& view = frame.view;
  ListSizes lists;
  while (true) {
    resources.forgetHistory();
    Graph graph(resources);
    addDeform(graph, frame.world);
    Rasterizer rasterizer(graph, frame.world, settings);
    // Data is measured, not looked at, so it comes from the full meshes.
    const RasterJob job{.view = view};
    const Visibility visibility = rasterizer.addVisibility(job, view);
    const Layers layers = rasterizer.addLayers(job, visibility, lists.layerCapacity(view.size));
    const SurfaceData surface = addSurfaceData(graph, frame, visibility, layers);
    const ByteSpan motion = graph.readback(addMotion(graph, frame, visibility, Format::Rgba32f));
    const ByteSpan normalDepth = graph.readback(surface.normalDepth);
    const ByteSpan albedoId = graph.readback(surface.albedoId);
    lists.watch(graph, rasterizer.overflow(), layers.count);
    graph.run(commands);
    const ListCounts counts = lists.takeWatch().read();
    lists.learn(counts);
    if (!counts.sufficed()) continue;
    return {.width = view.size.x,
            .height = view.size.y,
            .depth = channelsOf<float>(normalDepth, 3, 1),
            .normal = channelsOf<float>(normalDepth, 0, 3),
            .albedo = channelsOf<float>(albedoId, 0, 3),
            .velocity = channelsOf<float>(motion, 0, 2),
            .id = channelsOf<uint>(albedoId, 3, 1),
            .viewFromWorld = rowsOf(dmat4(glm::transpose(view.axes)) * translation(-view.eye)),
            .pixelFromView = rowsOf(pixelFromView(view)),
            .orthographic = !view.perspective};
  }
}

}  // namespace kerare
