#include "stages/lighting/shadows/atlas.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace kerare {
namespace {

std::uint64_t texelsIn(uint side) { return std::uint64_t{side} * side; }

/// A CPU keeps an image row by row. Rows a power of two apart would all compete for the same few lines of its caches.
uint rowPadding(const gpu::Capabilities& device, uint width) {
  constexpr uint texels = 32;
  return device.isCpu && width + texels <= device.maxImageSide ? texels : 0;
}

bool hasPoses(const World& world) {
  bool any = false;
  world.content().instances.forEach([&](uint, const Instance& instance) { any = any || instance.pose != nullptr; });
  return any;
}

}  // namespace

/// Returns false if the gaps that other tiles left are too small.
bool ShadowAtlas::place(const std::vector<Request>& requests) {
  decltype(tiles_) kept;
  for (const Request& request : requests) {
    const auto known = tiles_.find(request.key);
    if (known != tiles_.end() && known->second.side == request.view.size.x) kept.insert(tiles_.extract(known));
  }
  for (const auto& [key, tile] : tiles_) space_.release(tile.offset, texelsIn(tile.side));
  tiles_ = std::move(kept);
  return std::ranges::all_of(requests, [&](const Request& request) {
    if (tiles_.contains(request.key)) return true;
    const uint side = request.view.size.x;
    const auto offset = space_.allocate(texelsIn(side), texelsIn(side));
    if (offset) tiles_[request.key] = {*offset, side};
    return offset.has_value();
  });
}

/// Only the maps that land where they were stay drawn.
void ShadowAtlas::placeAfresh(const std::vector<Request>& requests) {
  const auto before = std::exchange(tiles_, {});
  space_ = RangeAllocator(std::uint64_t{size_.x} * size_.y);
  if (!place(requests)) throw std::logic_error("the shadow maps do not fit their atlas");
  for (auto& [key, tile] : tiles_) {
    const auto old = before.find(key);
    if (old != before.end() && old->second.offset == tile.offset && old->second.side == tile.side) tile = old->second;
  }
}

uvec2 ShadowAtlas::originOf(const Tile& tile) const {
  // The image is a grid of the largest squares that tile it, each with its own curve.
  const uint block = (size_.x | size_.y) & ~((size_.x | size_.y) - 1);
  const auto index = static_cast<uint>(tile.offset / texelsIn(block));
  const auto along = static_cast<uint>(tile.offset % texelsIn(block));
  uvec2 origin = uvec2(index % (size_.x / block), index / (size_.x / block)) * block;
  for (uint bit = 0; bit < 16; ++bit) origin += ((uvec2(along, along >> 1U) >> (2 * bit)) & 1U) << bit;
  return origin;
}

void ShadowAtlas::listJobs(Graph& graph, const FrameContext& frame, const ShadowImages& atlas,
                           std::vector<Request>& requests, ShadowWork& work) {
  std::map<uint, WorldChanges> changesSince;
  std::vector<ShadowJob> layered;
  const std::map<Casters, std::vector<ShadowJob>*> lists{
      {Casters::All, &work.jobs}, {Casters::Moving, &layered}, {Casters::Still, &work.stillLayers}};
  Image still;
  for (Request& request : requests) {
    Tile& tile = tiles_.at(request.key);
    request.origin = originOf(tile);
    const auto [changes, isNew] = changesSince.try_emplace(tile.map.revision());
    if (isNew) changes->second = frame.world.sortedChangesSince(changes->first);
    for (const auto& [texels, casters, passing] :
         tile.map.update(request, frame, changes->second, work.cached && !work.still)) {
      if (casters != Casters::All && !still) {
        if (!still_) still_ = graph.device().createImage(image_->desc());
        still = graph.import("still shadow atlas", still_);
      }
      const ShadowJob job{
          .raster = {.view = request.view, .scissor = texels, .lodError = lodError_, .camera = frame.view.observer()},
          .atlas = casters == Casters::Still ? ShadowImages{still, {}, {}, {}} : atlas,
          .origin = request.origin,
          .casters = casters,
          .beneath = casters == Casters::Moving ? still : Image(),
          .deformedLodError = deformedLodError_,
          .seenWithin = passing ? std::optional(request.filterReach) : std::nullopt,
          .faintBeyond = passing ? request.refresh.faintBeyond : 0};
      lists.at(casters)->push_back(job);
    }
  }
  work.jobs.insert(work.jobs.end(), layered.begin(), layered.end());
}

ShadowImages ShadowAtlas::plan(Graph& graph, const FrameContext& frame, ShadowWork& work,
                               std::vector<Request>& requests, uvec2 size, bool halved) {
  if (requests.empty()) {
    *this = {};
    return {};
  }
  // In texels: well within the distance by which lookups leave the surface.
  const float lodError = std::min(work.lodError, 0.15F);
  const World& world = frame.world;
  // Figures are drawn again in every frame, and their motion hides more.
  const float deformedLodError = work.still ? lodError : 6 * lodError;
  std::vector<uint> shellsAround;
  std::ranges::copy_if(world.insideOut(), std::back_inserter(shellsAround),
                       [&](uint instance) { return world.bounds().at(instance).distanceTo(frame.view.eye) == 0; });
  const bool tinted = world.materials().transparentFlags() != 0;
  const bool fits = image_ && size_ == size && tinted == (tint_ != nullptr) && halved == (half_ != nullptr);
  if (!fits) {
    size_ = size;
    size.x += rowPadding(graph.device().capabilities(), size.x);
    image_ = graph.device().createImage({size, Format::Depth32});
    tintDepth_ = tinted ? graph.device().createImage({size, Format::Depth32}) : nullptr;
    tint_ = tinted ? graph.device().createImage({size, Format::Rgba8}) : nullptr;
    half_ = halved ? graph.device().createImage({size / 2U, Format::Depth32}) : nullptr;
    still_ = nullptr;
  }
  const bool reusable = work.cached && fits && lodError == lodError_ &&
                        (deformedLodError == deformedLodError_ || !hasPoses(world)) && shellsAround == shellsAround_;
  lodError_ = lodError;
  deformedLodError_ = deformedLodError;
  shellsAround_ = shellsAround;
  if (!reusable) tiles_.clear();
  // A map's place changes how its lookups round, and a picture with no past must not depend on earlier ones.
  if (!reusable || frame.index == 0 || !place(requests)) placeAfresh(requests);

  const ShadowImages atlas{graph.import("shadow atlas", image_), graph.import("shadow tint depth", tintDepth_),
                           graph.import("shadow tint", tint_), graph.import("half shadow atlas", half_)};
  listJobs(graph, frame, atlas, requests, work);
  return atlas;
}

}  // namespace kerare
