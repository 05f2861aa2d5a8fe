#pragma once

#include <array>
#include <utility>

#include "gpu/commands.hpp"

namespace kerare {

/// Uploads persistent data, makes it readable by every later shader, and counts the bytes.
class Uploader {
 public:
  Uploader(const gpu::Device& device, gpu::Commands& commands) : device_(device), commands_(commands) {}

  [[nodiscard]] const gpu::Device& device() const { return device_; }
  std::size_t takeByteCount() { return std::exchange(bytes_, 0); }

  void write(const gpu::BufferRef& buffer, std::span<const gpu::Commands::Patch> patches) {
    commands_.upload(buffer, patches);
    for (const auto& patch : patches) bytes_ += patch.bytes.size();
    commands_.publish(buffer);
  }

  gpu::BufferRef buffer(ByteSpan bytes) {
    gpu::BufferRef made = device_.createBuffer(bytes.size());
    write(made, std::array{gpu::Commands::Patch{0, bytes}});
    return made;
  }

  /// A larger buffer that starts with the old one's bytes.
  gpu::BufferRef grow(const gpu::BufferRef& old, std::size_t size) {
    gpu::BufferRef grown = device_.createBuffer(size);
    if (old) commands_.copy(old, grown, old->size());
    return grown;
  }

  void copy(const gpu::BufferRef& from, std::size_t source, const gpu::BufferRef& to, std::size_t target,
            std::size_t size) {
    if (size > 0) commands_.copy(from, to, size, source, target);
    commands_.publish(to);
  }

  gpu::ImageRef image(uvec2 size, gpu::Format format, const std::vector<ByteSpan>& levels) {
    return image({size, format, static_cast<uint>(levels.size()), false}, levels);
  }

  gpu::ImageRef image(const gpu::ImageDesc& desc, const std::vector<ByteSpan>& levels) {
    gpu::ImageRef made = device_.createImage(desc);
    for (uint level = 0; level < levels.size(); ++level) {
      commands_.upload(made, level, levels[level]);
      bytes_ += levels[level].size();
    }
    commands_.publish(made);
    return made;
  }

  /// Overwrites rectangles of the first level, whose texels lie one after another, and makes the other levels anew.
  void paint(const gpu::ImageRef& image, std::span<const gpu::Rect> rects, ByteSpan texels);
  /// The same from another image on the device.
  void paint(const gpu::ImageRef& image, const gpu::ImageRef& source);

 private:
  const gpu::Device& device_;
  gpu::Commands& commands_;
  std::size_t bytes_ = 0;
};

/// The GPU's copy of a table, in which only the rows that changed are written.
template <typename Row>
class GpuRows {
 public:
  /// `indices` ascend, and `rows` go with them.
  void update(Uploader& uploader, const std::vector<uint>& indices, const std::vector<Row>& rows) {
    if (indices.empty()) return;
    const std::size_t needed = (std::size_t{indices.back()} + 1) * sizeof(Row);
    if (!buffer_ || buffer_->size() < needed) buffer_ = uploader.grow(buffer_, buffer_ ? needed * 3 / 2 : needed);
    std::vector<gpu::Commands::Patch> runs;
    for (std::size_t first = 0, end = 0; first < indices.size(); first = end) {
      while (end < indices.size() && indices[end] - indices[first] == end - first) ++end;
      runs.push_back({indices[first] * sizeof(Row), gpu::bytesOf(std::span(rows).subspan(first, end - first))});
    }
    uploader.write(buffer_, runs);
  }

  /// Writes only a part of each row.
  template <typename Start>
  void patch(Uploader& uploader, const std::vector<uint>& indices, const std::vector<Start>& starts,
             std::size_t offset = 0) {
    std::vector<gpu::Commands::Patch> patches(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i)
      patches[i] = {indices[i] * sizeof(Row) + offset, gpu::bytesOfValue(starts[i])};
    if (!patches.empty()) uploader.write(buffer_, patches);
  }

  [[nodiscard]] gpu::Address address() const { return buffer_ ? buffer_->address() : 0; }

 private:
  gpu::BufferRef buffer_;
};

}  // namespace kerare
