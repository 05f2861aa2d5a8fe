#include "stages/output/ui/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "scene/content.hpp"
#include "stages/output/ui/layout.hpp"
#include "stages/output/ui/panel_order.hpp"

namespace kerare {
namespace {

/// Whether rectangles leave no gap in a picture. If there is one, it reaches up to the lower edge of one or to the top.
bool leaveNoGap(std::vector<vec4> rects, vec2 size) {
  std::ranges::sort(rects, {}, [](vec4 rect) { return rect.x; });
  const auto fillRow = [&](float y) {
    float reach = 0;
    for (const vec4 rect : rects) {
      if (rect.y <= y && y < rect.w && rect.x <= reach) reach = std::max(reach, rect.z);
    }
    return y < 0 || y >= size.y || reach >= size.x;
  };
  return fillRow(0) && std::ranges::all_of(rects, [&](vec4 rect) { return fillRow(rect.w); });
}

/// The height in pixels at which a panel is drawn: at least what its nearest point covers, in steps of half an octave
/// so that it is seldom drawn again.
double panelResolution(const Viewpoint& view, const dmat3& edges, double aspect) {
  constexpr double largestSide = 2048;
  const double nearest = edges[2].z + std::min(edges[0].z, 0.0) + std::min(edges[1].z, 0.0);
  const double metres = std::max(glm::length(edges[0]) / aspect, glm::length(edges[1]));
  const double pixels = metres * view.pixelsPerUnit() / (view.perspective ? std::max(nearest, view.near) : 1);
  return std::min(std::exp2(std::ceil(2 * std::log2(std::max(pixels, 1.0))) / 2), largestSide / std::max(aspect, 1.0));
}

void addPanel(WidgetLayout& layout, UiDrawing& drawing, const PlacedUi& placed, const Viewpoint& view) {
  const UiLayer& layer = *placed.layer;
  const dvec2 metres = toGlm(layer.worldSize);
  dmat3 edges = placed.edges();
  const gpu::Rect area = view.pixelsOf(placed.bounds());
  edges[2] -= view.eye;
  edges = glm::transpose(dmat3(view.axes[0], view.axes[1], -view.axes[2])) * edges;
  const double aspect = metres.x / metres.y;
  const double height = panelResolution(view, edges, aspect);
  const dvec2 size = glm::max(glm::round(dvec2(aspect, 1) * height), 1.0);
  edges[0] /= size.x;
  edges[1] /= size.y;
  UiQuads::Panel panel{.depthFromPanel = glm::transpose(edges)[2], .area = area};
  for (int column = 0; column < 3 && !view.perspective; ++column) edges[column].z = column == 2 ? 1 : 0;
  const dvec2 half = view.halfPlane;
  panel.panelFromUv =
      glm::inverse(edges) * dmat3(2 * half.x, 0, 0, 0, -2 * half.y, 0, view.shift.x - half.x, view.shift.y + half.y, 1);
  // One that is seen exactly on edge has no inverse.
  if (!isFinite(panel.panelFromUv * dvec3(1))) return;

  std::vector<GpuUiQuad> quads;
  const std::optional<uint> index = layout.cache(uvec2(size), quads, [&](const WidgetLayout::Sheet& sheet) {
    layout.addLayer(layer, static_cast<float>(size.y) / layer.height, sheet);
  });
  if (!quads.empty()) drawing.frosted = {.size = view.size};
  if (index) quads.push_back({.rect = {0, 0, size}, .source = {0, 0, size}, .color = vec4(1), .flags = UI_CACHED});
  if (quads.empty()) return;
  UiQuads& screen = drawing.screen;
  screen.batches.push_back({static_cast<uint>(screen.quads.size()), static_cast<uint>(quads.size()), index, panel});
  screen.quads.insert(screen.quads.end(), quads.begin(), quads.end());
}

}  // namespace

UiDrawing layOutUi(UiAssets& assets, const Content& content, uvec2 size, const Viewpoint* view, uint screenLayers,
                   const std::optional<Tile>& tile) {
  std::vector<const PlacedUi*> panels, layers;
  content.ui.forEach([&](uint, const PlacedUi& placed) {
    if (!placed.isPanel() && (placed.layers & screenLayers) != 0) layers.push_back(&placed);
    if (placed.isPanel() && view != nullptr && (placed.layers & view->layers) != 0) panels.push_back(&placed);
  });
  UiDrawing drawing{.screen = {.size = size}};

  if (view != nullptr) {
    Viewpoint finished = *view;
    finished.size = size;
    finished.jitter = dvec2(0);
    WidgetLayout inWorld(assets, drawing, content.time);
    for (const PlacedUi* placed : backToFront(panels, finished)) addPanel(inWorld, drawing, *placed, finished);
  }

  std::ranges::sort(layers, {},
                    [](const PlacedUi* placed) { return std::pair(placed->layer->order, placed->identity); });
  const std::size_t firstOnScreen = drawing.screen.quads.size();
  const uvec2 whole = drawing.screen.size = tile ? tile->wholeSize : size;
  WidgetLayout onScreen(assets, drawing, content.time);
  for (const PlacedUi* placed : layers) {
    const UiLayer& layer = *placed->layer;
    onScreen.addLayer(layer, layer.height > 0 ? static_cast<float>(whole.y) / std::max(layer.height, 1e-3F) : 1,
                      {&drawing.screen});
  }
  // Live bitmaps are kept up to date along with the world.
  drawing.covers = !onScreen.showsLive() && leaveNoGap(onScreen.solid(), whole);
  if (!tile) return drawing;

  drawing.screen.size = size;
  if (drawing.frosted.size.x > 0) drawing.frosted = {.size = size};
  const vec4 origin(tile->shown, tile->shown);
  for (GpuUiQuad& quad : std::span(drawing.screen.quads).subspan(firstOnScreen)) {
    quad.rect -= origin;
    quad.maskRect -= origin;
  }
  return drawing;
}

}  // namespace kerare
