// The shadows, the light and the reflections of particles.

#include <gtest/gtest.h>

#include "support/landscapes.hpp"
#include "support/particles.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

Material lambertian() { return {.roughness = 1, .specular = 0}; }

TEST(ParticlesInTheWorld, StopAsMuchLightAsTheyHideOfTheView) {
  for (const char* preset : {"standard", "ultra", "reference"}) {
    for (const bool sun : {true, false}) {
      Scene scene = darkScene();
      add(scene, shapes::plane(), grey(0.5F), {.scale = {9, 1, 9}});
      scene.addLight({.type = sun ? Light::Type::Sun : Light::Type::Point, .intensity = sun ? 1.0F : 200.0F},
                     {{-8, 8, 0}, facing({1, -1, 0})});
      const Settings settings = bounceSettings(preset, {{"samples", "4"}, {"shadows.enabled", "true"}});
      const float bare = centerOf(renderer().still(scene, shotFromAbove(1, 17), settings)).g;
      ParticleEmitter puff = oneParticle(2);
      puff.opacity = {0.5F};
      const NodeId node = scene.addEffect(puff, {{-3, 3, 0}});
      EXPECT_NEAR(centerOf(renderer().still(scene, shotFromAbove(1, 17), settings)).g / bare, 1, 0.01);
      EXPECT_FALSE(ran("voxelize particles"));
      puff.castsShadows = true;
      scene.setEffect(node, puff);
      EXPECT_NEAR(centerOf(renderer().still(scene, shotFromAbove(1, 17), settings)).g / bare, 0.5, 0.06)
          << preset << sun;
    }
  }
}

TEST(ParticlesInTheWorld, ThatAreTooSmallForTheGridStillAddUp) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), grey(0.5F), {.scale = {9, 1, 9}});
  scene.addSun({-1, 1, 0}, 1);
  const Settings settings = rawSettings({{"shadows.enabled", "true"}});
  const float bare = meanOf(renderer().still(scene, shotFromAbove(1, 17), settings)).g;
  ParticleEmitter cloud = oneParticle(0.04F);
  cloud.shape = ParticleEmitter::Shape::Box;
  cloud.size = {3, 0.5, 3};
  cloud.bursts[0].count = 40000;
  cloud.opacity = {0.2F};
  cloud.castsShadows = true;
  scene.addEffect(cloud, {{-4, 4, 0}});
  // A soft dot covers a third of its disc, and the light crosses the cloud at 45 degrees.
  const double depth = 40000 / 9.0 * 0.2 * std::numbers::pi * 0.02 * 0.02 / 3 * std::numbers::sqrt2;
  EXPECT_NEAR(meanOf(renderer().still(scene, shotFromAbove(1, 17), settings)).g / bare, std::exp(-depth), 0.05);
}

TEST(ParticlesInTheWorld, ShadeOneAnother) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), grey(0), {{0, -5, 0}, {}, {9, 1, 9}});
  scene.addSun({-1, 1, 0}, 1);
  scene.addEffect(oneParticle(0.5F));
  const Settings settings = rawSettings({{"shadows.enabled", "true"}});
  const float bare = centerOf(renderer().still(scene, shotOf({0, 0, 5}), settings)).g;
  ParticleEmitter soot = oneParticle(3);
  soot.bursts[0].count = 20;
  soot.castsShadows = true;
  scene.addEffect(soot, {{-4, 4, 0}});
  EXPECT_LT(centerOf(renderer().still(scene, shotOf({0, 0, 5}), settings)).g, 0.02F * bare);
}

