#include "platform/pages.hpp"

#include <windows.h>

namespace kerare {

// Large pages take a privilege that few users have, so these are ordinary ones.
std::shared_ptr<void> mapHugePages(std::size_t size) {
  std::size_t space = size + hugePageBytes;
  void* start = ::VirtualAlloc(nullptr, space, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  if (start == nullptr) return nullptr;
  const std::shared_ptr<void> mapping(start, [](void* pages) { ::VirtualFree(pages, 0, MEM_RELEASE); });
  std::align(hugePageBytes, size, start, space);
  return {mapping, start};
}

}  // namespace kerare
