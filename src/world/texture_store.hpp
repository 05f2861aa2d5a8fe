#pragma once

#include <map>

#include "kerare/material.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// The bitmaps on the GPU, each there for as long as someone holds its entry.
class TextureStore {
 public:
  struct Entry {
    std::shared_ptr<const Bitmap> bitmap;
    std::shared_ptr<const Bitmap> red;
    bool srgb = false;
    std::shared_ptr<gpu::TextureSlot> slot;
  };
  using Ref = std::shared_ptr<const Entry>;

  /// The slot's index is known at once; the texels are there after `upload`.
  /// `red`, of the same size, gives the red channel instead, so that a shader samples one texture for two.
  Ref acquire(const gpu::Device& device, const std::shared_ptr<const Bitmap>& bitmap, bool srgb,
              const std::shared_ptr<const Bitmap>& red = nullptr);
  void upload(Uploader& uploader);

 private:
  std::map<std::tuple<const Bitmap*, const Bitmap*, bool>, std::weak_ptr<const Entry>> entries_;
  std::vector<Ref> pending_;
};

}  // namespace kerare
