#include "platform/memory.hpp"

#include <windows.h>

namespace kerare {

MemoryLeft memoryLeft() {
  MEMORYSTATUSEX status{.dwLength = sizeof status};
  if (::GlobalMemoryStatusEx(&status) == 0) return {};
  return {static_cast<std::size_t>(status.ullAvailPageFile), "on this machine"};
}

}  // namespace kerare
