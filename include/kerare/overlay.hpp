#pragma once

#include <climits>
#include <cstdint>
#include <memory>
#include <vector>

#include "kerare/pending_picture.hpp"
#include "kerare/picture.hpp"

namespace kerare {

/// Flat triangles over a window, as toolkits like Dear ImGui make them. Lengths are in pixels from the top left corner.
struct Overlay {
  struct Vertex {
    float x = 0, y = 0;
    float u = 0, v = 0;
    std::uint32_t color = 0xffffffff;  ///< sRGB with straight alpha; red is the lowest byte
  };

  /// Triangles that share a picture and are cut to one rectangle.
  struct Batch {
    std::uint32_t firstIndex = 0, indexCount = 0;  ///< its part of `indices`
    /// `Srgb8`, and multiplied by the vertices' colour; null for white. It is uploaded once, so it must not change.
    std::shared_ptr<const Picture> picture{};
    unsigned left = 0, top = 0;                    ///< the rectangle's top left corner
    unsigned right = UINT_MAX, bottom = UINT_MAX;  ///< its bottom right corner
    /// In place of `picture`: an `Srgb8` frame that the presenter's renderer has started without `Shot::readsBack`, or
    /// such a still that has been collected.
    PendingPicture frame{};
  };

  unsigned width = 0, height = 0;  ///< the window's
  std::vector<Vertex> vertices{};
  std::vector<std::uint32_t> indices{};
  std::vector<Batch> batches{};  ///< drawn in order
};

}  // namespace kerare
