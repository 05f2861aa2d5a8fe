#pragma once

#include <cstddef>

#include "gpu/types.hpp"

namespace kerare {

using gpu::Format;

/// A name for an image of one frame. It has memory only if a pass that runs uses it. Empty by default.
class Image {
 public:
  Image() = default;
  Image(uint id, uvec2 size, Format format) : id_(id), size_(size), format_(format) {}

  explicit operator bool() const { return id_ != 0; }
  [[nodiscard]] uint id() const { return id_; }
  [[nodiscard]] uvec2 size() const { return size_; }
  [[nodiscard]] Format format() const { return format_; }

 private:
  uint id_ = 0;
  uvec2 size_{0};
  Format format_ = Format::Rgba8;
};

/// A name for a buffer of one frame. Empty by default.
class Buffer {
 public:
  Buffer() = default;
  Buffer(uint id, std::size_t size) : id_(id), size_(size) {}

  explicit operator bool() const { return id_ != 0; }
  [[nodiscard]] uint id() const { return id_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  uint id_ = 0;
  std::size_t size_ = 0;
};

/// What this frame writes, and what the frame before wrote: empty on a first frame, after a cut or a change of size.
template <typename Handle>
struct History {
  Handle current;
  Handle previous;
};

}  // namespace kerare
