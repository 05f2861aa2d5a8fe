#pragma once

#include <optional>

#include "frame/frame_context.hpp"
#include "services/raster/raster_job.hpp"
#include "stages/lighting/shadows/pages.hpp"

namespace kerare {

/// A map follows what moves in the frames in which `phase` plus their index is a multiple of `period`.
struct Refresh {
  uint period = 1, phase = 0;
  double faintBeyond = 0;  ///< as in `ShadowJob`
};

/// What a frame asks of one shadow map.
struct MapRequest {
  std::pair<std::uint64_t, std::size_t> key;  ///< a light's identity, and which of its maps
  Viewpoint view;
  uvec2 origin{0};  ///< in its atlas, which sets it
  Box windy{};      ///< the receivers whose shadows follow what the wind moves
  /// Planes about the camera's eye, around all that looks the map up. With none, anything may.
  std::vector<dvec4> readers{};
  double filterReach = 0;  ///< of those lookups, in texels
  Refresh refresh{};
};

/// A part of a map, and what is to be drawn there.
struct MapPatch {
  gpu::Rect texels;
  Casters casters = Casters::All;
  bool passing = false;  ///< where something has just moved, it need hold only for this frame's camera
};

/// Which pages of a map are out of date, and which of the layer beneath it that has only what stands still.
class CachedMap {
 public:
  /// Returns what brings the pages that are read up to date, which the caller must draw: those of the still layer
  /// first. `changes` are those since `revision`. With `mayPass`, some patches may be `passing`.
  std::vector<MapPatch> update(const MapRequest& request, const FrameContext& frame, const WorldChanges& changes,
                               bool mayPass);

  [[nodiscard]] uint revision() const { return revision_; }

 private:
  [[nodiscard]] bool isOutgrown(const MapRequest& request, const FrameContext& frame) const;
  Pages takeStillChanges(const MapRequest& request, const FrameContext& frame, const WorldChanges& changes);

  std::optional<Viewpoint> drawn_;
  uint revision_ = 0;
  Pages stale_, staleStill_;
  Pages urgent_;           // those of the stale pages that lack more than the latest movements
  bool busy_ = false;      // something moved in it in the frame before
  uint waited_ = 0;        // the frames since it last followed what moves
  bool restless_ = false;  // its view has changed in the latest frame
  dvec3 camera_{0};        // when it was last drawn whole, and the same for the procedural meshes
  std::uint64_t proceduralStamp_ = 0;
  bool swayed_ = false;  // only a part of it has followed the wind
};

}  // namespace kerare
