// Every kind of effect at once, in each way that a frame can be drawn.

#include <gtest/gtest.h>

#include <algorithm>

#include "support/rooms.hpp"

namespace kerare::test {
namespace {

Scene stormyYard(Vec3 at = {}) {
  Scene scene;
  scene.setEnvironment({.color = {0.2F, 0.2F, 0.2F}});
  const NodeId yard = scene.addGroup({.translation = at});
  scene.addObject(Mesh(shapes::plane()), scene.addMaterial(grey(0.5F)), {.scale = {3, 1, 3}}, yard);
  scene.addLight({.intensity = 20, .shaft = {.mie = 0.02F}}, {.translation = {1, 2, 0}}, yard);
  scene.addEffect(Fog::preset("mist"), {}, yard);
  scene.addEffect(Wetness::preset("rain"), {}, yard);
  scene.addEffect(Decal::preset("stain"), {.rotation = facing({0, -1, 0})}, yard);
  for (const char* name : {"steam", "debris", "haze"})
    scene.addEffect(ParticleEmitter::preset(name), {.translation = {0, 0.5, 0}}, yard);
  scene.setTime(1.5);
  return scene;
}

Shot yardShot(Vec3 at = {}) { return shotOf({at.x, at.y + 2, at.z + 5}, {at.x, at.y + 1, at.z}, 48); }

bool allFinite(const Picture& picture) {
  return std::ranges::all_of(picture.linear, [](float value) { return std::isfinite(value) && value >= 0; });
}

TEST(Effects, ThatAreOffOrHiddenAddNoPass) {
  Scene scene = stormyYard();
  const auto anyRan = [] {
    return ran("fog") || ran("shafts") || ran("particle") || ran("decal") || ran("wet") || ran("ripple") ||
           ran("halve shadows");
  };
  const Settings off = rawSettings({{"fog.enabled", "false"},
                                    {"shafts.enabled", "false"},
                                    {"particles.enabled", "false"},
                                    {"decals.enabled", "false"},
                                    {"wetness.enabled", "false"},
                                    {"shadows.enabled", "true"}});
  renderer().still(scene, yardShot(), off);
  EXPECT_FALSE(anyRan());
  scene.setVisible(scene.describe(NodeId::None).children.at(0), false);
  renderer().still(scene, yardShot(), rawSettings());
  EXPECT_FALSE(anyRan());
}

TEST(Effects, GiveTheSameStillWhateverCameBeforeAndWherever) {
  Scene scene = stormyYard();
  const Picture first = renderer().still(scene, yardShot(), rawSettings());
  scene.setTime(1.2);
  renderer().frame(scene, shotOf({3, 1, 1}), rawSettings());
  scene.setTime(1.5);
  EXPECT_EQ(renderer().still(scene, yardShot(), rawSettings()).linear, first.linear);
  EXPECT_GT(psnr(portableRenderer().still(scene, yardShot(), rawSettings()), first), 45);
  const Vec3 far{0x1p23, 0x1p20, -0x1p23};
  EXPECT_GT(psnr(renderer().still(stormyYard(far), yardShot(far), rawSettings()), first), 35);
}

TEST(Effects, AreDrawnAtAnySizeInterlacedScaledAndWithoutPerspective) {
  const Scene scene = stormyYard();
  const Settings settings = rawSettings({{"taa.enabled", "true"},
                                         {"resolution.interlace", "true"},
                                         {"resolution.scale", "0.7"},
                                         {"background.mode", "transparent"}});
  for (const double height : {0.0, 4.0}) {
    Shot shot = yardShot();
    shot.camera.height = height;
    const float whole = meanOf(renderer().still(scene, shot, rawSettings({{"background.mode", "transparent"}}))).y;
    for (const uvec2 size : {uvec2(1, 1), uvec2(17, 9), uvec2(47, 47)}) {
      shot.width = size.x;
      shot.height = size.y;
      renderer().frame(scene, shot, settings);
      const Picture picture = renderer().frame(scene, shot, settings);
      EXPECT_TRUE(allFinite(picture)) << size.x;
      EXPECT_TRUE(size.x != 47 || std::abs(meanOf(picture).y / whole - 1) < 0.1F) << meanOf(picture).y << " " << whole;
    }
  }
}

TEST(Effects, InAClosedRoomTakeItsLightAndNotTheSkys) {
  Scene scene;
  scene.setEnvironment({.color = {10, 0, 0}});
  addRoom(scene, grey(0, {0, 1, 0}), 2);
  scene.addEffect(Fog{.density = 2});
  for (const char* preset : {"high", "ultra"}) {
    const vec4 seen = centerOf(renderer().still(scene, shotOf({0, 0, 1}, {}, 16), bounceSettings(preset)));
    EXPECT_LT(seen.x, 0.1) << preset;
    EXPECT_NEAR(seen.y, 1, 0.1) << preset;
  }
}

}  // namespace
}  // namespace kerare::test
