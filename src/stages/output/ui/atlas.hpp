#pragma once

#include <optional>

#include "graph/graph.hpp"
#include "world/uploader.hpp"

namespace kerare {

/// Many small pictures in one image, packed in shelves. It grows as it fills, and what it holds stays in place.
class UiAtlas {
 public:
  /// What every device can hold.
  static constexpr uint largestSide = 4096;

  explicit UiAtlas(Format format) : format_(format) {}

  /// Nothing if there is no room.
  std::optional<gpu::Rect> add(uvec2 size, ByteSpan texels);
  void clear() { *this = UiAtlas(format_); }

  /// Uploads what is new. Empty while the atlas is.
  Image import(Graph& graph, Uploader& uploader, const char* name);

 private:
  std::optional<uvec2> findRoom(uvec2 size);
  void grow();

  Format format_;
  uint side_ = 0;
  std::vector<gpu::Rect> shelves_;  // each as wide as it is filled
  Bytes texels_;
  gpu::Rect fresh_;
  gpu::ImageRef image_;
};

}  // namespace kerare
