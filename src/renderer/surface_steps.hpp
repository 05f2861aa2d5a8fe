#pragma once

#include "renderer/frame_role.hpp"
#include "renderer/frame_settings.hpp"
#include "renderer/list_sizes.hpp"
#include "stages/effects/water/water.hpp"

namespace kerare {

/// What each pixel shows.
struct SeenSurfaces {
  Visibility visibility;
  Layers layers;
  WaterSurfaces water;
  GBuffer gbuffer;
  History<Image> depth;  ///< of the finished frame, which is the G-buffer's unless more will lie over that
  Buffer overdraw;       ///< only for its debug view
  float lodError = 0;    ///< pixels
};

/// `frozenView` keeps where the camera was when culling was frozen.
SeenSurfaces addSurfaces(Graph& graph, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                         Rasterizer& rasterizer, ListSizes& lists, std::optional<Viewpoint>& frozenView);

}  // namespace kerare
