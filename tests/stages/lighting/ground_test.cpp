#include <gtest/gtest.h>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

constexpr double ballHeight = 1.5;

/// A ball of radius 1 that hovers over the floor at 0, on a layer that `floorShot` does not see.
Scene hoveringBall(float ambient = 1) {
  Scene scene = darkScene();
  scene.setEnvironment({.color = {ambient, ambient, ambient}});
  scene.setLayers(add(scene, shapes::sphere(48), matte(), {.translation = {0, ballHeight, 0}}), 2);
  return scene;
}

/// 10 pixels a metre, with the origin in the middle of pixel 32, 32.
Shot floorShot() {
  Shot shot = shotFromAbove(6.5);
  shot.layers = 1;
  return shot;
}

Settings plainGround(Changes changes = {}, const char* preset = "draft") {
  Settings settings = rawSettings({{"background.mode", "transparent"},
                                   {"ground.mode", "shadow"},
                                   {"ground.auto", "false"},
                                   {"ground.opacity", "1"},
                                   {"ground.border", "0"},
                                   {"ground.reach", "2"},
                                   {"ground.resolution", "128"}},
                                  preset);
  for (const auto& [key, value] : changes) settings.set(key, value);
  return settings;
}

float shadowAt(const Picture& picture, double x, double z = 0) {
  return pixel(picture, std::lround(32 + 10 * x), std::lround(32 + 10 * z)).a;
}

TEST(Ground, UnderAnEvenSkyTheShadowIsTheFormFactorOfABall) {
  for (Renderer* by : {&renderer(), &portableRenderer()}) {
    const Picture picture =
        by->still(hoveringBall(), floorShot(), plainGround({{"ground.rays", "32"}, {"ground.resolution", "256"}}));
    for (int x = -10; x <= 10; ++x) {
      for (int z = -10; z <= 10; ++z) {
        const double distance = std::hypot(x / 10.0, ballHeight, z / 10.0);
        ASSERT_NEAR(shadowAt(picture, x / 10.0, z / 10.0), ballHeight / std::pow(distance, 3), 0.015) << x << ' ' << z;
      }
    }
  }
}

TEST(Ground, ASunAndTheSkyShareTheShadowByTheirLux) {
  Scene scene = hoveringBall();
  scene.addSun({0, 1, 0}, 3 * pi);
  EXPECT_NEAR(shadowAt(renderer().still(scene, floorShot(), plainGround()), 0), 0.75 + 0.25 / 2.25, 0.01);
}

TEST(Ground, ASunThrowsItAwayFromItself) {
  Scene scene = hoveringBall(0);
  scene.addSun({-1, 1, 0}, 1);
  const Picture picture = renderer().still(scene, floorShot(), plainGround());
  EXPECT_NEAR(shadowAt(picture, ballHeight), 1, 0.01);
  EXPECT_NEAR(shadowAt(picture, ballHeight, 1), 0.5, 0.15);
  EXPECT_EQ(shadowAt(picture, -0.5), 0);
}

TEST(Ground, ALampsShadowWidensAndOneThatCastsNoneFillsItIn) {
  Scene scene = hoveringBall(0);
  scene.addLight({}, {.translation = {0, ballHeight + 2, 0}});
  // The ball fills a cone of 30 degrees, which is 2.02 m in radius on the floor.
  const Picture picture = renderer().still(scene, floorShot(), plainGround());
  EXPECT_NEAR(shadowAt(picture, 1.6), 1, 0.01);
  EXPECT_EQ(shadowAt(picture, 2.4), 0);
  scene.addLight({.intensity = 3, .castsShadows = false}, {.translation = {0, ballHeight + 2, 0}});
  EXPECT_NEAR(shadowAt(renderer().still(scene, floorShot(), plainGround()), 1), 0.25, 0.01);
}

TEST(Ground, ItTurnsWithThePanorama) {
  // A lamp from the horizon to 45 degrees up, around +X.
  Panorama panorama{16, 8, std::vector<float>(16UL * 8 * 3)};
  for (const int texel : {2 * 16 + 7, 2 * 16 + 8, 3 * 16 + 7, 3 * 16 + 8})
    std::fill_n(&panorama.rgb[3UL * texel], 3, 1.0F);
  Scene scene = hoveringBall();
  scene.setEnvironment({.panorama = std::make_shared<Panorama>(panorama), .rotation = 90});
  const Picture picture = renderer().still(scene, floorShot(), plainGround({{"environment.find_sun", "false"}}));
  EXPECT_GT(shadowAt(picture, 0, 1.5), 0.3);
  EXPECT_EQ(shadowAt(picture, 0, -1.5), 0);
  EXPECT_LT(shadowAt(picture, 2, 0), 1e-5);
}

