#pragma once

#include <memory>
#include <optional>

#include "frame/camera/tile.hpp"
#include "frame/camera/viewpoint.hpp"
#include "stages/output/ui/params.h"

namespace kerare {

struct Bitmap;
struct Content;
struct UiAssets;

/// Quads in the order in which they are drawn, cut into draws only where they must be.
struct UiQuads {
  struct Panel {
    dmat3 panelFromUv{1};
    dvec3 depthFromPanel{0};
    gpu::Rect area;  ///< on the screen, before the lens bends it
  };
  struct Batch {
    uint first = 0, count = 0;
    std::optional<uint> cached{};  ///< the one cached picture that its quads may show
    std::optional<Panel> panel{};
    std::shared_ptr<const Bitmap> live{};  ///< and the one live bitmap
  };

  uvec2 size{0};  ///< of their target
  std::vector<GpuUiQuad> quads;
  std::vector<Batch> batches;
};

/// A frame's widgets, laid out.
struct UiDrawing {
  std::vector<UiQuads> cached;  ///< each after those that it shows
  UiQuads screen;
  gpu::Rect frosted;  ///< around the pixels that show the blurred picture
  bool covers = false;
};

/// Without a `view`, panels in the world are left out. `screenLayers` are the layers whose widgets on the screen show.
UiDrawing layOutUi(UiAssets& assets, const Content& content, uvec2 size, const Viewpoint* view,
                   uint screenLayers = allLayers, const std::optional<Tile>& tile = {});

}  // namespace kerare
