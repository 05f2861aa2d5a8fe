#include <gtest/gtest.h>

#include <algorithm>
#include <kerare/kerare.hpp>
#include <numbers>

namespace kerare::test {
namespace {

/// It faces up.
Mesh squareAt(float height, float half) {
  return Mesh(
      MeshData{.positions = {-half, height, -half, -half, height, half, half, height, half, half, height, -half},
               .indices = {0, 1, 2, 0, 2, 3}});
}

/// A grey floor under a sun at 45 degrees, and a metre above its middle a glowing square, whose shadow falls at x = -1.
Scene floorAndLamp() {
  Scene scene;
  scene.setEnvironment(Environment::none());
  scene.addObject(squareAt(0, 2), scene.addMaterial({.baseColor = {0.5F, 0.5F, 0.5F}, .roughness = 1, .specular = 0}));
  scene.addObject(squareAt(1, 0.4F),
                  scene.addMaterial({.baseColor = {}, .roughness = 1, .emissive = {0, 3, 0}, .specular = 0}));
  scene.addSun({1, 1, 0}, 2);
  return scene;
}

/// Eight pixels to a metre, with +X to the right.
Shot planOfTheFloor() {
  return {.camera = {.eye = {0, 5, 0}, .up = {0, 0, -1}, .height = 4},
          .width = 32,
          .height = 32,
          .format = PixelFormat::Linear};
}

}  // namespace

TEST(Drawing, ASceneMadeThroughTheApiHasLambertsLightAndItsShadow) {
  Settings settings("draft");
  for (const char* off : {"exposure.auto", "fxaa.enabled"}) settings.set(off, "false");
  for (const char* on : {"raw", "shadows.enabled"}) settings.set(on, "true");
  settings.set("samples", "1");
  const Picture picture = Renderer().still(floorAndLamp(), planOfTheFloor(), settings);
  const auto greenAt = [&](std::size_t column) { return picture.linear.at(4 * (std::size_t{16} * 32 + column) + 1); };
  EXPECT_NEAR(greenAt(26), 0.5 / std::numbers::pi * 2 * std::sqrt(0.5), 0.005);
  EXPECT_NEAR(greenAt(16), 3, 0.03);
  EXPECT_NEAR(greenAt(8), 0, 0.005);
}

}  // namespace kerare::test
