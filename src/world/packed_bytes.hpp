#pragma once

#include <cstddef>

#include "core/bytes.hpp"
#include "core/math.hpp"

namespace kerare {

/// Several arrays end to end, so that one upload carries them all.
class PackedBytes {
 public:
  /// Returns where they begin, which suits any struct that shaders share.
  std::size_t add(ByteSpan more) {
    const std::size_t offset = bytes_.size();
    bytes_.insert(bytes_.end(), more.begin(), more.end());
    bytes_.resize(roundUp<std::size_t>(bytes_.size(), 16));
    return offset;
  }

  [[nodiscard]] ByteSpan bytes() const { return bytes_; }

 private:
  Bytes bytes_;
};

}  // namespace kerare
