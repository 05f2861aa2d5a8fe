#include <gtest/gtest.h>

#include <complex>

#include "stages/effects/water/params.h"
#include "support/filming.hpp"
#include "support/landscapes.hpp"

namespace kerare::test {
namespace {

constexpr std::size_t wavePlane = std::size_t{WAVE_SIDE} * WAVE_SIDE;

Scene sceneOfWater(const Water& water) {
  Scene scene = darkScene();
  scene.setOutdoors({.waters = {water}});
  return scene;
}

Water calmWater(Color absorption = {}) { return {.waveHeight = 0, .foam = 0, .absorption = absorption, .color = {}}; }

std::vector<vec4> capturedWaves(const char* name, const Water& water, double time) {
  Scene scene = sceneOfWater(water);
  scene.setTime(time);
  return capture<vec4>(name, [&] { renderer().still(scene, shotOf({0, 9, 9}, {}, 8), rawSettings()); });
}

TEST(Water, TheFftMatchesADirectTransform) {
  const std::vector<vec4> spectrum = capturedWaves("wave spectrum", {}, 7);
  const std::vector<vec4> field = capturedWaves("wave field", {}, 7);
  for (std::size_t plane = 0; plane < std::size_t{2} * WAVE_CASCADES; ++plane) {
    double largest = 0;
    double worst = 0;
    for (std::size_t at = plane; at < wavePlane; at += 1237) {
      std::array<std::complex<double>, 2> sums{};
      for (std::size_t k = 0; k < wavePlane; ++k) {
        const std::size_t turns = k % WAVE_SIDE * (at % WAVE_SIDE) + k / WAVE_SIDE * (at / WAVE_SIDE);
        const auto turn = std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(turns) / WAVE_SIDE);
        const dvec4 value = spectrum[plane * wavePlane + k];
        sums = {sums[0] + turn * std::complex(value.x, value.y), sums[1] + turn * std::complex(value.z, value.w)};
      }
      const dvec4 direct(sums[0].real(), sums[0].imag(), sums[1].real(), sums[1].imag());
      largest = std::max(largest, glm::length(direct));
      worst = std::max(worst, glm::distance(direct, dvec4(field[plane * wavePlane + at])));
    }
    EXPECT_LT(worst, 1e-4 * largest) << plane;
  }
}

TEST(Water, WaveHeightsMatchTheSpectrum) {
  for (const Water& water :
       {Water{.waveHeight = 3, .waveLength = 90}, Water{.waveHeight = 0.04F, .waveLength = 1.5F}}) {
    const std::vector<vec4> field = capturedWaves("wave field", water, 100);
    // The share of the variance in the waves up to k is exp(-1.25 (peak / k)²).
    const auto upTo = [](double overPeak) { return std::exp(-1.25 / (overPeak * overPeak)); };
    const double band = WAVE_SIDE / 4.0 / WAVES_IN_A_TILE;
    const std::array edges{1e-3, band, band * WAVE_CASCADE_RATIO, 1.4 * band * WAVE_CASCADE_RATIO * WAVE_CASCADE_RATIO};
    double total = 0;
    for (std::size_t cascade = 0; cascade < WAVE_CASCADES; ++cascade) {
      double variance = 0;
      for (std::size_t i = 0; i < wavePlane; ++i)
        variance += std::pow(field[2 * cascade * wavePlane + i].y, 2) / wavePlane;
      const double expected = std::pow(water.waveHeight / 4, 2) * (upTo(edges[cascade + 1]) - upTo(edges[cascade]));
      EXPECT_NEAR(variance / expected, 1, 0.12) << cascade;
      total += variance;
    }
    EXPECT_NEAR(4 * std::sqrt(total), water.waveHeight, 0.02 * water.waveHeight);
  }
}

TEST(Water, AbsorbsByDepthWithinItsBounds) {
  Water pool = calmWater({0.5F, 0.1F, 0});
  pool.size = {2, 3, 2};
  Scene scene = sceneOfWater(pool);
  add(scene, shapes::plane(), glowing({1, 1, 1}), {.translation = {0, -2, 0}, .scale = {9, 1, 9}});
  const Picture picture = renderer().still(scene, mapShot(4, 16, 5), rawSettings());
  // Light is taken to have come down the same way that it goes up.
  EXPECT_NEAR(centerOf(picture).x, 0.98 * std::exp(-2.0), 0.003);
  EXPECT_NEAR(centerOf(picture).y, 0.98 * std::exp(-0.4), 0.003);
  EXPECT_NEAR(pixel(picture, 4, 8).z, 0.98, 0.003);
  EXPECT_NEAR(pixel(picture, 3, 8).x, 1, 0.003) << "beside the pool";
}

TEST(Water, APoolHasABodyFromTheSide) {
  Water pool = calmWater({0.5F, 0, 0});
  pool.size = {4, 9, 2};
  Scene scene = sceneOfWater(pool);
  scene.setEnvironment({.color = {1, 1, 1}});
  // From above its level, in at the front and out at the back.
  const Picture picture = renderer().still(scene, shotOf({0, 1, 40}, {0, -2, 0}, 9, 1), rawSettings());
  EXPECT_NEAR(centerOf(picture).x, std::exp(-1.0), 0.01);
}

TEST(Water, TintsHairThatLiesInIt) {
  Scene scene = sceneOfWater(calmWater({5, 0, 0}));
  scene.addSun({1, 1, 0}, 3);
  const NodeId ball = add(scene, shapes::sphere(), glowing({}), {.translation = {0, -2, 0}});
  scene.addHair({.strands = scene.growStrands(ball, {.count = 2000, .length = 0.3F}), .width = 0.01F, .melanin = 0}, {},
                ball);
  const vec4 mean = meanOf(renderer().still(scene, shotOf({0, 2, 0.1}, {0, -2, 0}, 48), rawSettings()));
  EXPECT_GT(mean.y, 0.03);
  EXPECT_LT(mean.x, 0.1 * mean.y);
}

TEST(Water, MirrorsTheSkyAndTheSceneByFresnel) {
  Scene scene = sceneOfWater(calmWater({1, 1, 1}));
  scene.setEnvironment({.color = {0, 0, 1}});
  addCard(scene, {0, 2, -10}, 1, 1, {1, 0, 0});
  // The card's middle is mirrored at (0, -2, -10).
  const Picture picture = renderer().still(scene, shotOf({0, 1, 0}, {0, -2, -10}, 65, 70), rawSettings());
  const double fresnel = 0.02 + 0.98 * std::pow(1 - 3 / std::hypot(3, 10), 5);
  EXPECT_NEAR(centerOf(picture).x, fresnel, 0.01);
  EXPECT_LT(centerOf(picture).z, 0.02);
  EXPECT_EQ(pixel(picture, 42, 32).x, 0);
  EXPECT_NEAR(pixel(picture, 42, 32).z, fresnel, 0.02);
}

TEST(Water, FromBelowTheSkyFillsSnellsWindow) {
  Scene scene = sceneOfWater(calmWater({0.1F, 0, 0}));
  scene.setEnvironment({});
  const auto seenAt = [&](double degrees) {
    return centerOf(
        renderer().still(scene, shotOf({0, -3, 0}, {3 * std::tan(glm::radians(degrees)), 0, 0}, 9, 1), rawSettings()));
  };
  EXPECT_NEAR(seenAt(1).x, 0.98 * std::exp(-0.3), 0.005);
  EXPECT_GT(seenAt(47.5).y, 0.5);
  EXPECT_EQ(seenAt(49.5).y, 0) << "past the critical angle of 48.6 degrees";
}

TEST(Water, TransparentThingsAreOrderedUnderAndOverIt) {
  Scene scene = sceneOfWater(calmWater({50, 0, 0}));
  const Material veil{
      .baseColor = {}, .alpha = 0.6F, .metallic = 1, .emissive = {1, 1, 0}, .alphaMode = Material::AlphaMode::Blend};
  add(scene, shapes::plane(), glowing({0, 0, 1}), {.translation = {0, -2, 0}, .scale = {9, 1, 9}});
  add(scene, shapes::plane(), veil, {.translation = {0, -1, 0}});
  add(scene, shapes::plane(), veil, {.translation = {1, 1, 0}});
  const Picture picture = renderer().still(scene, mapShot(4, 16, 5), rawSettings());
  EXPECT_LT(glm::distance(vec3(pixel(picture, 6, 8)), vec3(0, 0.6, 0.4) * 0.98F), 0.01) << "under";
  EXPECT_LT(glm::distance(vec3(pixel(picture, 14, 8)), vec3(0.6, 0.6, 0.4 * 0.98)), 0.01) << "over";
  EXPECT_LT(glm::distance(vec3(pixel(picture, 10, 8)), vec3(0.6, 0.6 + 0.24 * 0.98, 0.16 * 0.98)), 0.01) << "both";
}

TEST(Water, CausticsMoveSunlightAboutAndKeepItsSum) {
  const auto bottomUnder = [](float waveHeight) {
    Scene scene = sceneOfWater({.waveHeight = waveHeight, .waveLength = 2, .foam = 0, .absorption = {}});
    add(scene, shapes::plane(), matte(), {.translation = {0, -1.5, 0}, .scale = {9, 1, 9}});
    scene.addSun({0.2, 1, 0}, 3);
    return renderer().still(scene, shotOf({0, -0.3, 0}, {0, -2, 0.01}, 256, 100), rawSettings());
  };
  const Picture calm = bottomUnder(0);
  const Picture wavy = bottomUnder(0.05F);
  EXPECT_LT(greatestOf(calm), 1.1 * leastOf(calm));
  EXPECT_GT(greatestOf(wavy), 2 * leastOf(wavy));
  EXPECT_NEAR(meanOf(wavy).y, meanOf(calm).y, 0.12 * meanOf(calm).y);
}

TEST(Water, LiesUnderFogAsAnySurfaceDoes) {
  Scene scene = sceneOfWater(calmWater());
  add(scene, shapes::plane(), glowing({1, 1, 1}), {.translation = {0, -20, 0}, .scale = {40, 1, 40}});
  scene.addEffect(Fog{.density = 0.1F, .color = {}});
  // Only the 5 m of air count, and not the 20 m of water.
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({0, 5, 0}, {0, 0, 0.01}, 17), rawSettings())).y,
              0.98 * std::exp(-0.5), 0.02);
  EXPECT_NEAR(centerOf(renderer().still(scene, shotOf({0, -5, 0}, {0, -9, 0.01}, 17), rawSettings())).y, 1, 0.02)
      << "there is none under water";
}

