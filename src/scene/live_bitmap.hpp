// Canvases, videos and the textures of cameras: bitmaps that stand for texels which change on the device.
#pragma once

#include "core/bytes.hpp"
#include "core/math.hpp"
#include "core/table.hpp"
#include "kerare/live_bitmaps.hpp"

namespace kerare {

struct VideoFile {
  std::filesystem::path path;
  uvec2 size{0};
  double fps = 0;
  uint frames = 0;

  [[nodiscard]] uint frameAt(double time, const VideoPlayback& playback) const;
};

struct LiveSource {
  enum class Kind { Canvas, Video, Camera };

  Kind kind = Kind::Canvas;
  VideoFile video{};
  std::weak_ptr<const Bitmap> owner{};  ///< a copy of it is a plain bitmap
};

std::shared_ptr<const Bitmap> makeLive(Bitmap start, LiveSource source);
/// Null for a plain bitmap.
const LiveSource* liveSourceOf(const Bitmap& bitmap);

/// What one scene has done to a live bitmap.
struct LiveState {
  /// A canvas is kept in squares that snapshots share, so a change costs only as much as it covers.
  static constexpr uint tileSide = 32;

  std::weak_ptr<const Bitmap> bitmap;
  Table<std::shared_ptr<const Bytes>> tiles{};  ///< row by row; null where the texels are the bitmap's own
  VideoPlayback playback{};

  /// The texels must lie within the canvas.
  void paint(uvec2 corner, const Bitmap& texels);
};

/// Where a tile lies. Those at the right and at the bottom may be smaller.
struct CanvasTile {
  CanvasTile(const Bitmap& canvas, uint index);
  /// The bitmap's own texels there.
  [[nodiscard]] Bytes of(const Bitmap& canvas) const;

  uvec2 origin{0}, size{0};
};

}  // namespace kerare