TEST(Ground, ItTouchesTheLowestVertexOfATurnedModel) {
  Scene scene = darkScene();
  scene.setEnvironment({});
  scene.setLayers(
      add(scene, shapes::sphere(48), matte(), {.translation = {0, 7, 0}, .rotation = {0.3826834, 0, 0, 0.9238795}}), 2);
  Shot shot = floorShot();
  shot.camera.eye.y = 20;
  const Picture picture = renderer().still(scene, shot, plainGround({{"ground.auto", "true"}}));
  EXPECT_NEAR(shadowAt(picture, 1), std::pow(2, -1.5), 0.015);
}

TEST(Ground, ItEndsAtItsReachAndBeforeThePicturesEdge) {
  const Picture near = renderer().still(hoveringBall(), floorShot(), plainGround({{"ground.reach", "0.4"}}));
  EXPECT_GT(shadowAt(near, 1.5), 0.02);
  EXPECT_EQ(shadowAt(near, 2.1), 0);
  const Picture framed = renderer().still(hoveringBall(), floorShot(), plainGround({{"ground.border", "0.1"}}));
  EXPECT_GT(pixel(framed, 32, 8).a, 0.02);
  for (unsigned i = 0; i < 65; ++i) {
    for (const unsigned edge : {0, 64}) ASSERT_EQ(pixel(framed, i, edge).a + pixel(framed, edge, i).a, 0);
  }
}

TEST(Ground, ItDarkensAnyBackgroundInEveryPresetAndNotTheModel) {
  Scene scene = hoveringBall();
  add(scene, shapes::plane(), glowing({0, 0.5F, 0}), {.translation = {2.5, 0.01, 0}, .scale = {0.3, 1, 0.3}});
  for (const char* preset : {"draft", "standard", "light", "high", "ultra"}) {
    for (const char* mode : {"environment", "color"}) {
      const Picture picture = renderer().still(
          scene, floorShot(),
          plainGround({{"background.mode", mode}, {"background.color", "1,1,1"}, {"probes.enabled", "false"}}, preset));
      EXPECT_NEAR(centerOf(picture).r, 1 - 1 / 2.25, 0.015) << preset << ' ' << mode;
      EXPECT_NEAR(pixel(picture, 57, 32).g, 0.5, 0.01) << preset << ' ' << mode;
    }
  }
}

TEST(Ground, BothTracersAgree) {
  const Picture host = renderer().still(hoveringBall(), floorShot(), plainGround({{"rays.tracer", "host"}}));
  const Picture device = renderer().still(hoveringBall(), floorShot(), plainGround({{"rays.tracer", "device"}}));
  EXPECT_TRUE(ran("trace ground rays"));
  EXPECT_EQ(differingPixels(host, device, 0.005F), 0);
}

TEST(Ground, ItIsTracedOnlyWhenTheSceneOrItsLightChanges) {
  Scene scene = hoveringBall();
  Shot shot = floorShot();
  renderer().frame(scene, shot, plainGround());
  shot.camera.eye.x += 1;
  renderer().frame(scene, shot, plainGround());
  EXPECT_TRUE(ran("ground layer"));
  EXPECT_FALSE(ran("trace ground rays"));
  const NodeId other =
      add(scene, shapes::cube(), matte(), {.translation = {0, ballHeight, 0}, .scale = {0.1, 0.1, 0.1}});
  renderer().frame(scene, shot, plainGround());
  EXPECT_TRUE(ran("trace ground rays"));
  scene.setTransform(other, {.translation = {2, 0.5, 0}, .scale = {0.5, 0.5, 0.5}});
  scene.setLayers(other, 2);
  EXPECT_NEAR(shadowAt(renderer().frame(scene, floorShot(), plainGround()), 2), 1, 0.02);
  scene.setCastsShadows(other, false);
  EXPECT_LT(shadowAt(renderer().frame(scene, floorShot(), plainGround()), 2), 0.11);
  renderer().frame(scene, shot, rawSettings());
  EXPECT_FALSE(ran("ground layer") || ran("lay ground"));
}

TEST(Ground, ItsReflectionIsTheMirrorImageAndFadesWithHeight) {
  Scene scene = darkScene();
  add(scene, shapes::cube(), glowing({1, 0, 0}), {.translation = {1, 1, -1}});
  // From 45 degrees above, a point of the front face at a height h is mirrored h / sqrt(2) below the middle.
  Shot shot = shotOf({0, 9, 9});
  shot.camera.height = 6.5 / std::sqrt(2.0);
  const Picture picture = renderer().still(
      scene, shot,
      plainGround({{"ground.opacity", "0"}, {"ground.reflection", "0.5"}, {"ground.reflection_fade", "1"}}));
  EXPECT_FALSE(ran("trace ground rays"));
  for (const unsigned below : {4, 10, 16}) {
    const vec4 seen = pixel(picture, 45, 32 + below);
    EXPECT_NEAR(seen.r, 0.5 * std::pow(1 - below / 20.0, 2), 0.005);
    EXPECT_NEAR(seen.a, seen.r, 0.005);
    EXPECT_EQ(pixel(picture, 20, 32 + below), vec4(0));
  }
}

}  // namespace
}  // namespace kerare::test
