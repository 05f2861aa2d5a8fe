#pragma once

#include <map>

#include "core/range_allocator.hpp"
#include "frame/frame_context.hpp"
#include "frame/light/shadows.hpp"
#include "services/raster/raster_job.hpp"

namespace kerare {

/// What the atlases of a frame ask to have drawn.
struct ShadowWork {
  float lodError = 0;  ///< the camera's, in pixels
  std::vector<ShadowJob> jobs;
};

/// Square depth maps in one image, each kept from frame to frame and redrawn only where what it sees has changed.
class ShadowAtlas {
 public:
  struct Request {
    std::pair<std::uint64_t, std::size_t> key;  ///< a light's identity, and which of its maps
    Viewpoint view;
    uvec2 origin{0};  ///< set by `plan`
    Box windy{};      ///< the receivers whose shadows follow what the wind moves
  };

  /// Finds a place for each request, and lists in `work` what brings it up to date. Sides are powers of two, largest
  /// first, and fit an image of `size`, whose sides are multiples of the largest. Maps not asked for are dropped.
  /// With `halved`, it has a copy at half size.
  ShadowImages plan(Graph& graph, const FrameContext& frame, ShadowWork& work, std::vector<Request>& requests,
                    uvec2 size, bool halved);

 private:
  struct Tile {
    std::uint64_t offset = 0;  // along a Z-order curve, on which aligned ranges are squares
    uint side = 0;
    std::optional<Viewpoint> drawn;
    uint revision = 0;
    dvec3 camera{0};  // when it was last drawn whole, and the same for the procedural meshes
    std::uint64_t proceduralStamp = 0;
    bool swayed = false;  // only a part of it has followed the wind
  };

  static gpu::Rect takeStale(Tile& tile, const Request& request, const FrameContext& frame);
  bool place(const std::vector<Request>& requests);
  void placeAfresh(const std::vector<Request>& requests);
  [[nodiscard]] uvec2 originOf(const Tile& tile) const;

  gpu::ImageRef image_, tintDepth_, tint_, half_;
  float lodError_ = 0;
  std::vector<uint> shellsAround_;  // the inside-out instances that hold the camera
  RangeAllocator space_{0};
  std::map<std::pair<std::uint64_t, std::size_t>, Tile> tiles_;
};

}  // namespace kerare
