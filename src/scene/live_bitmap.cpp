#include "scene/live_bitmap.hpp"

#include <algorithm>
#include <cmath>

#include "scene/stored_blocks.hpp"

namespace kerare {
namespace {

/// Pitches are in texels.
void copyTexels(const Bytes& from, uint fromPitch, uvec2 source, Bytes& to, uint toPitch, uvec2 target, uvec2 size) {
  for (std::size_t row = 0; row < size.y; ++row) {
    std::copy_n(&from[4 * ((source.y + row) * fromPitch + source.x)], std::size_t{4} * size.x,
                &to[4 * ((target.y + row) * toPitch + target.x)]);
  }
}

}  // namespace

uint VideoFile::frameAt(double time, const VideoPlayback& playback) const {
  // A time that was worked out as n / fps must fall on frame n.
  const double frame = std::floor(std::clamp((time - playback.start) * playback.speed * fps, -1e15, 1e15) + 1e-6);
  return static_cast<uint>(playback.loop ? glm::mod(frame, static_cast<double>(frames))
                                         : std::clamp(frame, 0.0, frames - 1.0));
}

std::shared_ptr<const Bitmap> makeLive(Bitmap start, LiveSource source) {
  const auto bitmap = std::make_shared<Bitmap>(std::move(start));
  source.owner = bitmap;
  bitmap->blocks =
      std::make_shared<const StoredBlocks>(StoredBlocks{.live = std::make_shared<const LiveSource>(std::move(source))});
  return bitmap;
}

const LiveSource* liveSourceOf(const Bitmap& bitmap) {
  const LiveSource* source = bitmap.blocks ? bitmap.blocks->live.get() : nullptr;
  return source != nullptr && source->owner.lock().get() == &bitmap ? source : nullptr;
}

CanvasTile::CanvasTile(const Bitmap& canvas, uint index) {
  const uint across = divideUp(canvas.width, LiveState::tileSide);
  origin = uvec2(index % across, index / across) * LiveState::tileSide;
  size = glm::min(uvec2(canvas.width, canvas.height) - origin, LiveState::tileSide);
}

Bytes CanvasTile::of(const Bitmap& canvas) const {
  Bytes texels(std::size_t{4} * size.x * size.y);
  copyTexels(canvas.rgba, canvas.width, origin, texels, size.x, uvec2(0), size);
  return texels;
}

void LiveState::paint(uvec2 corner, const Bitmap& texels) {
  const std::shared_ptr<const Bitmap> canvas = bitmap.lock();
  const uvec2 grid = divideUp(uvec2(canvas->width, canvas->height), uvec2(tileSide));
  while (tiles.size() < grid.x * grid.y) tiles.add(nullptr);
  const uvec2 end = corner + uvec2(texels.width, texels.height);
  for (uint y = corner.y / tileSide; y * tileSide < end.y; ++y) {
    for (uint x = corner.x / tileSide; x * tileSide < end.x; ++x) {
      const uint index = y * grid.x + x;
      const CanvasTile tile(*canvas, index);
      Bytes painted = tiles[index] ? *tiles[index] : tile.of(*canvas);
      const uvec2 low = glm::max(corner, tile.origin);
      copyTexels(texels.rgba, texels.width, low - corner, painted, tile.size.x, low - tile.origin,
                 glm::min(end, tile.origin + tile.size) - low);
      tiles.edit(index) = std::make_shared<const Bytes>(std::move(painted));
    }
  }
}

}  // namespace kerare
