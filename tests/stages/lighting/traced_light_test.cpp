#include <gtest/gtest.h>

#include "scene/panorama.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// The standard deviation of green over its mean.
double unevennessOf(const Picture& picture) {
  const double mean = meanOf(picture).y;
  double squares = 0;
  for (std::size_t i = 1; i < picture.linear.size(); i += 4) squares += std::pow(picture.linear[i] - mean, 2);
  return std::sqrt(squares / (picture.width * picture.height)) / mean;
}

TEST(TracedLight, AMirrorShowsWhatIsOffScreen) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), mirror(), {.scale = {6, 1, 6}});
  addBlock(scene, glowing({0, 2, 0}), {0, 3, -3}, {0.3, 0.3, 0.3});
  const Picture picture = renderer().still(scene, shotOf({0, 3, 3}, {}, 33, 30), bounceSettings("ultra"));
  EXPECT_NEAR(centerOf(picture).y, 2, 0.1);
  EXPECT_LT(pixel(picture, 4, 16).y, 0.002);
}

// A small square of radiance L and area A, at height h, gives L A / h².
TEST(TracedLight, ASmallEmitterIsFoundWithLittleNoise) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), grey(0.5F), {.scale = {9, 1, 9}});
  add(scene, shapes::plane(), glowing({4e4F, 4e4F, 4e4F}), {.translation = {0, 4, 0}, .scale = {0.01, 1, 0.01}});
  const Picture picture =
      renderer().still(scene, shotOf({0, 1, 0.01}, {}, 24, 10), bounceSettings("ultra", {{"denoise.passes", "0"}}));
  EXPECT_NEAR(meanOf(picture).y, 0.5 / pi, 0.01);
  EXPECT_LT(unevennessOf(picture), 0.02);
}

TEST(TracedLight, ABrightPatchOfSkyCastsItsShadow) {
  Panorama sky{64, 32, std::vector<float>(std::size_t{3} * 64 * 32)};
  double illuminance = 0;
  for (uint i = 0; i < 4; ++i) {
    const uvec2 texel(31 + i % 2, 7 + i / 2);
    std::fill_n(&sky.rgb[std::size_t{3} * (texel.y * 64 + texel.x)], 3, 100.0F);
    illuminance += 100 * texelSolidAngle(sky, texel.y) * texelDirection(sky, texel.x, texel.y).y;
  }
  Scene scene;
  scene.setEnvironment({std::make_shared<const Panorama>(sky)});
  add(scene, shapes::plane(), grey(0.5F), {.scale = {9, 1, 9}});
  addBlock(scene, glowing({}), {3, 3, 0}, {1, 0.01, 1});
  const Settings settings = bounceSettings("ultra", {{"environment.find_sun", "false"}, {"samples", "4"}});
  EXPECT_NEAR(meanOf(renderer().still(scene, shotOf({0, 1, 4.01}, {0, 0, 4}, 16, 10), settings)).y,
              0.5 * illuminance / pi, 0.03 * illuminance / pi);
  EXPECT_LT(meanOf(renderer().still(scene, shotOf({0, 1, 0.01}, {}, 16, 10), settings)).y, 0.01 * illuminance);
}

// Inside a sphere of radius r, I candela at the centre give I / r² directly, and albedo / (1 - albedo) times that more.
TEST(TracedLight, ManyLampsOffScreenBounceAsOneWould) {
  for (const int count : {1, 40}) {
    Scene scene = darkScene();
    Material wall = grey(0.48F);
    wall.doubleSided = true;
    add(scene, shapes::sphere(48), wall, {.scale = {2, 2, 2}});
    for (int i = 0; i < count; ++i) {
      scene.addLight({.intensity = static_cast<float>(8.0 * (i + 1) / (count * (count + 1)))},
                     {.translation = {0.002 * i, 0, 0}});
    }
    const Picture picture =
        renderer().still(scene, shotOf({0, 0, -0.5}, {0, 0, -2}, 32), bounceSettings("ultra", {{"samples", "2"}}));
    EXPECT_NEAR(meanOf(picture).y, 1 / pi, 0.06 / pi) << count << " lamps";
  }
}