TEST(Water, RainRipplesIt) {
  Scene scene = sceneOfWater(calmWater({9, 9, 9}));
  add(scene, shapes::plane(), matte(), {.translation = {0, -9, 0}});
  scene.setEnvironment({});
  scene.setTime(5);
  const auto contrast = [&] {
    const Picture picture = renderer().still(scene, shotOf({0, 0.3, 1}, {}, 64, 2), rawSettings());
    return greatestOf(picture) / leastOf(picture);
  };
  EXPECT_LT(contrast(), 1.3);
  EXPECT_FALSE(ran("ripple"));
  scene.addEffect(Wetness{.puddles = 0, .ripples = 300});
  EXPECT_GT(contrast(), 1.8);
  EXPECT_TRUE(ran("ripple"));
}

TEST(Water, FoamLiesOnSteepSeasAndNotOnGentleOnes) {
  const auto whiteness = [](float waveHeight, float foam) {
    Scene scene = sceneOfWater({.waveHeight = waveHeight, .foam = foam, .color = {}});
    scene.setEnvironment({});
    return meanOf(renderer().still(scene, shotOf({0, 40, 0}, {0, 0, 0.1}, 128), rawSettings())).y;
  };
  EXPECT_NEAR(whiteness(1.5F, 0), 0.02, 0.002);
  EXPECT_NEAR(whiteness(0.2F, 0.5F), 0.02, 0.002);
  EXPECT_GT(whiteness(2, 0.5F), 0.03);
}

}  // namespace
}  // namespace kerare::test
