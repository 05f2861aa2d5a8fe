// GPU-driven rasterization: two-phase occlusion culling of instances and clusters (Haar and Aaltonen 2015, "GPU-Driven
// Rendering Pipelines"), and small triangles drawn in compute (Karis et al. 2021, "A Deep Dive into Nanite Virtualized
// Geometry").
// Reads: the world's instances and clusters; a view; the last frame's depth pyramid.
// Writes: a visibility buffer, its depth pyramid and its transparent layers; or shadow maps.

#pragma once

#include "core/fields.hpp"
#include "frame/camera/stereo.hpp"
#include "frame/surfaces/visibility.hpp"
#include "services/raster/cuts.hpp"
#include "services/raster/depth_pyramid.hpp"
#include "services/raster/params.h"
#include "services/raster/raster_job.hpp"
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

/// Turns the world into pixels, with no work on the host for any instance: the host rejects regions, and compute culls
/// instances and clusters, rasterizes the small triangles and lists the large ones for an indirect draw. A `Visibility`
/// holds only until the next one, which uses the same lists.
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

  /// In place of all those: sets the bits of each instance's `GpuSilhouette` that its triangles cover, hidden or not.
  void addSilhouettes(const RasterJob& job, Buffer silhouettes, Buffer bits);

  /// Draws what casts shadows into parts of atlases, all together. The jobs of one atlas follow one another,
  /// and among them those with a layer beneath. After `addVisibility`, it knows which shadows cannot be seen.
  void addShadows(std::span<const ShadowJob> jobs);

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
    Buffer silhouettes;
  };

  enum class Sampled { Depths, Ids };

  void listLeaves(const RasterJob& job);
  GpuLeafList readLeaves(Pass& pass) const;
  void lookThroughPortals(std::span<const Viewpoint> views);
  void addMove(dvec3 from, const Viewpoint& to);
  Visibility addWhole(const RasterJob& job, const Phase& phase);
  Phase beginPhase(std::string label, bool late);
  /// Without `pixels`, it makes them.
  Visibility beginVisibility(const RasterJob& job, Buffer pixels = {});
  void addTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels);
  void addPhase(const RasterJob& job, const Phase& phase, Buffer pixels);
  void endVisibility(const RasterJob& job, Buffer pixels);
  CullParams cullParams(Pass& pass, const RasterJob& job, const Phase& phase);
  RasterParams rasterParams(Pass& pass, const RasterJob& job, const Phase& phase, Buffer pixels, uint sink,
                            bool writesLists);
  void addCulling(const RasterJob& job, const Phase& phase);
  [[nodiscard]] bool listsFadingAsMasked(const RasterJob& job, uint sink) const;
  void addSmallTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels);
  void addLargeTriangles(const RasterJob& job, const Phase& phase, uint sink, Buffer pixels);
  [[nodiscard]] bool testsAlpha(uint sink) const;
  [[nodiscard]] gpu::Program forLarge(const gpu::Shader& shader, const RasterJob& job, uint sink, uint list) const;
  void addSampledTriangles(const RasterJob& job, const Phase& phase, Buffer pixels, Sampled what);
  void addFarthestSamples(uvec2 size, Buffer pixels, Sampled what);

  Graph& graph_;
  const World& world_;
  const RasterSettings& settings_;
  uint slotCapacity_, largeCapacity_;
  RasterTuning tuning_;
  Buffer overflow_, draws_, ranges_, groupSlots_, marks_, slots_, batches_, pyramid_, leaves_, portalRects_;
  CutLists cuts_;
  Image largeDepth_;  // on a GPU: of the solid large triangles that the visibility buffer has so far
  Image sampleIds_, sampleDepths_;
  uint leafCount_ = 0;
  uvec2 pyramidSize_{0};
  std::optional<Viewpoint> camera_;  // of the visibility buffer, unless culling was for another view
  std::array<Phase, 2> phases_;
  std::vector<Phase> drawn_;  // the phases that filled the visibility buffer
};

}  // namespace kerare
