#include <gtest/gtest.h>

#include <cmath>

#include "services/raster/params.h"
#include "support/rendering.hpp"
#include "world/packed_bytes.hpp"

namespace kerare::test {
namespace {

/// Draws each moment with shadow caching and without it, as two views.
struct CachedAndNot {
  Settings cached, uncached;
  bool first = true;

  CachedAndNot(Changes changes = {})
      : cached(rawSettings({{"taa.enabled", "false"}, {"shadows.resolution", "256"}, {"shadows.local_atlas", "1024"}},
                           "standard")) {
    for (const auto& [key, value] : changes) cached.set(key, value);
    uncached = cached;
    uncached.set("shadows.cache", "false");
  }

  std::pair<Picture, Picture> draw(const Scene& scene, Shot shot) {
    shot.cut = std::exchange(first, false);
    shot.view = 7;
    Picture without = renderer().frame(scene, shot, uncached);
    shot.view = 0;
    return {renderer().frame(scene, shot, cached), std::move(without)};
  }

  std::size_t wrongPixels(const Scene& scene, const Shot& shot) {
    const auto [with, without] = draw(scene, shot);
    return differingPixels(with, without);
  }

  /// How many pairs of an object and a map the cached frame draws. It must be the same picture.
  uint casters(const Scene& scene, const Shot& shot) {
    const auto words = capture<uint>("shadow views", [&] { EXPECT_EQ(wrongPixels(scene, shot), 0U); });
    return words.at(roundUp(sizeof(RasterCounters), PackedBytes::alignment) / sizeof(uint));
  }
};

/// A ball that rolls over a floor behind a wall 3 m high, which stands at z = 0.
struct WalledYard {
  Scene scene = darkScene();
  NodeId ball{};
  double x = 0;

  explicit WalledYard(const Light& light, Vec3 from) {
    add(scene, shapes::plane(), matte(), {.scale = {10, 1, 10}});
    add(scene, shapes::cube(), matte(), {.translation = {0, 1.5, 0}, .scale = {9, 1.5, 0.1}});
    ball = add(scene, shapes::sphere(16), matte());
    scene.addLight(light, {from, facing({-from.x, -from.y, -3 - from.z})});
  }

  const Scene& rolled(double height = 0.5) {
    scene.setTransform(ball, {.translation = {x += 0.05, height, -3}, .scale = {0.3, 0.3, 0.3}});
    return scene;
  }
};

constexpr auto spotType = Light::Type::Spot;

TEST(ShadowCache, DrawsOnlyWhatMovesAndOnlyIfItsShadowCanBeSeen) {
  for (const Light& light : {Light{.type = spotType, .intensity = 30, .range = 9}, Light{.type = Light::Type::Sun}}) {
    WalledYard yard(light, {0, 6, -3.5});
    CachedAndNot film({{"shadows.cascades", "1"}});
    const Shot before = shotOf({0, 1.5, 4}, {0, 1, 0}, 128, 70);
    const Shot above = shotOf({0, 9, -1}, {0, 0, -3}, 128, 70);
    // The first movement also fills the still layer.
    for (int frame = 0; frame < 3; ++frame) EXPECT_EQ(film.wrongPixels(yard.rolled(), before), 0U);
    EXPECT_EQ(film.casters(yard.rolled(), before), 0U);
    // What was left out is not missed once it can be seen, though it has stopped.
    EXPECT_EQ(film.wrongPixels(yard.scene, above), 0U);
    for (int frame = 0; frame < 2; ++frame) EXPECT_EQ(film.wrongPixels(yard.rolled(), above), 0U);
    EXPECT_EQ(film.casters(yard.rolled(), above), 1U);
  }
}

TEST(ShadowCache, KeepsACasterOutOfSightWhoseShadowIsInSight) {
  WalledYard yard({.type = spotType, .intensity = 90, .range = 20, .outerAngle = 60}, {0, 9, -6});
  CachedAndNot film;
  const Shot floor = shotOf({0, 2, 7}, {0, 0, 3}, 64, 40);
  for (int frame = 0; frame < 3; ++frame) EXPECT_EQ(film.wrongPixels(yard.rolled(6), floor), 0U);
  EXPECT_EQ(film.casters(yard.rolled(6), floor), 1U);
}

TEST(ShadowCache, LeavesAMapAloneWhileItLightsNothingInView) {
  WalledYard yard({.intensity = 30, .range = 9}, {0, 2, -2});
  CachedAndNot film;
  const Shot sky = shotOf({0, 4, -2}, {0, 9, -2.1}, 32, 30);
  for (int frame = 0; frame < 3; ++frame) film.draw(yard.rolled(), sky);
  EXPECT_FALSE(ran("shadow"));
  EXPECT_EQ(film.wrongPixels(yard.scene, shotOf({0, 4, -2}, {0, 0, -3}, 32, 30)), 0U);
}

TEST(ShadowCache, FollowsABallThroughAllCascades) {
  WalledYard yard({.type = Light::Type::Sun}, {2, 6, -2});
  CachedAndNot film;
  yard.x = -8;
  for (int frame = 0; frame < 16; ++frame, ++yard.x)
    EXPECT_EQ(film.wrongPixels(yard.rolled(), shotOf({-9, 1, -4}, {0, 0, -3}, 128, 60)), 0U) << "frame " << frame;
}

/// The frames, of 12, in which a cached film of that ball lags, with these lamps about it.
std::size_t lateFrames(const std::vector<float>& intensities, const char* budget) {
  WalledYard yard({.intensity = intensities.at(0), .range = 9}, {0, 3, -3});
  for (std::size_t i = 1; i < intensities.size(); ++i)
    yard.scene.addLight({.intensity = intensities[i], .range = 9}, {{std::sin(2 * i), 3, -3 + std::cos(2 * i)}});
  CachedAndNot film({{"shadows.refresh_budget", budget}});
  const Shot shot = shotOf({0, 3, -7}, {0, 0, -3}, 64, 40);
  std::size_t late = 0;
  for (int frame = 0; frame < 12; ++frame) {
    const auto [with, without] = film.draw(yard.rolled(), shot);
    EXPECT_GT(psnr(with, without), 45) << "frame " << frame;
    late += differingPixels(with, without) > 0 ? 1 : 0;
  }
  EXPECT_EQ(film.wrongPixels(yard.scene, shot), 0U) << "all catch up once nothing moves";
  return late;
}

TEST(ShadowCache, OnlyDimLampsLagAndOnlyBeyondTheBudget) {
  EXPECT_EQ(lateFrames({20}, "0"), 0U);
  EXPECT_EQ(lateFrames({20, 1}, "1000000"), 0U);
  // Three in four, after the two frames in which the ball appears and sets off.
  EXPECT_EQ(lateFrames({20, 1}, "0"), 7U);
}

}  // namespace
}  // namespace kerare::test
