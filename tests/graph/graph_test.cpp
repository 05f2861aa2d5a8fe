#include "graph/graph.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <cstring>
#include <random>

#include "shaders.hpp"
#include "stages/camera/accumulate/params.h"

namespace kerare::test {
namespace {

using testing::ElementsAre;

class FrameGraph : public testing::Test {
 protected:
  static Image constant(Graph& graph, const char* name, float value) {
    const Buffer words = graph.buffer("words", sizeof(float) * 16);
    const Image image = graph.image(name, uvec2(4), Format::R32f);
    graph.pass(name).fill(words, std::bit_cast<uint>(value));
    graph.pass(name).copy(words, image, {.size = uvec2(4)});
    return image;
  }

  static Image average(Graph& graph, const char* name, Image a, Image b, Image target = {}) {
    if (!target) target = graph.image(name, a.size(), a.format());
    Pass pass = graph.pass(name);
    pass.fullscreen(shaders::accumulate, AccumulateParams{pass.read(a), pass.read(b), 0.5F}, target);
    return target;
  }

  static float first(ByteSpan bytes) {
    float value = 0;
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
  }

  std::vector<std::string> run(Graph& graph) {
    std::vector<std::string> names;
    for (const PassRecord& pass : graph.run(commands)) names.push_back(pass.name);
    return names;
  }

  gpu::Device device{{.validate = true}};
  gpu::Commands commands{device};
  GraphResources resources{device};
};

TEST_F(FrameGraph, DropsPassesWhoseResultsNobodyNeeds) {
  Graph graph(resources);
  const Image two = constant(graph, "two", 2);
  const Image six = constant(graph, "six", 6);
  average(graph, "unread", constant(graph, "unread input", 1), two);
  const Image result = average(graph, "overwritten", two, two);
  const ByteSpan bytes = graph.readback(average(graph, "kept", two, six, result));
  EXPECT_THAT(run(graph), ElementsAre("two", "six", "kept", "read back"));
  EXPECT_EQ(first(bytes), 4);
}

TEST_F(FrameGraph, LightThatOverflowedAHalfFloatIsAveragedAsTheGreatestOne) {
  Graph graph(resources);
  const Image overflowed = constant(graph, "overflowed", std::numeric_limits<float>::infinity());
  const ByteSpan bytes = graph.readback(average(graph, "mean", overflowed, constant(graph, "zero", 0)));
  run(graph);
  EXPECT_EQ(first(bytes), 65504 / 2);
}

TEST_F(FrameGraph, PassesSeeEachOtherAcrossSubmissions) {
  Graph graph(resources);
  Image image = constant(graph, "start", 7);
  for (int i = 0; i < 600; ++i) image = average(graph, "keep", image, image);
  const ByteSpan bytes = graph.readback(image);
  run(graph);
  EXPECT_EQ(first(bytes), 7);
}

TEST_F(FrameGraph, ALongChainNeedsNoMoreMemoryThanAShortOne) {
  const auto memoryFor = [&](int length) {
    {
      Graph graph(resources);
      const Image zero = constant(graph, "zero", 0);
      Image image = constant(graph, "start", 1024);
      for (int i = 0; i < length; ++i) image = average(graph, "halve", image, zero);
      const ByteSpan bytes = graph.readback(image);
      run(graph);
      EXPECT_EQ(first(bytes), static_cast<float>(1024 >> length));
    }
    return device.allocatedBytes();
  };
  const std::size_t shortChain = memoryFor(2);
  EXPECT_EQ(memoryFor(10), shortChain);
}

TEST_F(FrameGraph, TargetsOfDifferentSizesAndFormatsShareMemory) {
  const auto bytesFor = [&](std::initializer_list<std::pair<uint, Format>> chain) {
    Graph graph(resources);
    Image image = constant(graph, "start", 1);
    for (const auto& [side, format] : chain)
      image = average(graph, "next", image, image, graph.image("next", uvec2(side), format));
    graph.readback(image);
    return graph.bytesToRun(false);
  };
  const std::size_t two = bytesFor({{256, Format::Rgba32f}, {256, Format::Rgba16f}});
  EXPECT_EQ(bytesFor({{256, Format::Rgba32f}, {256, Format::Rgba16f}, {300, Format::R32f}, {200, Format::Rg32f}}), two);
}

TEST_F(FrameGraph, PassesInWavesGiveWhatTheirOrderSays) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    Graph graph(resources);
    std::vector<std::pair<Image, float>> images;
    for (const float value : {0.0F, 64.0F, 128.0F}) images.emplace_back(constant(graph, "start", value), value);
    std::vector<std::pair<ByteSpan, float>> results;
    for (int step = 0; step < 30; ++step) {
      std::ranges::shuffle(images, random);
      const auto [a, b] = std::pair(images[0], images[1]);
      if (random() % 2 == 0) images.insert(images.begin() + 2, {graph.image("new", uvec2(4), Format::R32f), 0});
      images[2] = {average(graph, "mean", a.first, b.first, images[2].first), (a.second + b.second) / 2};
      if (random() % 4 == 0) results.emplace_back(graph.readback(a.first), a.second);
    }
    run(graph);
    for (const auto& [bytes, expected] : results) EXPECT_NEAR(first(bytes), expected, 1e-4) << seed;
  }
}

TEST_F(FrameGraph, CostlyPassesAreSpreadOverSubmissions) {
  const auto submissionsFor = [&](uint side) {
    const gpu::Ticket before = commands.send();
    Graph graph(resources);
    const Image target = graph.import("target", device.createImage({uvec2(side), Format::R8}));
    for (int i = 0; i < 200; ++i) {
      graph.pass("nothing").draw({shaders::fullscreen, shaders::accumulate}, AccumulateParams{},
                                 {{{target, gpu::Load::Keep}}}, 0U);
    }
    return graph.send(commands).ticket - before;
  };
  EXPECT_EQ(submissionsFor(64), 1);
  EXPECT_GT(submissionsFor(4096), 1);
}

TEST_F(FrameGraph, HistoryIsLastFramesImageUntilItIsForgotten) {
  const auto step = [&](float input) {
    Graph graph(resources);
    const History<Image> history = graph.history("mean", uvec2(4), Format::R32f);
    const Image fresh = constant(graph, "input", input);
    const ByteSpan bytes =
        graph.readback(average(graph, "blend", fresh, history.previous ? history.previous : fresh, history.current));
    run(graph);
    return first(bytes);
  };
  EXPECT_EQ(step(8), 8);
  EXPECT_EQ(step(0), 4);
  EXPECT_EQ(step(0), 2);
  resources.forgetHistory();
  EXPECT_EQ(step(6), 6);
}

TEST_F(FrameGraph, ReadingWhatNoPassWroteIsAnError) {
  Graph graph(resources);
  const Image never = graph.image("never written", uvec2(4), Format::R32f);
  graph.readback(average(graph, "reader", never, never));
  EXPECT_THROW(run(graph), std::logic_error);
}

// Shows that the other tests would notice a message of the validation layer.
TEST_F(FrameGraph, AValidationMessageIsAnError) {
  const gpu::BufferRef buffer = device.createBuffer(256);
  commands.fill(buffer, 0, 6);  // not a multiple of four
  EXPECT_THROW(commands.finish(), std::runtime_error);
}

}  // namespace
}  // namespace kerare::test
