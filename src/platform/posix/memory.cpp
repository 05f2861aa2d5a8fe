#include "platform/memory.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>

namespace kerare {
namespace {

/// The number on the line that starts with `key`, in one of the kernel's tables.
std::optional<std::size_t> kernelNumber(const std::filesystem::path& table, std::string_view key = "") {
  std::ifstream file(table);
  for (std::string line; std::getline(file, line);) {
    std::size_t number = 0;
    if (line.starts_with(key) && std::istringstream(line.substr(key.size())) >> number)
      return line.ends_with("kB") ? number << 10U : number;
  }
  return std::nullopt;
}

void narrowTo(MemoryLeft& left, std::size_t most, std::size_t used, std::string_view limit) {
  const std::size_t bytes = most - std::min(used, most);
  if (bytes < left.bytes) left = {bytes, limit};
}

/// Version 2 has the line with no controller. Cached files do not count, since the kernel gives those back.
void narrowToControlGroups(MemoryLeft& left, std::size_t swap) {
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool second = line.starts_with("0::");
    if ((!second && line.find(":memory:") == std::string::npos) || line.find('/') == std::string::npos) continue;
    const std::filesystem::path root = second ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
    for (std::filesystem::path group = line.substr(line.find('/') + 1);; group = group.parent_path()) {
      if (const auto most = kernelNumber(root / group / (second ? "memory.max" : "memory.limit_in_bytes"))) {
        const auto used = kernelNumber(root / group / "memory.stat", second ? "anon " : "total_rss ");
        narrowTo(left, *most + swap, used.value_or(0), "in this process's control group");
      }
      if (!group.has_relative_path()) break;
    }
  }
}

}  // namespace

MemoryLeft memoryLeft() {
  MemoryLeft left;
  const std::size_t swap = kernelNumber("/proc/meminfo", "SwapFree:").value_or(0);
  if (const auto available = kernelNumber("/proc/meminfo", "MemAvailable:"))
    narrowTo(left, *available + swap, 0, "on this machine");
  narrowToControlGroups(left, swap);
  if (rlimit most{}; ::getrlimit(RLIMIT_AS, &most) == 0)
    narrowTo(left, most.rlim_cur, kernelNumber("/proc/self/status", "VmSize:").value_or(0), "under ulimit -v");
  if (rlimit most{}; ::getrlimit(RLIMIT_DATA, &most) == 0)
    narrowTo(left, most.rlim_cur, kernelNumber("/proc/self/status", "VmData:").value_or(0), "under ulimit -d");
  return left;
}

}  // namespace kerare
