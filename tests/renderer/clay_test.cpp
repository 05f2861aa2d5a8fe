#include <gtest/gtest.h>

#include "support/rooms.hpp"

namespace kerare::test {
namespace {

TEST(Clay, LooksAndBouncesLightAsAModelThatIsMadeOfIt) {
  const auto corner = [](const Material& wall, const Material& floor, bool painted) {
    Scene scene = darkScene();
    scene.addSun({1, 1, 0.3}, 3);
    MeshData block = shapes::cube();
    for (std::size_t i = 0; painted && i < block.positions.size(); i += 3)
      block.colors.insert(block.colors.end(), {0, 0, 1, 1});
    add(scene, block, wall, {.translation = {-1, 1, 0}, .scale = {0.1, 1, 1}});
    addBlock(scene, floor, {0, -0.1, 0}, {1, 0.1, 1});
    return scene;
  };
  const Material clay{.baseColor = {0.5F, 0.5F, 0.5F}, .roughness = 0.9F};
  const Scene colorful = corner({.baseColor = {1, 0, 0}, .metallic = 1, .clearcoat = 1},
                                {.baseColorTexture = {bitmapOf(1, {{0, 255, 0, 255}})}, .unlit = true}, true);
  const Shot shot = shotOf({3, 2, 2}, {0, 0.5, 0}, 32);
  for (const char* preset : {"light", "standard", "high", "ultra"}) {
    const Picture made = renderer().still(corner(clay, clay, false), shot, bounceSettings(preset));
    const Settings settings = bounceSettings(preset, {{"clay.enabled", "true"}, {"clay.color", "0.5"}});
    EXPECT_GT(psnr(renderer().still(colorful, shot, settings), made), 50) << preset;
  }
  const vec4 own = meanOf(renderer().still(colorful, shot, rawSettings()));
  EXPECT_GT(own.g, 2 * own.r) << "without clay, the colours are back";
}

TEST(Clay, TakesTheGreenOutOfPlants) {
  Scene scene;
  scene.setEnvironment({});
  scene.setOutdoors({Terrain{.size = {8, 1, 8}}, {{.plant = loadPlant("demo:grass"), .density = 20}}});
  const Shot shot = shotOf({0, 1, 2}, {}, 32);
  const vec4 green = meanOf(renderer().still(scene, shot, rawSettings()));
  EXPECT_GT(green.g, 1.02 * green.b);
  const vec4 clay =
      meanOf(renderer().still(scene, shot, rawSettings({{"clay.enabled", "true"}, {"clay.color", "0.5"}})));
  EXPECT_NEAR(clay.g / clay.b, 1, 0.002);
}

TEST(Clay, KeepsHolesGlassAndLamps) {
  const Settings settings = rawSettings({{"clay.enabled", "true"}});
  const auto overALamp = [&](const Material& material) {
    Scene scene = darkScene();
    scene.addSun({0, 1, 1}, 1);
    add(scene, shapes::plane(), glowing({0, 0, 8}), {.translation = {0, -1, 0}});
    add(scene, shapes::plane(), material);
    return renderer().still(scene, shotFromAbove(2, 16), settings);
  };
  const Picture leaf = overALamp(
      {.alphaMode = Material::AlphaMode::Mask, .baseColorTexture = {bitmapOf(2, {{0, 255, 0, 255}, {0, 255, 0, 0}})}});
  EXPECT_NEAR(pixel(leaf, 4, 8).r / pixel(leaf, 4, 8).g, 0.72 / 0.7, 0.01);
  EXPECT_GT(pixel(leaf, 12, 8).b, 8);
  EXPECT_GT(centerOf(overALamp({.baseColor = {1, 0, 0}, .roughness = 0, .transmission = 1})).b, 7);
}

}  // namespace
}  // namespace kerare::test
