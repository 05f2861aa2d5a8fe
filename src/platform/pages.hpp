#pragma once

#include <cstddef>
#include <memory>

namespace kerare {

inline constexpr std::size_t hugePageBytes = std::size_t{2} << 20U;

/// Zeroed memory that starts on a huge page, and lies in such pages if the system has them. Null if there is none.
std::shared_ptr<void> mapHugePages(std::size_t size);

}  // namespace kerare
