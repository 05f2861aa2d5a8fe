#include "renderer/memory_check.hpp"

#include "core/error.hpp"

namespace kerare {
namespace {

std::size_t bytesOfPixels(const Shot& shot) {
  const std::size_t pixelBytes = shot.format == PixelFormat::Srgb8 ? 4 : (shot.format == PixelFormat::Linear ? 16 : 8);
  // It is read back or put together, copied into a `Picture`, and encoded.
  return 3 * pixelBytes * shot.width * shot.height;
}

std::string lackOfMemory(const Shot& shot, std::size_t needed, const MemoryLeft& left) {
  return fmt::format("out of memory: a picture of {}x{} needs about {} MiB, and {} MiB are left {}", shot.width,
                     shot.height, needed >> 20U, left.bytes >> 20U, left.limit);
}

}  // namespace

void requireMemoryToAssemble(const Shot& shot) {
  const MemoryLeft left = memoryLeft();
  const std::size_t needed = bytesOfPixels(shot);
  if (needed > left.bytes) throw Error(Error::Kind::Device, lackOfMemory(shot, needed, left));
}

void MemoryCheck::require(const Graph& graph, const Shot& shot, bool goesOn) const {
  const gpu::Device& device = graph.device();
  std::size_t needed = bytesOfPixels(shot);
  if (device.capabilities().isCpu) {
    needed += std::max(device.allocatedBytes(), allocated_) - allocated_ + graph.bytesToRun(goesOn);
    needed += needed / 10;  // for the driver, and for the passes that only the last sample has
  }
  // Below this, the lists that are seldom filled would make the sum too high.
  constexpr std::size_t leastRefused = std::size_t{256} << 20U;
  if (needed <= std::max(left_.bytes, leastRefused)) return;
  throw TooLargeToDraw(lackOfMemory(shot, needed, left_));
}

}  // namespace kerare
