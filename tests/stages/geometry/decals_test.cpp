#include <gtest/gtest.h>

#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// A grey floor in even light.
struct MarkedFloor {
  Scene scene;
  NodeId floor;

  explicit MarkedFloor(const Material& material = grey(0.5F), Vec3 at = {}) {
    scene.setEnvironment({.color = {1, 1, 1}});
    floor = add(scene, shapes::plane(), material, {.translation = at, .scale = {3, 1, 3}});
  }

  NodeId mark(const Decal& decal, Vec3 at = {}, Vec3 direction = {0, -1, 0}) {
    return scene.addEffect(decal, {.translation = at, .rotation = facing(direction)});
  }
  /// 16 pixels to the metre.
  [[nodiscard]] Picture draw() const { return renderer().still(scene, shotFromAbove(4, 64), rawSettings()); }
};

TEST(Decals, ChangeAllWithinTheirBoxAndNothingOutside) {
  for (const float clearcoat : {0.0F, 1.0F}) {
    Material material = grey(0.5F);
    material.clearcoat = clearcoat;
    MarkedFloor marked(material);
    // This hides part of the box from the camera.
    addBlock(marked.scene, material, {-0.25, 0.25, 0}, {0.25, 0.05, 0.25});
    const Picture bare = marked.draw();
    EXPECT_FALSE(ran("decals"));
    marked.mark({.size = {2, 2, 0.2}, .color = {1, 0, 0}});
    marked.mark({.size = {3, 3, 0.2}}, {0, 0.11, 0});
    const Picture picture = marked.draw();
    EXPECT_EQ(differingPixels(picture, bare), 32U * 32 - 8 * 8);
    EXPECT_GT(pixel(picture, 16, 47).x, 0.9);
    EXPECT_LT(pixel(picture, 47, 16).y, 0.1);
  }
}

TEST(Decals, ShowTheirPictureUprightFromWithinAndFarFromTheOrigin) {
  for (const double x : {0.0, 1e7}) {
    Scene scene;
    scene.setEnvironment({.color = {1, 1, 1}});
    addBlock(scene, grey(0.5F), {x, 0, -1}, {3, 3, 1});
    const auto texture = bitmapOf(2, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {0, 0, 0, 0}});
    scene.addEffect(Decal{.size = {2, 2, 20}, .texture = texture}, {.translation = {x, 0, 0}});
    const Picture picture = renderer().still(scene, shotOf({x, 0, 2.5}, {x, 0, 0}), rawSettings());
    EXPECT_GT(pixel(picture, 4, 4).x, 0.9);
    EXPECT_GT(pixel(picture, 60, 4).y, 0.9);
    EXPECT_GT(pixel(picture, 4, 60).z, 0.9);
    EXPECT_NEAR(pixel(picture, 60, 60).x, 0.5, 0.04);
  }
}

TEST(Decals, LieInOrderAndFadeWithAngle) {
  MarkedFloor marked;
  const NodeId red = marked.mark({.color = {1, 0, 0}});
  const NodeId green = marked.mark({.color = {0, 1, 0}});
  EXPECT_GT(centerOf(marked.draw()).y, 0.9);
  marked.scene.setEffect(red, Decal{.color = {1, 0, 0}, .opacity = 0.5F, .order = 1});
  EXPECT_NEAR(centerOf(marked.draw()).x, 0.5, 0.04);
  EXPECT_NEAR(centerOf(marked.draw()).y, 0.5, 0.04);

  marked.scene.remove(red);
  marked.scene.setEffect(green, Decal{.size = {1, 1, 1}, .color = {1, 1, 1}, .fadeStart = 0, .fadeEnd = 90});
  marked.scene.setTransform(green, {.rotation = facing({std::sqrt(3), -1, 0})});
  EXPECT_NEAR(centerOf(marked.draw()).y, 0.75, 0.03);
  marked.scene.setTransform(green, {.rotation = facing({0, 1, 0})});
  EXPECT_NEAR(centerOf(marked.draw()).y, 0.5, 0.03);
}

TEST(Decals, MarkOnlyTheirLayers) {
  MarkedFloor marked;
  const NodeId group = marked.scene.addGroup();
  marked.scene.addObject(Mesh(shapes::plane()), marked.scene.addMaterial(grey(0.5F)), {.translation = {1, 0.01, 0}},
                         group);
  marked.scene.setDecalLayers(group, 6);
  marked.mark({.size = {2, 2, 1}, .color = {1, 0, 0}});
  marked.mark({.size = {2, 2, 1}, .color = {0, 1, 0}, .layers = 4});
  const Picture picture = marked.draw();
  EXPECT_GT(pixel(picture, 24, 32).x, 0.9);
  EXPECT_GT(pixel(picture, 40, 32).y, 0.9);
}

TEST(Decals, OfAMeshMarkWhatLiesNearItsTriangles) {
  MarkedFloor marked;
  const Picture bare = marked.draw();
  const NodeId node = marked.scene.addEffect(
      Decal{.mesh = Mesh(shapes::plane(3)), .texture = bitmapOf(2, {{255, 0, 0, 255}, {0, 255, 0, 255}})});
  for (const double height : {0.05, -0.05}) {
    marked.scene.setTransform(node, {.translation = {0, height, 0}});
    const Picture picture = marked.draw();
    EXPECT_EQ(differingPixels(picture, bare), 32U * 32);
    EXPECT_GT(pixel(picture, 24, 32).x, 0.9);
    EXPECT_GT(pixel(picture, 40, 32).y, 0.9);
  }
  marked.scene.setTransform(node, {.translation = {0, 0.11, 0}});
  EXPECT_EQ(differingPixels(marked.draw(), bare), 0U);
}

TEST(Decals, BendNormalsAndSetRoughnessAsAMaterialWould) {
  const auto tilt = bitmapOf(1, {{200, 90, 225, 255}});
  const auto shine = [](MarkedFloor& marked) {
    marked.scene.addSun({2, 2, 1}, 3);
    return centerOf(marked.draw()).y;
  };
  MarkedFloor reference({.baseColor = {0.5F, 0.5F, 0.5F}, .roughness = 0.4F, .normalTexture = {tilt}});
  MarkedFloor marked;
  const NodeId node = marked.mark({.normalTexture = tilt, .color = {1, 0, 0}, .roughness = 0.4F, .colorShare = 0});
  marked.scene.setTransform(node, {.rotation = {-std::sqrt(0.5), 0, 0, std::sqrt(0.5)}});
  EXPECT_NEAR(shine(marked) / shine(reference), 1, 0.02);
}

TEST(Decals, ThatStayAsTheyAreNeedNoUpload) {
  MarkedFloor marked;
  for (int i = 0; i < 1024; ++i)
    marked.mark({.size = {0.0625, 0.0625, 0.2}, .color = {1, 0, 0}},
                {(i % 32 + 0.25) / 8 - 2, 0, (std::floor(i / 32.0) + 0.25) / 8 - 2});
  EXPECT_EQ(differingPixels(marked.draw(), MarkedFloor().draw()), 1024U);
  static_cast<void>(marked.draw());
  static_cast<void>(marked.draw());
  EXPECT_EQ(renderer().report().uploadedBytes, 0U);
}

}  // namespace
}  // namespace kerare::test
