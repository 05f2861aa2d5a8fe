#pragma once

#include <cstddef>

#include "core/bytes.hpp"
#include "core/math.hpp"

namespace kerare {

/// Several arrays end to end, so that one upload carries them all.
class PackedBytes {
 public:
  static constexpr std::size_t alignment = 16;

  /// Returns where they begin, which suits any struct that shaders share.
  std::size_t add(ByteSpan more) {
    const std::size_t offset = bytes_.size();
    bytes_.insert(bytes_.end(), more.begin(), more.end());
    bytes_.resize(roundUp(bytes_.size(), alignment));
    return offset;
  }

  [[nodiscard]] ByteSpan bytes() const { return bytes_; }

 private:
  Bytes bytes_;
};

}  // namespace kerare
