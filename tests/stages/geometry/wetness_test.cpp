#include <gtest/gtest.h>

#include <algorithm>
#include <glm/packing.hpp>

#include "stages/effects/ripples/params.h"
#include "stages/effects/ripples/ripples.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

Scene paving() {
  Scene scene;
  scene.setEnvironment({.color = {1, 1, 1}});
  add(scene, shapes::plane(), grey(0.5F), {.scale = {20, 1, 20}});
  return scene;
}

/// The roughness of each pixel, as the rain has left it.
std::vector<float> wetRoughness(const Scene& scene, const Shot& shot) {
  std::vector<float> roughness;
  for (const uvec4& stored : capture<uvec4>("wet surface", [&] { renderer().still(scene, shot, rawSettings()); }))
    roughness.push_back(static_cast<float>(stored.y >> 24U) / 255);
  return roughness;
}

TEST(Wetness, DarkensAndPolishesAllButWhatIsUnderARoof) {
  Scene scene = paving();
  addBlock(scene, grey(0.5F), {-3, 5, 0}, {3, 0.05, 6});
  const Shot shot = shotOf({0, 4, 0}, {}, 64);
  const Picture dry = renderer().still(scene, shot, rawSettings());
  EXPECT_FALSE(ran("wet") || ran("ripple"));
  const NodeId node = scene.addEffect(Wetness{.puddles = 0});
  const Picture wet = renderer().still(scene, shot, rawSettings());
  EXPECT_EQ(pixel(wet, 28, 32), pixel(dry, 28, 32));
  EXPECT_LT(pixel(wet, 44, 32).y, 0.6 * pixel(dry, 44, 32).y);
  EXPECT_LT(wetRoughness(scene, shot)[32 * 64 + 44], 0.4);

  // Rain that slants by one in five gets a metre under the roof.
  scene.setEffect(node, Wetness{.puddles = 0, .direction = {-1, -5, 0}});
  const std::vector<float> roughness = wetRoughness(scene, shot);
  EXPECT_LT(roughness[32 * 64 + 17], 0.4);
  EXPECT_EQ(roughness[32 * 64 + 6], 1);
}

TEST(Wetness, PuddlesCoverTheirShareOfLevelGround) {
  Scene scene = paving();
  const NodeId node = scene.addEffect(Wetness());
  for (const float share : {0.1F, 0.5F, 0.8F}) {
    scene.setEffect(node, Wetness{.puddles = share, .ripples = 0});
    const std::vector<float> roughness = wetRoughness(scene, shotFromAbove(38, 100));
    EXPECT_NEAR(std::ranges::count_if(roughness, [](float value) { return value < 0.2F; }) / 1e4, share, 0.05);
  }
}

TEST(Wetness, StreaksRunDownWalls) {
  Scene scene = paving();
  addBlock(scene, grey(0.5F), {0, 2, -1}, {2, 2, 1});
  scene.addEffect(Wetness{.puddles = 0, .streaks = 1});
  const Shot shot = shotOf({0, 2, 1}, {0, 2, 0}, 64);
  const std::vector<float> before = wetRoughness(scene, shot);
  vec2 change(0);
  for (std::size_t i = 65; i < before.size(); ++i) change += glm::abs(before[i] - vec2(before[i - 1], before[i - 64]));
  EXPECT_GT(change.x, 4 * change.y);
  scene.setTime(0.2);
  EXPECT_NE(wetRoughness(scene, shot), before);
}

struct RippleTank {
  gpu::Device device{{.validate = true}};
  gpu::Commands commands{device};
  GraphResources resources{device};

  /// Half floats, two for each texel.
  std::vector<uint> slopesAt(RippleStage& stage, double time, float drops) {
    Graph graph(resources);
    const ByteSpan bytes = graph.readback(stage.add(graph, time, drops).slopes);
    graph.run(commands);
    std::vector<uint> slopes(bytes.size() / sizeof(uint));
    std::memcpy(slopes.data(), bytes.data(), bytes.size());
    return slopes;
  }
};

/// In texels, of the one ring that there is, wherever on the torus it lies.
double ringRadius(const std::vector<uint>& slopes) {
  constexpr double turn = 2 * std::numbers::pi / RIPPLE_SIDE;
  dvec3 sum(0);
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    const dvec2 slope = glm::unpackHalf2x16(slopes[i]);
    const double angle = turn * static_cast<double>(i % RIPPLE_SIDE);
    sum += dvec3(std::cos(angle), std::sin(angle), 1) * glm::dot(slope, slope);
  }
  // The mean of a wave over a ring is a Bessel function, which begins as 1 - x² / 4.
  return sum.z > 0 ? 2 * std::sqrt(1 - glm::length(dvec2(sum)) / sum.z) / turn : 0;
}

TEST(Ripples, SpreadAtTheSpeedOfWaves) {
  RippleTank tank;
  RippleStage stage;
  constexpr float rare = 0.15F;
  double time = 0;
  for (const bool calm : {true, false}) {
    while ((ringRadius(tank.slopesAt(stage, time += 0.1, rare)) == 0) != calm) ASSERT_LT(time, 60);
  }
  const double early = ringRadius(tank.slopesAt(stage, time + 0.2, rare));
  const double later = ringRadius(tank.slopesAt(stage, time + 0.6, rare));
  Graph graph(tank.resources);
  const double texel = RippleStage().add(graph, 0, 1).side / RIPPLE_SIDE;
  EXPECT_NEAR((later - early) * texel / 0.4, RippleStage::waveSpeed, 0.04);
}

TEST(Ripples, AreTheSameWithAndWithoutAPast) {
  RippleTank tank;
  RippleStage running;
  std::vector<uint> inSequence;
  for (int frame = -4; frame <= 10; ++frame) inSequence = tank.slopesAt(running, frame * 0.26, 50);
  RippleStage alone;
  EXPECT_TRUE(tank.slopesAt(alone, 10 * 0.26, 50) == inSequence);
  EXPECT_FALSE(tank.slopesAt(alone, 2.61, 50) == inSequence);
}

}  // namespace
}  // namespace kerare::test
