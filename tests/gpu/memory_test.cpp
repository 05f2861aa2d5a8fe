#include <gmock/gmock.h>

#include <algorithm>

#include "gpu/commands.hpp"
#include "gpu/context.hpp"
#include "support/fault_layer.hpp"

namespace kerare::test {
namespace {

constexpr std::size_t poolBlock = 64 << 10;

TEST(DeviceMemory, OnlyWhatIsOutsideThePoolLiesInHugePages) {
  const FaultLayer layer;
  const gpu::Device device({.wish = "cpu"});
  if (!device.context()->importsHostPages) GTEST_SKIP() << "the device imports no pages";
  const gpu::BufferRef pooled = device.createBuffer(poolBlock, gpu::Memory::Pool);
  EXPECT_EQ(layer->hostImports, 0);
  const gpu::BufferRef large = device.createBuffer(33 << 20);
  EXPECT_EQ(layer->hostImports, 1);
  EXPECT_EQ(layer->liveBytes, poolBlock + (34 << 20));
}

TEST(DeviceMemory, TheBudgetIsUsedUpAndNeverExceeded) {
  const FaultLayer layer;
  layer->budget = 22 << 20;
  const gpu::Device device({.wish = "cpu"});
  std::vector<gpu::BufferRef> buffers(11);
  for (gpu::BufferRef& buffer : buffers) buffer = device.createBuffer(2 << 20);
  for (const gpu::Memory memory : {gpu::Memory::Device, gpu::Memory::Pool, gpu::Memory::Readback}) {
    EXPECT_THAT([&] { static_cast<void>(device.createBuffer(16, memory)); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("0 MiB are left of the device's budget of 22 MiB")));
  }
  EXPECT_EQ(device.poolBytes(), 0U);
  buffers[5] = nullptr;
  buffers[5] = device.createBuffer(2 << 20);
  EXPECT_EQ(layer->peakBytes, 22U << 20U);
}

TEST(DeviceMemory, ADrainedBlockOfThePoolTakesNothingNewAndGoesWithItsLastTenant) {
  const gpu::Device device({.validate = true});
  gpu::Commands commands(device);
  device.sizePool(64 * poolBlock);
  const auto eighth = [&] { return device.createBuffer(poolBlock / 8, gpu::Memory::Pool); };
  std::vector<gpu::BufferRef> buffers(32);
  std::ranges::generate(buffers, eighth);
  EXPECT_EQ(device.poolBytes(), 4 * poolBlock);
  EXPECT_FALSE(device.drainPoolBlock());

  // The first block keeps one, and the others two each.
  buffers = {buffers[0], buffers[8], buffers[9], buffers[16], buffers[17], buffers[24], buffers[25]};
  commands.finish();
  ASSERT_TRUE(device.drainPoolBlock());
  EXPECT_TRUE(buffers[0]->isInTheWay());
  EXPECT_EQ(std::ranges::count_if(buffers, &gpu::Buffer::isInTheWay), 1);
  buffers[0] = eighth();
  EXPECT_FALSE(buffers[0]->isInTheWay());
  commands.finish();
  EXPECT_EQ(device.poolBytes(), 3 * poolBlock);
}

}  // namespace
}  // namespace kerare::test
