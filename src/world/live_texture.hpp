#pragma once

#include "io/video_reader.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// The image of a canvas, a video or a camera's texture. It is never packed, compressed or streamed.
class LiveTexture {
 public:
  LiveTexture(const gpu::Device& device, std::shared_ptr<const Bitmap> bitmap, bool srgb);

  /// Brings it up to date, and says whether that changed it. `state` and a camera's `picture` may be null.
  bool update(Uploader& uploader, const LiveState* state, double time, const gpu::ImageRef& picture);
  void show(Uploader& uploader, const gpu::ImageRef& picture);

  [[nodiscard]] const gpu::ImageRef& image() const { return image_; }
  /// Differs whenever the texels may.
  [[nodiscard]] std::uint64_t stamp() const { return stamp_; }

 private:
  void showWhole(Uploader& uploader, ByteSpan texels);
  void paintTiles(Uploader& uploader, const Table<std::shared_ptr<const Bytes>>& tiles);

  std::shared_ptr<const Bitmap> bitmap_;
  gpu::ImageRef image_;
  std::uint64_t stamp_ = 0;  // until it has texels
  Table<std::shared_ptr<const Bytes>> tiles_;
  std::unique_ptr<VideoReader> reader_;
  uint frame_ = noIndex;
};

}  // namespace kerare
