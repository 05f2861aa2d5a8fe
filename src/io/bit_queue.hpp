#pragma once

#include <cstdint>

#include "core/math.hpp"

namespace kerare {

/// The 128 bits of a compressed block, from the lowest up.
class BitQueue {
 public:
  BitQueue(std::uint64_t low, std::uint64_t high) : low_(low), high_(high) {}

  uint take(uint bits) {
    if (bits == 0) return 0;
    const auto value = static_cast<uint>(low_ & ((1U << bits) - 1));
    low_ = low_ >> bits | high_ << (64 - bits);
    high_ >>= bits;
    return value;
  }

 private:
  std::uint64_t low_, high_;
};

}  // namespace kerare