TEST(ParticlesInTheWorld, LightAFloorAsTheirPictureSaysTheyShould) {
  ParticleEmitter fire = ParticleEmitter::preset("fire");
  for (const double time : {1.0, 2.3}) {
    Scene scene = darkScene();
    fire.light = 1;
    const NodeId node = scene.addEffect(fire, {{0, 5, 0}});
    scene.setTime(time);
    Shot side = shotOf({0, 5.5, 5}, {0, 5.5, 0}, 128);
    side.camera.height = 2;
    const float candela = 4 * meanOf(renderer().still(scene, side, rawSettings())).r;
    add(scene, shapes::plane(), lambertian(), {.scale = {9, 1, 9}});
    const Shot floor = shotOf({3, 1, 0}, {}, 17);
    // Its glow lies some 0.25 m above its source.
    EXPECT_NEAR(centerOf(renderer().still(scene, floor, rawSettings())).r * pi * 5.25 * 5.25 / candela, 1, 0.15);
    fire.light = 0;
    scene.setEffect(node, fire);
    EXPECT_EQ(centerOf(renderer().still(scene, floor, rawSettings())).r, 0);
  }
}

TEST(ParticlesInTheWorld, ThatGlowLeaveTheStudioOn) {
  Scene scene;
  add(scene, shapes::plane(), matte());
  const float bare = centerOf(renderer().still(scene, shotFromAbove(1, 17), rawSettings())).g;
  scene.addEffect(ParticleEmitter::preset("fire"), {{30, 1, 0}});
  EXPECT_NEAR(centerOf(renderer().still(scene, shotFromAbove(1, 17), rawSettings())).g / bare, 1, 0.01);
}

TEST(ParticlesInTheWorld, ShowInAMirrorFromOffScreenUnlessSomethingIsInTheWay) {
  for (const char* preset : {"high", "ultra", "reference"}) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), mirror(), {.scale = {9, 1, 9}});
    ParticleEmitter glow = oneGlowingParticle(2, {1, 0, 0});
    glow.blend = ParticleEmitter::Blend::Additive;
    glow.reflected = true;
    scene.addEffect(glow, {{0, 3, -3}});
    const Shot shot = shotOf({0, 3, 3}, {}, 33, 5);
    const Settings settings = bounceSettings(preset, {{"samples", "4"}});
    EXPECT_NEAR(centerOf(renderer().still(scene, shot, settings)).r, 1, 0.12) << preset;
    addBlock(scene, grey(0), {0, 0.3, -0.08}, {1, 0.3, 0.02});
    EXPECT_LT(centerOf(renderer().still(scene, shot, settings)).r, 0.05) << preset;
  }
}

TEST(ParticlesInTheWorld, OfSmokeShowLitInWater) {
  Scene scene;
  scene.setEnvironment({.color = {1, 1, 1}});
  scene.setOutdoors({.waters = {{.waveHeight = 0, .foam = 0, .color = {}}}});
  const Shot shot = shotOf({0, 3, 3}, {}, 33, 20);
  const vec3 sky = centerOf(renderer().still(scene, shot, rawSettings()));
  ParticleEmitter smoke = oneParticle(2);
  smoke.bursts[0].count = 10;
  smoke.color = {{1, 0.5F, 0}};
  smoke.reflected = true;
  scene.addEffect(smoke, {{0, 3, -3}});
  EXPECT_LT(glm::distance(vec3(centerOf(renderer().still(scene, shot, rawSettings()))) / sky, vec3(1, 0.5, 0)), 0.03F);
}

TEST(ParticlesInTheWorld, OfRainEndAtTheSurfaceOfWater) {
  Scene scene = darkScene();
  scene.setOutdoors({.waters = {{.position = {0, -3, 0}}}});
  ParticleEmitter rain = ParticleEmitter::preset("rain");
  rain.rate = 500;
  const NodeId node = scene.addEffect(rain);
  Shot shot = shotOf({0, 0, 9}, {}, 16);
  shot.cut = true;
  const std::vector<Particle> drops = livingParticles(scene, shot);
  EXPECT_NEAR(positionOf(std::ranges::min(drops, {}, [](const Particle& drop) { return drop.xy.y; })).y, -3, 0.01);
  scene.setTransform(node, {{0, -4, 0}});
  EXPECT_EQ(livingParticles(scene, shot).size(), 0U);
}

}  // namespace
}  // namespace kerare::test
