// GPU-driven rasterization: two-phase occlusion culling of instances and clusters (Haar and Aaltonen 2015, "GPU-Driven
// Rendering Pipelines"), and small triangles drawn in compute (Karis et al. 2021, "A Deep Dive into Nanite Virtualized
// Geometry").
// Reads: the world's instances and clusters; a view; the last frame's depth pyramid.
// Writes: a visibility buffer, its depth pyramid and its transparent layers; or a shadow map.

#pragma once

#include "core/fields.hpp"
#include "frame/camera/stereo.hpp"
#include "frame/light/shadows.hpp"
#include "frame/surfaces/visibility.hpp"
#include "services/raster/depth_pyramid.hpp"
#include "services/raster/params.h"
#include "world/world.hpp"

namespace kerare {

struct RasterSettings {
  bool culling = true;
  bool occlusion = true;
  bool portals = true;
  bool compute = true;
  float lodError = 0.25F;
  bool lodFade = true;

  void declare(Fields& fields) {
    fields.flag("culling.enabled", culling,
                "Drop instances and clusters that cannot be seen. The picture stays the same.");
    fields.flag("culling.occlusion", occlusion, "Also drop those that are hidden behind others.");
    fields.flag("culling.portals", portals, "Also drop what is in rooms that no open portal shows, and their lamps.");
    fields.flag("raster.compute", compute, "Rasterize small triangles in a compute shader.");
    fields.number("lod.error", lodError, {0, 64, "pixels"},
                  "How far a simpler mesh may seem to move; 0 keeps full detail.");
    fields.flag("lod.fade", lodFade, "Dither from one level of detail to the next, where TAA runs.");
  }

  [[nodiscard]] bool usesPortals() const { return culling && portals; }
};

/// One view to rasterize.
struct RasterJob {
  Viewpoint view;
  gpu::Rect scissor{};  ///< the whole view if empty
  float lodError = 0;   ///< in pixels
  float footprint = 1;
  dvec3 camera{0};     ///< for a shadow: where the picture is seen from
  uint frame = 0;      ///< shifts the patterns of what is dithered
  bool fades = false;  ///< levels of detail fade into each other
  dvec3 eyeSpread{0};  ///< in stereo: from `camera` to the right eye

  [[nodiscard]] gpu::Rect area() const { return scissor.size.x > 0 ? scissor : gpu::Rect{.size = view.size}; }
};

/// Turns the world into pixels, with no work on the host for any instance: the host rejects regions, and compute culls
/// instances and clusters, rasterizes the small triangles and lists the large ones for an indirect draw. Its lists are
/// shared by all the views that it draws, so a `Visibility` holds only until the next one.
class Rasterizer {
 public:
  Rasterizer(Graph& graph, const World& world, const RasterSettings& settings);

  /// Draws in two phases: what `previous` frame's depth pyramid does not hide, and then what is not hidden by that.
  Visibility addVisibility(const RasterJob& job, const Viewpoint& previous);

  /// In its place: draws for the job's view only what culling keeps for another.
  Visibility addFrozenVisibility(const RasterJob& job, const Viewpoint& frozen);

  /// Or: draws one of two eyes, for which the first culls once. Nothing may be drawn after it but its layers.
  Visibility addStereoVisibility(const RasterJob& job, StereoCulling& stereo);

  /// After any of those, counts for each pixel the opaque triangles that were rasterized over it.
  Buffer addOverdraw(const RasterJob& job);

  /// After that, lists the transparent triangles in front of it, up to `capacity` of their pixels.
  Layers addLayers(const RasterJob& job, const Visibility& visibility, uint capacity);

  /// Draws what casts shadows into a part of an atlas.
  void addShadow(const RasterJob& job, const ShadowImages& atlas, uvec2 origin);

  [[nodiscard]] const RasterSettings& settings() const { return settings_; }
  /// A word that becomes 1 if a list is ever full, and so something is not drawn.
  [[nodiscard]] Buffer overflow() const { return overflow_; }
  /// Empty without occlusion culling.
  [[nodiscard]] DepthPyramid pyramid() const { return {pyramid_, pyramidSize_}; }

 private:
  struct Phase {
    std::string label;
    bool late = false;
    bool transparent = false;
    Buffer counters, clusters;
    std::array<Buffer, 2> large;
    Buffer pyramid, occluders;  ///< what may hide things, and the visibility buffer that it came from
    dmat4 pyramidFromClip{1};
    Layers layers;
    Image opaqueDepth;
  };

  static constexpr RasterCounters noWork{
      {{.instances = 1}, {.instances = 1}}, {{QUEUE_WIDTH, 0, 1}, 0}, {{QUEUE_WIDTH, 0, 1}, 0}};

  void listLeaves(const RasterJob& job);
  GpuLeafList readLeaves(Pass& pass) const;
  [[nodiscard]] uvec2 leafGroups() const;
  void lookThroughPortals(std::span<const Viewpoint> views);
  void addMove(dvec3 from, const Viewpoint& to);
  Visibility addWhole(const RasterJob& job, const Phase& phase);
  Phase beginPhase(std::string label, bool late);
  /// Without `pixels`, it makes them.
  Visibility beginVisibility(uvec2 size, Buffer pixels = {});
  void addTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels);
  void addPhase(const RasterJob& job, const Phase& phase, Buffer pixels);
  void endVisibility(const RasterJob& job, Buffer pixels);
  CullParams cullParams(Pass& pass, const RasterJob& job, const Phase& phase);
  RasterParams rasterParams(Pass& pass, const RasterJob& job, const Phase& phase, Buffer pixels, bool writesLists);
  void addCulling(const RasterJob& job, const Phase& phase, bool shapeOnly);
  void addSmallTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels);
  void addLargeTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels, const Canvas& canvas);

  Graph& graph_;
  const World& world_;
  const RasterSettings& settings_;
  uint slotCapacity_, largeCapacity_;
  uint subpixelBits_, groupSize_;
  Buffer overflow_, draws_, ranges_, groupSlots_, marks_, slots_, batches_, depths_, pyramid_, leaves_, portalRects_;
  uint leafCount_ = 0;
  uvec2 pyramidSize_{0};
  std::array<Phase, 2> phases_;
  std::vector<Phase> drawn_;  // the phases that filled the visibility buffer
};

}  // namespace kerare
