#pragma once

#include <optional>

#include "frame/frame_context.hpp"
#include "services/raster/raster_job.hpp"
#include "stages/lighting/shadows/pages.hpp"

namespace kerare {

/// What a frame asks of one shadow map.
struct MapRequest {
  std::pair<std::uint64_t, std::size_t> key;  ///< a light's identity, and which of its maps
  Viewpoint view;
  uvec2 origin{0};  ///< in its atlas, which sets it
  Box windy{};      ///< the receivers whose shadows follow what the wind moves
  /// Planes about the camera's eye, around all that looks the map up. With none, anything may.
  std::vector<dvec4> readers{};
  double filterReach = 0;  ///< of those lookups, in texels
};

/// A part of a map, and what is to be drawn there.
struct MapPatch {
  gpu::Rect texels;
  Casters casters = Casters::All;
};

/// Which pages of a map are out of date, and which of the layer beneath it that has only what stands still.
class CachedMap {
 public:
  /// Returns what brings the pages that are read up to date, which the caller must draw: those of the still layer
  /// first. `changes` are those since `revision`.
  std::vector<MapPatch> update(const MapRequest& request, const FrameContext& frame, const WorldChanges& changes);

  [[nodiscard]] uint revision() const { return revision_; }

 private:
  [[nodiscard]] bool isOutgrown(const MapRequest& request, const FrameContext& frame) const;
  Pages takeStillChanges(const MapRequest& request, const FrameContext& frame, const WorldChanges& changes);

  std::optional<Viewpoint> drawn_;
  uint revision_ = 0;
  Pages stale_, staleStill_;
  bool restless_ = false;  // its view has changed in the latest frame
  dvec3 camera_{0};        // when it was last drawn whole, and the same for the procedural meshes
  std::uint64_t proceduralStamp_ = 0;
  bool swayed_ = false;  // only a part of it has followed the wind
};

}  // namespace kerare
