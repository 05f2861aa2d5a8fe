#include "gpu/commands.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <numeric>

#include "gpu/upload_ring.hpp"

namespace kerare::test {
namespace {

RC_GTEST_PROP(UploadRing, NeverHandsOutWhatIsStillHeld, ()) {
  struct Held {
    std::size_t offset, bytes;
    gpu::UploadRing::Mark mark;
  };
  constexpr std::size_t capacity = 1024;
  gpu::UploadRing ring(capacity);
  std::deque<Held> held;
  for (const auto bytes : *rc::gen::container<std::vector<std::size_t>>(rc::gen::inRange<std::size_t>(1, capacity))) {
    std::optional<std::size_t> offset;
    while (!(offset = ring.take(bytes))) {
      RC_ASSERT(!held.empty());
      ring.releaseUpTo(held.front().mark);
      held.pop_front();
    }
    RC_ASSERT(*offset + bytes <= capacity);
    for (const Held& other : held) RC_ASSERT(*offset + bytes <= other.offset || other.offset + other.bytes <= *offset);
    held.push_back({*offset, bytes, ring.mark()});
  }
}

class Sending : public testing::Test {
 protected:
  std::vector<uint> wordsOf(const gpu::BufferRef& buffer) {
    const gpu::BufferRef host = device.createBuffer(buffer->size(), gpu::Memory::Readback);
    commands.copy(buffer, host, buffer->size());
    commands.use(host, gpu::Use::HostRead);
    commands.finish();
    const auto* first = reinterpret_cast<const uint*>(host->mapped().data());
    return {first, first + buffer->size() / sizeof(uint)};
  }

  gpu::Device device{{.validate = true}};
  gpu::Commands commands{device};
};

TEST_F(Sending, AnUploadSeveralTimesTheRingArrivesWhole) {
  std::vector<uint> words(10'000'003);
  std::iota(words.begin(), words.end(), 7);
  const gpu::BufferRef buffer = device.createBuffer(words.size() * sizeof(uint));
  commands.upload(buffer, gpu::bytesOf(words));
  EXPECT_TRUE(wordsOf(buffer) == words);
}

TEST_F(Sending, WhatCommandsMayReachByAddressStaysUntilTheyHaveRun) {
  const gpu::BufferRef other = device.createBuffer(256);
  const std::size_t without = device.allocatedBytes();
  gpu::BufferRef reached = device.createBuffer(1 << 20);
  commands.fill(other, 0, 256);
  reached = nullptr;
  const gpu::Ticket ticket = commands.send();
  EXPECT_EQ(device.allocatedBytes(), without + (1 << 20));
  commands.wait(ticket);
  EXPECT_EQ(device.allocatedBytes(), without);
}

TEST_F(Sending, UnderValidationAllThatHoldsNothingIsFullOfNans) {
  for (const gpu::Memory memory : {gpu::Memory::Device, gpu::Memory::Pool}) {
    const gpu::BufferRef buffer = device.createBuffer(9 << 20, memory);
    const auto nansIn = [&] { return std::ranges::count(wordsOf(buffer), ~0U); };
    EXPECT_EQ(nansIn(), buffer->size() / sizeof(uint));
    commands.fill(buffer, 0, buffer->size());
    EXPECT_EQ(nansIn(), 0);
    commands.discard(buffer);
    EXPECT_EQ(nansIn(), buffer->size() / sizeof(uint));
  }
  const gpu::BufferRef texel = device.createBuffer(sizeof(float));
  commands.copy(device.createImage({uvec2(1), gpu::Format::R32f}), texel);
  EXPECT_TRUE(std::isnan(std::bit_cast<float>(wordsOf(texel)[0])));
}

}  // namespace
}  // namespace kerare::test
