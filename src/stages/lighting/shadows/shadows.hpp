// Cached shadow maps in atlases: cascades for suns (Valient 2008, "Stable Rendering of Cascaded Shadow Maps"), and a
// frustum or a cube for each local light. frame/light/shadows.glsl filters them.
// Reads: the lights; the world's casters, through the rasterizer; what has moved; the camera's depth pyramid.
// Writes: the atlases of depth and tint, and where each map lies.

#pragma once

#include "frame/frame.hpp"
#include "frame/light/light_set.hpp"
#include "frame/light/shadows.hpp"
#include "services/raster/rasterizer.hpp"
#include "stages/lighting/shadows/atlas.hpp"

namespace kerare {

struct ShadowSettings {
  bool enabled = true;
  uint cascades = 6;
  uint resolution = 2048;
  float distance = 0;
  float windDistance = 10;
  uint localLights = 32;
  uint localAtlas = 4096;
  bool cache = true;
  uint refreshBudget = 1000000;
  bool soft = false;
  bool contact = false;
  float contactLength = 0.03F;

  void declare(Fields& fields) {
    fields.flag("shadows.enabled", enabled, "Lights cast shadows.");
    fields.integer("shadows.cascades", cascades, {1, MAX_CASCADES},
                   "The most maps that a sun may use; a small scene needs fewer.");
    fields.integer("shadows.resolution", resolution, {256, 8192, "texels"},
                   "The largest side of one map, rounded down to a power of two.");
    fields.number("shadows.distance", distance, {0, 1e9, "m"},
                  "How far from the camera a sun's shadows reach; 0 for all of the scene.");
    fields.number("shadows.wind_distance", windDistance, {0, 1e9, "m"},
                  "How far from the camera the shadows of plants are redrawn as they sway.");
    fields.integer("shadows.local_lights", localLights, {0, 1024}, "How many local lights may cast shadows.");
    fields.integer("shadows.local_atlas", localAtlas, {256, 16384, "texels"},
                   "The side of the image that all local maps share, rounded likewise.");
    fields.flag("shadows.cache", cache, "Keep the maps, and draw only what has changed. Off, each frame draws all.");
    fields.integer("shadows.refresh_budget", refreshBudget, {0, 1e9, "texels"},
                   "How much of the lamps' maps a frame redraws for what moves, before far and dim ones take turns.");
    fields.flag("shadows.soft", soft, "Edges soften with the distance from the caster, by the size of the light.");
    fields.flag("shadows.contact", contact, "March through the depth buffer for shadows too small for the maps.");
    fields.number("shadows.contact_length", contactLength, {0.001, 0.5},
                  "How far that march goes, as a share of the picture's height.");
  }
};

/// Where a frame's maps lie, and what must be drawn before they are read.
struct ShadowPlan {
  Shadows shadows;
  ShadowWork work;
};

/// One view's shadow maps.
class ShadowStage {
 public:
  /// Adds no pass: `addShadows` must follow.
  ShadowPlan plan(const Frame& frame, const ShadowSettings& settings, const LightSet& lights);

 private:
  void planSuns(Graph& graph, const FrameContext& frame, const ShadowSettings& settings, const LightSet& lights,
                ShadowWork& work, Shadows& shadows);
  void planLocals(Graph& graph, const FrameContext& frame, const ShadowSettings& settings, const LightSet& lights,
                  ShadowWork& work, Shadows& shadows);

  ShadowAtlas sunAtlas_, localAtlas_;
};

inline ShadowPlan planShadows(const Frame& frame, const LightSet& lights) {
  return frame.viewState<ShadowStage>().plan(frame, frame.settings<ShadowSettings>(), lights);
}

void addShadows(const Frame& frame, const ShadowPlan& plan, Rasterizer& rasterizer);

}  // namespace kerare
