#include "world/live_texture.hpp"

#include <bit>

namespace kerare {

LiveTexture::LiveTexture(const gpu::Device& device, std::shared_ptr<const Bitmap> bitmap, bool srgb)
    : bitmap_(std::move(bitmap)),
      image_(device.createImage({{bitmap_->width, bitmap_->height},
                                 srgb ? gpu::Format::Rgba8Srgb : gpu::Format::Rgba8,
                                 static_cast<uint>(std::bit_width(std::max(bitmap_->width, bitmap_->height)))})) {}

void LiveTexture::showWhole(Uploader& uploader, ByteSpan texels) {
  uploader.paint(image_, std::array{gpu::Rect{.size = image_->desc().size}}, texels);
  stamp_ = freshStamp();
}

void LiveTexture::show(Uploader& uploader, const gpu::ImageRef& picture) {
  if (!picture) return showWhole(uploader, bitmap_->rgba);
  uploader.paint(image_, picture);
  stamp_ = freshStamp();
}

void LiveTexture::paintTiles(Uploader& uploader, const Table<std::shared_ptr<const Bytes>>& tiles) {
  const auto texelsIn = [](const auto& table, uint index) { return table.find(index) ? table[index].get() : nullptr; };
  std::vector<gpu::Rect> rects;
  Bytes texels;
  for (const uint index : tiles.changesSince(tiles_)) {
    const Bytes* painted = texelsIn(tiles, index);
    if (painted == texelsIn(tiles_, index)) continue;
    const CanvasTile tile(*bitmap_, index);
    const Bytes own = painted != nullptr ? *painted : tile.of(*bitmap_);
    texels.insert(texels.end(), own.begin(), own.end());
    rects.push_back({tile.origin, tile.size});
  }
  tiles_ = tiles;
  if (rects.empty()) return;
  uploader.paint(image_, rects, texels);
  stamp_ = freshStamp();
}

bool LiveTexture::update(Uploader& uploader, const LiveState* state, double time, const gpu::ImageRef& picture) {
  static const LiveState untouched;
  if (state == nullptr) state = &untouched;
  const std::uint64_t before = stamp_;
  const LiveSource& source = *liveSourceOf(*bitmap_);
  if (source.kind != LiveSource::Kind::Video) {
    if (stamp_ == 0) show(uploader, picture);
    paintTiles(uploader, state->tiles);
  } else if (const uint frame = source.video.frameAt(time, state->playback); std::exchange(frame_, frame) != frame) {
    if (!reader_) reader_ = std::make_unique<VideoReader>(source.video);
    showWhole(uploader, frame == 0 ? bitmap_->rgba : reader_->frame(frame));
  }
  return stamp_ != before;
}

}  // namespace kerare
