#pragma once

// Private to src/gpu.

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/math.hpp"

namespace kerare::gpu {

/// Hands out the places of a buffer one after another, and takes them back in the same order.
class UploadRing {
 public:
  /// How far the ring had got, counting all its rounds.
  using Mark = std::uint64_t;

  explicit UploadRing(std::size_t capacity) : capacity_(capacity) {}

  /// The offset of so many bytes in a row, or nothing until more has been released.
  std::optional<std::size_t> take(std::size_t bytes) {
    const auto size = roundUp<Mark>(bytes, 16);
    const bool fitsBeforeTheEnd = head_ % capacity_ + size <= capacity_;
    // An empty ring starts over, so that a renderer that uploads little touches few pages.
    const Mark start = fitsBeforeTheEnd && head_ != tail_ ? head_ : roundUp(head_, capacity_);
    if (head_ == tail_) head_ = tail_ = start;
    if (start + size > tail_ + capacity_) return std::nullopt;
    head_ = start + size;
    return start % capacity_;
  }

  [[nodiscard]] Mark mark() const { return head_; }
  void releaseUpTo(Mark mark) { tail_ = mark > tail_ ? mark : tail_; }

 private:
  Mark capacity_;
  Mark head_ = 0, tail_ = 0;
};

}  // namespace kerare::gpu
