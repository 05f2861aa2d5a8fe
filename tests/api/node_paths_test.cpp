#include <gmock/gmock.h>

#include <numbers>

#include "kerare/kerare.hpp"
#include "support/files.hpp"

namespace kerare::test {
namespace {

Quat turnAboutY(double degrees) {
  return {0, std::sin(degrees * std::numbers::pi / 360), 0, std::cos(degrees * std::numbers::pi / 360)};
}

double degreesTurned(const Scene& scene, NodeId node) {
  const Quat turn = scene.transform(node).rotation;
  return std::atan2(turn.y, turn.w) * 360 / std::numbers::pi;
}

TEST(NodePaths, MoveAndTurnEvenlyAndRestAtTheEnds) {
  Scene scene;
  const NodeId node = scene.addGroup();
  scene.setPath(node, {{{1, {}}, {3, {{4, 0, 0}, turnAboutY(120), {3, 3, 3}}}}, CameraPath::Interpolation::Linear});
  scene.setTime(1.5);
  EXPECT_EQ(scene.transform(node).translation.x, 1);
  EXPECT_EQ(scene.transform(node).scale.y, 1.5);
  EXPECT_NEAR(degreesTurned(scene, node), 30, 1e-9);
  const NodeId copy = scene.duplicate(node);
  scene.remove(node);
  scene.setTime(9);
  EXPECT_EQ(scene.transform(copy).translation.x, 4);
  scene.setPath(copy, {});
  scene.setTime(0);
  EXPECT_EQ(scene.transform(copy).translation.x, 4);
  EXPECT_THAT(errorOf([&] { scene.setPath(copy, {{{1, {}}, {1, {}}}}); }), testing::HasSubstr("later than"));
}

TEST(NodePaths, ASmoothOneKeepsTurningThroughItsInnerKeys) {
  Scene scene;
  const NodeId node = scene.addGroup();
  NodePath path;
  for (int key = 0; key < 4; ++key) path.keys.push_back({1.0 * key, {.rotation = turnAboutY(40.0 * key)}});
  scene.setPath(node, path);
  scene.setTime(1.25);
  EXPECT_NEAR(degreesTurned(scene, node), 50, 1e-9);
  scene.setTime(0.01);
  EXPECT_LT(degreesTurned(scene, node), 0.01);
}

TEST(NodePaths, GoThroughASceneFileWithTheNameTheClassAndACalibratedCamera) {
  const Scratch folder;
  SceneFileWriter writer(folder.path());
  writer.addModel("demo:materials");
  writer.setName(0, "left \"one\"");
  writer.setClass(0, "balls");
  writer.setPath(0, {{{0, {}}, {2, {{4, 0, 0}}}}, CameraPath::Interpolation::Linear});
  const Intrinsics lens{500, 501, 320, 240, 640, 480, {0.1, 0.2}, true};
  const auto file = folder.write("a.toml", writer.text({.cameras = {{.keys = {{0, {.intrinsics = lens}}}}}}));
  Scene scene;
  const SceneFile read = loadSceneFile(scene, file);
  scene.setTime(0.5);
  EXPECT_EQ(scene.describe(read.models[0]).name, "left \"one\"");
  EXPECT_EQ(scene.describe(read.models[0]).className, "balls");
  EXPECT_EQ(scene.transform(read.models[0]).translation.x, 1);
  EXPECT_EQ(read.cameras[0].at(0).intrinsics, lens);
}

}  // namespace
}  // namespace kerare::test
