#include "kerare/inspection.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// Two rooms along -Z with a doorway between them, and in the far one a knot and a lamp.
struct Suite {
  Scene scene = darkScene();
  NodeId portal;

  explicit Suite(bool shadows = true) {
    for (const double side : {-2.05, 2.05}) {
      addBlock(scene, grey(0.6F), {side, 0, -2}, {0.05, 2.1, 4.3});
      addBlock(scene, grey(0.6F), {0, side, -2}, {2.1, 0.05, 4.3});
      addBlock(scene, grey(0.6F), {0, 0, -2.1 + 2.025 * side}, {2.1, 2.1, 0.05});
      addBlock(scene, grey(0.6F), {side * 1.25 / 2.05, 0, -2.1}, {0.75, 2, 0.1});
    }
    scene.addRoom({{-2, -2, -2}, {2, 2, 2}});
    scene.addRoom({{-2, -2, -6.2}, {2, 2, -2.2}});
    portal = scene.addPortal({{-0.5, -2, -2.2}, {0.5, 2, -2}});
    add(scene, shapes::knot(), {}, {{0, -1, -4}, {}, {0.4, 0.4, 0.4}});
    add(scene, shapes::sphere(8), {}, {{1.7, -1, -2.6}, {}, {0.1, 0.1, 0.1}});
    scene.addLight({.intensity = 10, .castsShadows = shadows}, {{0, 1, -4}});
  }
};

// Without occlusion culling, which would hide what portals do.
Settings roomSettings(const char* portals = "true") {
  return rawSettings({{"shadows.enabled", "true"}, {"culling.occlusion", "false"}, {"culling.portals", portals}});
}

std::size_t instancesInView(const Scene& scene, const Shot& shot, const char* portals) {
  const Breakdown frame = inspect(renderer(), scene, shot, roomSettings(portals));
  return frame.funnel.at(1).count;
}

TEST(Portals, LeaveThePictureAsItIs) {
  const Suite suite;
  for (const Vec3 eye : {Vec3{0, 0, 1.5}, {1.5, 1, 0}, {0, 0, -2.1}, {-1, 0, -6}, {0, 0, 9}}) {
    for (const Vec3 target : {Vec3{0.1, -1, -4}, {1.7, -1, -2.6}, {0.2, -1, 1}}) {
      const Shot shot = shotOf(eye, target, 48, 80);
      EXPECT_EQ(differingPixels(renderer().still(suite.scene, shot, roomSettings()),
                                renderer().still(suite.scene, shot, roomSettings("false"))),
                0);
    }
  }
}

TEST(Portals, ShowOnlyWhatIsBehindThemAndNothingWhenClosed) {
  Suite suite;
  const Shot shot = shotOf({0, 0, 1.5}, {0, 0, -4}, 48, 80);
  renderer().still(suite.scene, shot, roomSettings());
  EXPECT_TRUE(ran("shadow"));
  const std::size_t all = instancesInView(suite.scene, shot, "false");
  EXPECT_EQ(instancesInView(suite.scene, shot, "true"), all - 1);
  suite.scene.setVisible(suite.portal, false);
  EXPECT_EQ(instancesInView(suite.scene, shot, "true"), all - 2);
  suite.scene.addLight({}, {{1, 1, -5}});
  renderer().still(suite.scene, shot, roomSettings());
  EXPECT_FALSE(ran("shadow"));
}

TEST(Portals, KeepALampWithoutShadowsInItsRoom) {
  const Shot shot = shotOf({0, 1, 1}, {0, -2, -1}, 65, 70);
  const Picture confined = renderer().still(Suite(false).scene, shot, roomSettings());
  const Picture shadowed = renderer().still(Suite(true).scene, shot, roomSettings());
  EXPECT_GT(pixel(shadowed, 36, 45).g, 0.01);
  EXPECT_NEAR(pixel(confined, 36, 45).g, pixel(shadowed, 36, 45).g, 1e-3);
  EXPECT_EQ(pixel(confined, 6, 32).g, 0);
}

}  // namespace
}  // namespace kerare::test
