#include "renderer/tiles.hpp"

#include <utility>

#include "frame/camera/overview.hpp"
#include "renderer/engine.hpp"
#include "renderer/memory_check.hpp"
#include "renderer/picture_pixels.hpp"
#include "renderer/still_in_parts.hpp"
#include "renderer/views.hpp"
#include "stages/camera/defocus/defocus.hpp"
#include "stages/camera/exposure/exposure.hpp"
#include "stages/camera/finish/finish.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {
namespace {

constexpr uint smallestTile = 64;
// Tiles begin on this grid, so that passes at a half or a quarter of the size pair the same pixels in all of them.
constexpr uint tileGrid = 16;

/// Where the tiles lie along one axis.
struct TileAxis {
  uint length, overlap, step;

  TileAxis(uint pictureLength, uint side, uint pictureHeight)
      : length(pictureLength),
        // What works on the screen reaches over a share of the picture's height.
        overlap(std::max(std::min(std::max(pictureHeight / 12, 32U), side / 6) / tileGrid, 1U) * tileGrid),
        step(length <= side ? length : (side - 2 * overlap) / tileGrid * tileGrid) {}

  [[nodiscard]] uint count() const { return divideUp(length, step); }
  /// The first pixel of a tile and one past its last, with this much of its overlap.
  [[nodiscard]] uvec2 span(uint tile, uint margin) const {
    return {std::max(tile * step, margin) - margin, std::min((tile + 1) * step + margin, length)};
  }
  /// The inner half of the overlap is used. Over it, a tile takes over from the one before.
  [[nodiscard]] uvec2 used(uint tile) const { return span(tile, overlap / 2); }
  [[nodiscard]] float weight(uint tile, uint pixel) const {
    return tile == 0 ? 1
                     : std::min((static_cast<float>(pixel - used(tile).x) + 0.5F) / static_cast<float>(overlap), 1.0F);
  }
};

void fadeIn(Picture& picture, uvec2 at, vec4 color, float weight) {
  storePixel(picture, at, weight < 1 ? glm::mix(loadPixel(picture, at), color, weight) : color);
}

Order overviewOrder(Order order, uint side, Overview& overview) {
  constexpr uint enoughSamples = 8;
  Shot& shot = order.shot;
  if (shot.camera.intrinsics) shot.camera.intrinsics = calibrationOf(shot).intrinsics();
  while (std::max(shot.width, shot.height) > std::clamp(side, 1024U, 2048U)) {
    shot.width = divideUp(shot.width, 2U);
    shot.height = divideUp(shot.height, 2U);
  }
  order.settings.samples = std::min(order.settings.samples, enoughSamples);
  order.overview = &overview;
  return order;
}

/// One that finishes at least the pixels from `low` up to `high`, and renders all that the lens takes them from.
Order tileOrder(Order order, uvec2 low, uvec2 high) {
  const uvec2 whole(order.shot.width, order.shot.height);
  const LensSettings& lens = order.settings.of<FinishSettings>().lens;
  const Box read =
      sourcesOf(lens, viewpointOf(order.shot, {}, {}), dvec2(low) / dvec2(whole), dvec2(high) / dvec2(whole));
  const auto inPixels = [&](dvec3 place) { return uvec2(glm::clamp(dvec2(place), 0.0, 1.0) * dvec2(whole) + 0.5); };
  uvec2 seenLow = inPixels(read.low);
  uvec2 seenHigh = inPixels(read.high);
  if (!lens.bends()) {
    low = seenLow = glm::min(low, seenLow / tileGrid * tileGrid);
    high = seenHigh = glm::max(high, seenHigh);
  }
  const uvec2 size = glm::max(high - low, seenHigh - seenLow);
  order.tile = {whole, glm::min(low, whole - size), glm::min(seenLow, whole - size)};
  order.shot.width = size.x;
  order.shot.height = size.y;
  return order;
}

std::optional<Picture> drawTileRow(StillInParts& parts, const Order& order, const TileAxis& across,
                                   const TileAxis& down, uint row) {
  const uvec2 rows = down.span(row, down.overlap);
  const uvec2 usedRows = down.used(row);
  Picture strip;
  for (uint column = 0; column < across.count(); ++column) {
    const uvec2 columns = across.span(column, across.overlap);
    Order part = tileOrder(order, {columns.x, rows.x}, {columns.y, rows.y});
    const uvec2 origin = part.tile.value_or(Tile()).shown;
    const std::shared_ptr<Flight> flight = parts.draw(std::move(part));
    if (!flight) return std::nullopt;
    const Picture tile = flight->picture();
    if (column == 0) strip = blankLike(tile, {across.length, usedRows.y - usedRows.x});
    const uvec2 usedColumns = across.used(column);
    for (uint y = usedRows.x; y < usedRows.y; ++y) {
      for (uint x = usedColumns.x; x < usedColumns.y; ++x)
        fadeIn(strip, {x, y - usedRows.x}, loadPixel(tile, uvec2(x, y) - origin), across.weight(column, x));
    }
  }
  return strip;
}

std::shared_ptr<Flight> drawInTilesOf(Engine& engine, const Order& whole, uint side) {
  const TileAxis across(whole.shot.width, side, whole.shot.height);
  const TileAxis down(whole.shot.height, side, whole.shot.height);
  StillInParts parts(engine, whole, 1 + std::size_t{across.count()} * down.count());
  Overview overview;
  const std::shared_ptr<Flight> small = parts.draw(overviewOrder(whole, side, overview));
  if (!small) return parts.finish(std::nullopt);

  Order order = whole;
  order.overview = &overview;
  auto& exposure = order.settings.of<ExposureSettings>();
  if (std::exchange(exposure.automatic, false)) exposure.scale = static_cast<float>(small->report.exposure);
  auto& defocus = order.settings.of<DefocusSettings>();
  if (overview.focus) defocus.focusDistance = valueIn<float>(overview.focus.bytes());
  defocus.autofocus = false;

  Picture picture = blankLike(small->picture(), {across.length, down.length});
  for (uint row = 0; row < down.count(); ++row) {
    const std::optional<Picture> strip = drawTileRow(parts, order, across, down, row);
    if (!strip) return parts.finish(std::nullopt);
    const uint top = down.used(row).x;
    for (uint y = 0; y < strip->height; ++y) {
      const float weight = down.weight(row, top + y);
      for (uint x = 0; x < strip->width; ++x) fadeIn(picture, {x, top + y}, loadPixel(*strip, {x, y}), weight);
    }
  }
  return parts.finish(std::move(picture));
}

}  // namespace