TEST(TracedLight, AStillConvergesWithItsSamples) {
  Scene scene = darkScene();
  addRoom(scene, grey(0.7F, {1, 1, 1}), 2);
  const auto noiseAt = [&](const char* samples) {
    return unevennessOf(renderer().still(scene, shotOf({}, {0, 0, -1}, 32),
                                         bounceSettings("ultra", {{"samples", samples}, {"denoise.passes", "0"}})));
  };
  const double few = noiseAt("2");
  EXPECT_LT(noiseAt("16"), few / 2.2);
  EXPECT_LT(
      unevennessOf(renderer().still(scene, shotOf({}, {0, 0, -1}, 32), bounceSettings("ultra", {{"samples", "2"}}))),
      few / 4);
}

TEST(TracedLight, BounceLightDiesWithinHalfASecondOfItsLamp) {
  Scene scene = darkScene();
  addRoom(scene, grey(0.7F), 2);
  const Light lamp{.type = Light::Type::Spot, .intensity = 30, .outerAngle = 30};
  const NodeId node = scene.addLight(lamp, {.rotation = facing({0, 0, 1})});
  Shot shot = shotOf({}, {0, 0, -1}, 64, 70);
  shot.timeStep = 1.0 / 24;
  const auto play = [&](int frames) {
    Picture picture;
    for (int i = 0; i < frames; ++i, shot.cut = false) picture = renderer().frame(scene, shot, bounceSettings("ultra"));
    return picture;
  };
  shot.cut = true;
  const Picture lit = play(34);
  EXPECT_GT(meanOf(lit).y, 0.05);
  EXPECT_LT(differingPixels(lit, play(1), 0.02F * meanOf(lit).y), 40U) << "it boils";
  scene.setVisible(node, false);
  EXPECT_LT(meanOf(play(12)).y, 0.1 * meanOf(lit).y);
}

// A sun 10 degrees across, behind an edge 2 m up, is half hidden under it, and its penumbra is 0.35 m wide.
TEST(TracedShadows, AreAsSoftAsTheLightIsWide) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), grey(1), {.scale = {9, 1, 9}});
  addBlock(scene, glowing({}), {2, 2, 0}, {2, 0.001, 4});
  scene.addLight({.type = Light::Type::Sun, .intensity = pi, .angularSize = 10}, {.rotation = facing({0, -1, 0})});
  Shot shot = shotFromAbove(0.65);
  shot.camera.eye.y = 1;
  const Picture picture =
      renderer().still(scene, shot, bounceSettings("ultra", {{"samples", "8"}, {"rays.light", "false"}}));
  const float lit = pixel(picture, 2, 32).y;
  for (const int centimetres : {-22, -10, 0, 10, 22}) {
    const double x = std::clamp(centimetres / 17.5, -1.0, 1.0);
    double seen = 0;
    for (unsigned y = 24; y < 40; ++y) seen += pixel(picture, 32 + centimetres, y).y / lit / 16;
    EXPECT_NEAR(seen, (std::acos(x) - x * std::sqrt(1 - x * x)) / pi, 0.04) << centimetres;
  }
}

TEST(TracedShadows, KeepTheTintOfGlassAndIgnoreALampsOwnBulb) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), grey(1), {.scale = {9, 1, 9}});
  add(scene, shapes::plane(), {.baseColor = {1, 0, 0}, .roughness = 0, .transmission = 1}, {.translation = {0, 2, 0}});
  add(scene, shapes::sphere(16), glowing({1e-3F, 0, 0}), {.translation = {0, 3, 0}, .scale = {0.1, 0.1, 0.1}});
  scene.addLight({.intensity = 9 * pi}, {.translation = {0, 3, 0}});
  const vec4 seen = centerOf(
      renderer().still(scene, shotOf({0, 1, 0.01}, {}, 17), bounceSettings("ultra", {{"rays.light", "false"}})));
  EXPECT_NEAR(seen.x, 0.95, 0.08);
  EXPECT_LT(seen.y, 0.05);
}

}  // namespace
}  // namespace kerare::test
