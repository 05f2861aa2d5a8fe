#pragma once

#include <map>

#include "core/range_allocator.hpp"
#include "frame/frame_context.hpp"
#include "frame/light/shadows.hpp"
#include "stages/lighting/shadows/cached_map.hpp"

namespace kerare {

/// What the atlases of a frame ask to have drawn.
struct ShadowWork {
  float lodError = 0;  ///< the camera's, in pixels
  bool still = false;  ///< one of the samples of a still, which has the time for everything
  bool cached = true;  ///< what earlier frames drew may be kept
  std::vector<ShadowJob> stillLayers{}, jobs{};
};

/// Square depth maps in one image, each kept from frame to frame and redrawn only where what it sees has changed.
class ShadowAtlas {
 public:
  using Request = MapRequest;

  /// Finds a place for each request, and lists in `work` what brings it up to date. Sides are powers of two, largest
  /// first, and fit an image of `size`, whose sides are multiples of the largest. Maps not asked for are dropped.
  /// With `halved`, it has a copy at half size.
  ShadowImages plan(Graph& graph, const FrameContext& frame, ShadowWork& work, std::vector<Request>& requests,
                    uvec2 size, bool halved);

 private:
  struct Tile {
    std::uint64_t offset = 0;  // along a Z-order curve, on which aligned ranges are squares
    uint side = 0;
    CachedMap map{};
  };

  void listJobs(Graph& graph, const FrameContext& frame, const ShadowImages& atlas, std::vector<Request>& requests,
                ShadowWork& work);
  bool place(const std::vector<Request>& requests);
  void placeAfresh(const std::vector<Request>& requests);
  [[nodiscard]] uvec2 originOf(const Tile& tile) const;

  uvec2 size_{0};  // of the part of the images that holds tiles
  gpu::ImageRef image_, tintDepth_, tint_, half_;
  gpu::ImageRef still_;  // made once something moves
  float lodError_ = 0, deformedLodError_ = 0;
  std::vector<uint> shellsAround_;  // the inside-out instances that hold the camera
  RangeAllocator space_{0};
  std::map<std::pair<std::uint64_t, std::size_t>, Tile> tiles_;
};

}  // namespace kerare
