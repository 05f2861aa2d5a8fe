#pragma once

#include <cstddef>
#include <limits>
#include <string_view>

namespace kerare {

/// How much more memory this process can take before it is refused or killed.
struct MemoryLeft {
  std::size_t bytes = std::numeric_limits<std::size_t>::max();
  std::string_view limit;  ///< the nearest, in words that follow "left"
};

MemoryLeft memoryLeft();

}  // namespace kerare
