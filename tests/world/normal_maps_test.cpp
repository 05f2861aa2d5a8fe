#include "world/normal_maps.hpp"

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

TEST(NormalMaps, TwoChannelsLightASurfaceAsThreeDo) {
  const auto lit = [](glm::u8vec4 texel, bool packed) {
    Material material = matte();
    material.normalTexture.bitmap = bitmapOf(1, {texel});
    if (packed) material.metallicRoughnessTexture.bitmap = bitmapOf(1, {{255, 255, 255, 255}});
    Scene scene = darkScene();
    add(scene, shapes::plane(), material);
    // Straight down.
    scene.addLight({.type = Light::Type::Sun, .intensity = pi}, {.rotation = {-0.70710678, 0, 0, 0.70710678}});
    return centerOf(renderer().still(scene, shotFromAbove(0.5, 9), rawSettings())).y;
  };
  // An x of 0.6 and a y of 0 leave a z of 0.8.
  for (const glm::u8vec4 texel :
       {glm::u8vec4(204, 128, 230, 255), {204, 128, 0, 255}, {255, 128, 0, 204}, {204, 204, 204, 128}}) {
    for (const bool packed : {false, true})
      EXPECT_NEAR(lit(texel, packed), 0.8, 0.02) << int{texel.r} << " " << int{texel.b};
  }
}

TEST(NormalMaps, AWholeOneIsLeftAlone) {
  EXPECT_FALSE(withThirdChannel(*bitmapOf(2, {{255, 128, 0, 255}, {128, 128, 255, 7}})));
  EXPECT_FALSE(withThirdChannel(*bitmapOf(1, {{200, 200, 200, 255}})));
}

}  // namespace
}  // namespace kerare::test
