#pragma once

#include "core/fields.hpp"
#include "graph/graph.hpp"
#include "kerare/material.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// A setting that names a picture file, which is read when it is set.
struct ImageSetting {
  std::string path;
  std::shared_ptr<const Bitmap> bitmap;

  void declare(Fields& fields, const char* key, const char* help) {
    const auto assign = [this](std::string name) {
      bitmap = name.empty() ? nullptr : loadBitmap(name);
      path = std::move(name);
    };
    fields.path(key, path, assign, help);
  }
};

/// Keeps such a picture on the GPU for as long as the setting names it.
class HeldImage {
 public:
  Image add(Graph& graph, Uploader& uploader, const ImageSetting& setting, Format format) {
    if (setting.bitmap != bitmap_) {
      bitmap_ = setting.bitmap;
      image_ = bitmap_ ? uploader.image({bitmap_->width, bitmap_->height}, format, {bitmap_->rgba}) : nullptr;
    }
    return graph.import(setting.path, image_);
  }

 private:
  std::shared_ptr<const Bitmap> bitmap_;
  gpu::ImageRef image_;
};

}  // namespace kerare
