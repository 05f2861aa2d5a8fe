#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "frame/camera/viewpoint.hpp"
#include "frame/light/shadows.hpp"
#include "services/deform/mesh_viewer.hpp"
#include "services/raster/params.h"
#include "world/world.hpp"

namespace kerare {

// Lists hold all that the world could put in them, up to these.
inline constexpr std::size_t maxSlots = std::size_t{QUEUE_WIDTH} * QUEUE_ROWS;
inline constexpr std::size_t maxLargeTriangles = std::size_t{1} << 23;

inline constexpr RasterCounters noRasterWork{
    {{.instances = 1}, {.instances = 1}}, {{QUEUE_WIDTH, 0, 1}, 0}, {{QUEUE_WIDTH, 0, 1}, 0}, {{QUEUE_WIDTH, 0, 1}, 0}};

/// One view to rasterize.
struct RasterJob {
  Viewpoint view;
  gpu::Rect scissor{};  ///< the whole view if empty
  float lodError = 0;   ///< in pixels
  /// Of that error, for a cut. Unlike a whole mesh's level it is at its limit all over, which enlarging would show.
  float cutShare = 1;
  float footprint = 1;
  dvec3 camera{0};     ///< for a shadow: where the picture is seen from
  uint frame = 0;      ///< shifts the patterns of what is dithered
  bool fades = false;  ///< levels of detail fade into each other
  dvec3 eyeSpread{0};  ///< in stereo: from `camera` to the right eye
  bool multisampled = false;
  bool alone = false;  ///< no frame comes before or after it, so it keeps no history

  [[nodiscard]] gpu::Rect area() const { return scissor.size.x > 0 ? scissor : gpu::Rect{.size = view.size}; }
  [[nodiscard]] GpuCullView forCulling() const;
  /// With one list of each kind, and pixels of its own.
  [[nodiscard]] GpuRasterView forRasterizing(uint subpixelBits, uint largeCapacity) const;
  /// What its area may show.
  [[nodiscard]] MeshViewer viewer() const;
  /// The leaves of the hierarchy that reach its area, or without `culls` all.
  [[nodiscard]] std::vector<uint> leavesIn(const World& world, bool culls) const;
};

enum class Casters { Still = CASTERS_STILL, Moving = CASTERS_MOVING, All = CASTERS_STILL | CASTERS_MOVING };

/// A part of a shadow map to draw again. Parts of one frame must not overlap.
struct ShadowJob {
  RasterJob raster;
  ShadowImages atlas;
  uvec2 origin{0};  ///< of the map in the atlas
  Casters casters = Casters::All;
  Image beneath{};             ///< for moving casters: the still ones, laid out as the atlas is
  float deformedLodError = 0;  ///< in texels, for skinned and morphed meshes
  /// If set, what has just moved is left out where the camera cannot see its shadow, so the result holds for this frame
  /// only. The value is how many texels a lookup reaches.
  std::optional<double> seenWithin{};
  /// If not 0, figures that have just moved are drawn the simpler the farther they are beyond this distance from a
  /// lamp.
  double faintBeyond = 0;

  [[nodiscard]] MeshViewer viewer() const;

  [[nodiscard]] gpu::Rect areaInAtlas() const { return {origin + raster.area().origin, raster.area().size}; }
};

/// How the compute rasterizer is suited to a device.
struct RasterTuning {
  RasterTuning(const gpu::Capabilities& device, bool compute);

  [[nodiscard]] const gpu::Shader& choose(const gpu::Shader& plain, const gpu::Shader& withSubgroups) const {
    return subgroups ? withSubgroups : plain;
  }

  uint subpixelBits, groupSize;
  bool subgroups;                           ///< a subgroup appends to a list with one atomic
  int largestSmall = 0, largestMasked = 0;  ///< as in `RasterParams`
  int largestSmallCaster = 0;
};

/// For a dispatch with a workgroup for each leaf.
uvec2 groupsForLeaves(std::size_t leaves);

}  // namespace kerare
