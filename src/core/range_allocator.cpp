#include "core/range_allocator.hpp"

#include <iterator>

namespace kerare {

std::optional<std::uint64_t> RangeAllocator::allocate(std::uint64_t size, std::uint64_t alignment) {
  for (const auto& range : free_) {
    const std::uint64_t start = range.first;
    const std::uint64_t offset = (start + alignment - 1) / alignment * alignment;
    const std::uint64_t end = start + range.second;
    if (offset + size > end) continue;
    free_.erase(start);
    if (offset > start) free_[start] = offset - start;
    if (offset + size < end) free_[offset + size] = end - offset - size;
    return offset;
  }
  return std::nullopt;
}

void RangeAllocator::release(std::uint64_t offset, std::uint64_t size) {
  if (const auto next = free_.find(offset + size); next != free_.end()) {
    size += next->second;
    free_.erase(next);
  }
  if (const auto after = free_.lower_bound(offset); after != free_.begin()) {
    if (const auto before = std::prev(after); before->first + before->second == offset) {
      before->second += size;
      return;
    }
  }
  free_[offset] = size;
}

}  // namespace kerare
