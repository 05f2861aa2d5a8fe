#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <span>

namespace kerare::test {

inline constexpr std::uint32_t spirvMultiply = 5U << 16U | 133U;

/// From its products alone, which stay as they are where a shader is rewritten for a driver.
inline long fingerprintOf(std::span<const std::uint32_t> code) {
  long sum = 1;
  for (std::size_t at = 5; at < code.size(); at += code[at] >> 16U) sum += code[at] == spirvMultiply ? code[at + 2] : 0;
  return sum;
}

/// What the test layer is to do, and what it has seen. Its library exports one as `kerareFaults`. For another process,
/// KERARE_TEST_FAULTS sets `failAt`, `loseAt` and `breakShader`, as three numbers.
struct Faults {
  /// Counting from 1, the call that runs out of memory, and the submission or wait that loses the device.
  std::atomic<long> failAt = 0, loseAt = 0;
  /// The shader with this fingerprint subtracts where it should multiply.
  std::atomic<long> breakShader = 0;
  /// So many of the next acquisitions and presentations find their swapchain out of date.
  std::atomic<long> staleAcquisitions = 0, stalePresentations = 0;
  /// A family that only computes and one that only copies. Both are the device's one queue in truth.
  std::atomic<bool> extraQueues = false;
  std::atomic<std::uint64_t> budget = 0;  ///< bytes; 0 for the device's own

  std::atomic<long> fallibleCalls = 0, queueCalls = 0;
  std::atomic<const char*> latestFault = nullptr;  ///< the function that was made to fail
  std::atomic<long> liveObjects = 0;
  std::atomic<std::uint64_t> liveBytes = 0, peakBytes = 0;
  std::atomic<long> dispatches = 0, barriers = 0;
  std::atomic<long> hostImports = 0;               ///< allocations of pages that the process had mapped
  std::array<std::atomic<long>, 3> submissions{};  ///< for each family
};

}  // namespace kerare::test
