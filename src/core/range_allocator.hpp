#pragma once

#include <cstdint>
#include <map>
#include <optional>

namespace kerare {

/// Hands out aligned, disjoint ranges of [0, size): first fit, with freed neighbours joined.
class RangeAllocator {
 public:
  explicit RangeAllocator(std::uint64_t size) : size_(size), free_{{0, size}} {}

  std::optional<std::uint64_t> allocate(std::uint64_t size, std::uint64_t alignment = 1);
  void release(std::uint64_t offset, std::uint64_t size);
  /// To a size that is no smaller.
  void grow(std::uint64_t size) {
    if (size > size_) release(size_, size - size_);
    size_ = size;
  }
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] bool unused() const { return free_.size() == 1 && free_.begin()->second == size_; }

 private:
  std::uint64_t size_;
  std::map<std::uint64_t, std::uint64_t> free_;  // offset to size
};

}  // namespace kerare
