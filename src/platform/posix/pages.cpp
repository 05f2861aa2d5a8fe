#include "platform/pages.hpp"

#include <sys/mman.h>

namespace kerare {

std::shared_ptr<void> mapHugePages(std::size_t size) {
  std::size_t space = size + hugePageBytes;
  void* start = ::mmap(nullptr, space, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) return nullptr;
  const std::shared_ptr<void> mapping(start, [space](void* pages) { ::munmap(pages, space); });
  std::align(hugePageBytes, size, start, space);
#ifdef __linux__
  ::madvise(start, size, MADV_HUGEPAGE);
#endif
  return {mapping, start};
}

}  // namespace kerare
