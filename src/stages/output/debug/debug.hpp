// Debug views of the G-buffer, of culling and of the lights, in place of the lit picture. It is plain plumbing.
// Reads: the G-buffer; the visibility buffer; the lights; the depth pyramid; the overdraw counts.
// Writes: a picture that needs no exposure or tone mapping.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/lights.hpp"
#include "frame/surfaces/gbuffer.hpp"
#include "services/raster/depth_pyramid.hpp"

namespace kerare {

struct DebugSettings {
  enum class View {
    None,
    BaseColor,
    Normal,
    Roughness,
    Metallic,
    Occlusion,
    Emission,
    Depth,
    Wireframe,
    Bounds,
    Clusters,
    Lods,
    Overdraw,
    Lights,
    Cascades,
    DepthPyramid
  };

  View view = View::None;
  uint level = 1;
  bool freezeCulling = false;

  [[nodiscard]] bool replacesPicture() const { return view != View::None; }

  void declare(Fields& fields) {
    fields.choice("debug.view", view,
                  {"none", "base_color", "normal", "roughness", "metallic", "occlusion", "emission", "depth",
                   "wireframe", "bounds", "clusters", "lods", "overdraw", "lights", "cascades", "depth_pyramid"},
                  "Shows a part of the renderer's work in place of the lit picture. Counts run from blue through green "
                  "and red to white.");
    fields.integer("debug.level", level, {0, 12}, "The level of the depth pyramid that is shown.");
    fields.flag("debug.freeze_culling", freezeCulling,
                "Keep culling for the camera as it was when this was turned on, while the camera moves on.");
  }
};

struct DebugInputs {
  const Lights& lights;
  const GBuffer& gbuffer;
  const Visibility& visibility;
  Buffer overdraw;  ///< only for that view
  DepthPyramid pyramid;
};

/// A picture to be shown with no exposure or tone curve; or without a debug view, `lit`.
Image addDebugView(const Frame& frame, const DebugInputs& inputs, Image lit);

}  // namespace kerare
