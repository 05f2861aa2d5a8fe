#include <gtest/gtest.h>

#include "scene/noise.hpp"
#include "scene/painted.hpp"
#include "support/landscapes.hpp"

namespace kerare::test {
namespace {

/// Black for u under a half, and white beyond.
Texture stepTexture() {
  return {paintBitmap(256, [](vec2 uv) { return vec3(uv.x < 0.5F ? 0 : 1); }), Texture::Wrap::Clamp};
}

TEST(Surfaces, ParallaxShiftsATextureByDepthTimesTangent) {
  for (const float height : {1.0F, 0.6F, 0.0F}) {
    Scene scene;
    add(scene, shapes::plane(),
        {.baseColorTexture = stepTexture(),
         .heightTexture = {paintBitmap(2, [&](vec2) { return vec3(height); })},
         .heightDepth = 0.2F});
    // At 45 degrees, from -X.
    Shot shot = shotOf({-3, 3, 0}, {}, 200);
    shot.camera.height = std::sqrt(0.5);
    const DataLayers data = dataOf(scene, shot);
    double white = 0;
    for (std::size_t row = 0; row < 200; ++row) white += data.albedo[3 * (200 * row + 100)] / 200;
    EXPECT_NEAR(white, 0.5 + 0.2 * (1 - height), 0.004) << height;
  }
}

TEST(Surfaces, AReliefShadowsItself) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), {.roughness = 1, .heightTexture = stepTexture(), .heightDepth = 0.2F});
  scene.addSun({2, 1, 0}, 5);
  // The step at x = 0 shades 0.4 m of the floor before it.
  const Shot shot = mapShot(2, 100, 2);
  const Picture picture = renderer().still(scene, shot, rawSettings());
  const float lit = pixel(picture, 75, 50).y;
  EXPECT_GT(lit, 0.5);
  for (unsigned x = 0; x < 50; ++x) {
    if (x < 28) {
      EXPECT_NEAR(pixel(picture, x, 50).y, lit, 0.01) << x;
    } else if (x > 35) {
      EXPECT_LT(pixel(picture, x, 50).y, 0.02) << x;
    }
  }
}

TEST(Surfaces, DetailMultipliesTheColourAndAddsToTheBumps) {
  const auto tilted = [](float degrees) {
    const float angle = glm::radians(degrees);
    return Texture{paintBitmap(2, [=](vec2) { return vec3(std::sin(angle), 0, std::cos(angle)) * 0.5F + 0.5F; })};
  };
  Scene scene;
  add(scene, shapes::plane(),
      {.baseColor = {0.4F, 0.4F, 0.4F},
       .normalTexture = tilted(20),
       .detailColorTexture = {bitmapOf(1, {{128, 64, 192, 255}})},
       .detailNormalTexture = tilted(25)});
  const DataLayers data = dataOf(scene, mapShot(1, 1, 2));
  EXPECT_LT(glm::distance(vec3(data.albedo[0], data.albedo[1], data.albedo[2]), vec3(0.4, 0.2, 0.6)), 0.002);
  EXPECT_NEAR(glm::degrees(std::atan2(data.normal[0], data.normal[1])), 45, 0.6);
}

TEST(Surfaces, LayersLieByMaskHeightAndSlope) {
  // Level up to x = 0, and then rising at 45 degrees.
  Terrain terrain = terrainOf(65, 64, [](dvec2 at) { return std::max(at.x, 0.0); });
  terrain.material = {
      .baseColor = {1, 1, 1},
      .layers = {{.baseColor = {1, 0, 0}, .slopes = {30, 90}},
                 {.baseColor = {0, 1, 0}, .heights = {20, 25}},
                 {.baseColor = {0, 0, 1}, .amount = 0.5F, .maskTexture = stepTexture().bitmap, .heights = {28, 99}},
                 {.baseColor = {}, .maskTexture = stepTexture().bitmap, .slopes = {0, 10}}}};
  Scene scene;
  scene.setOutdoors({terrain});
  const DataLayers data = dataOf(scene, mapShot(64, 64, 40));
  for (const auto& [x, color] : {std::pair{-10, vec3(1)},
                                 {10, vec3(1, 0, 0)},
                                 {22, vec3(0, 1, 0)},
                                 {26, vec3(1, 0, 0)},
                                 {30, vec3(0.5, 0, 0.5)}}) {
    const float* found = &data.albedo[3 * static_cast<std::size_t>(64 * 20 + 32 + x)];
    EXPECT_LT(glm::distance(vec3(found[0], found[1], found[2]), color), 0.01) << x;
  }
}

TEST(Surfaces, ALayerNeitherStretchesOnAWallNorRepeats) {
  const auto spots = paintBitmap(64, [](vec2 uv) { return vec3(0.5F + 0.5F * valueNoise(8.0F * uv, 1, 8).x); });
  Scene scene;
  add(scene, shapes::cube(), {.layers = {{.baseColorTexture = spots}}}, {.scale = {8, 8, 8}});
  // The mean square of the difference between pixels a step apart, at 16 pixels a tile.
  const auto unlikeness = [&](Vec3 eye, std::size_t step) {
    Shot shot = shotOf(eye, {}, 240);
    shot.camera.height = 15;
    const DataLayers data = dataOf(scene, shot);
    double sum = 0;
    for (std::size_t i = 0; i < std::size_t{240} * 200; ++i)
      sum += std::pow(data.albedo[3 * i] - data.albedo[3 * (i + step)], 2);
    return sum;
  };
  const double floor = unlikeness({0, 20, 0}, 240);
  for (const Vec3 eye : {Vec3{20, 0, 0}, Vec3{0, 0, 20}}) {
    EXPECT_NEAR(unlikeness(eye, 240) / floor, 1, 0.3);
    EXPECT_NEAR(unlikeness(eye, 1) / floor, 1, 0.3);
  }
  EXPECT_GT(unlikeness({0, 20, 0}, 16), 0.5 * unlikeness({0, 20, 0}, 23))
      << "a tile away is hardly more alike than anywhere";
}

}  // namespace
}  // namespace kerare::test