bool canBeTiled(const Order& order) {
  return order.still && order.shot.readsBack && !order.keepsDepth && order.overview == nullptr && !order.isBent() &&
         !order.settings.of<StereoSettings>().isOn();
}

bool needsTiles(const Order& order, const gpu::Capabilities& device) {
  // A CPU's memory is checked before drawing. What a GPU has left is not known, so it gets no more than 8K.
  const std::size_t mostPixels = std::size_t{1} << (device.isCpu ? 26U : 25U);
  const uint chosen = order.settings.of<TileSettings>().size;
  const uint longer = std::max(order.shot.width, order.shot.height);
  return longer > device.maxImageSide || std::size_t{order.shot.width} * order.shot.height > mostPixels ||
         (chosen > 0 && longer > std::max(chosen, smallestTile));
}

std::shared_ptr<Flight> drawInTiles(Engine& engine, const Order& order) {
  constexpr uint leastWorthTrying = 512;
  checkShot(order.shot, largestStillSide);
  const uint chosen = order.settings.of<TileSettings>().size;
  uint side = std::clamp(chosen > 0 ? chosen : 4096, smallestTile,
                         std::min(engine.device().capabilities().maxImageSide, 8192U));
  for (; side > leastWorthTrying; side /= 2) {
    try {
      return drawInTilesOf(engine, order, side);
    } catch (const TooLargeToDraw&) {
      continue;
    }
  }
  return drawInTilesOf(engine, order, side);
}

Shot wholeShotOf(const Order& order) {
  Shot shot = order.shot;
  if (order.tile) {
    shot.width = order.tile->wholeSize.x;
    shot.height = order.tile->wholeSize.y;
  }
  return shot;
}

void cropToTile(const Order& order, FrameContext& frame, FrameRole& role) {
  role.overview = order.overview;
  if (!order.tile) return;
  frame.tile = order.tile;
  frame.outputSize = {order.shot.width, order.shot.height};
  const gpu::Rect seen{order.tile->seen, frame.outputSize};
  frame.view = frame.view.cropped(seen);
  if (role.past) role.past->view = role.past->view.cropped(seen);
}

}  // namespace kerare
