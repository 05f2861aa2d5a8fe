#include <algorithm>
#include <numeric>

#include "stages/lighting/noise/noise.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

class Occlusion : public testing::TestWithParam<const char*> {
 protected:
  static Settings settings(const char* radius = "0") {
    return rawSettings({{"ao.method", GetParam()}, {"ao.radius", radius}}, "standard");
  }

  /// A floor that meets a wall along the Z axis, both nearly black so that no bounce is added.
  static Scene corner() {
    Scene scene;
    scene.setEnvironment({});
    const Material dark{.baseColor = {0.05F, 0.05F, 0.05F}, .roughness = 1};
    add(scene, shapes::plane(), dark, {.scale = {10, 1, 10}});
    add(scene, shapes::cube(), dark, {.translation = {-5, 5, 0}, .scale = {5, 5, 10}});
    return scene;
  }
};

TEST_P(Occlusion, AFlatWallHasNone) {
  Scene scene;
  scene.setEnvironment({});
  add(scene, shapes::plane(), matte(), {.rotation = facing({0.1, 0.23, -1}), .scale = {30, 1, 30}});
  for (const Vec3 eye : {Vec3{0, 5, 0.1}, Vec3{2, 2, 3}, Vec3{1, 0.2, 4}}) {
    const auto words = capture<uint>("ao blur", [&] {
      renderer().still(scene, shotOf(eye, {}, 150, 80), settings().set("ao.directional", "false"));
    });
    EXPECT_GE(std::ranges::min(words, {}, [](uint word) { return word & 0xffU; }) & 0xffU, 253U) << eye.y;
  }
}

TEST_P(Occlusion, TheFootOfAWallSeesAboutHalfTheSky) {
  const Shot shot = shotOf({3, 3, 0}, {}, 256, 60);
  const Picture with = renderer().still(corner(), shot, settings("1"));
  const Picture without = renderer().still(corner(), shot, rawSettings({{"ao.enabled", "false"}}, "standard"));
  EXPECT_FALSE(ran("ao "));
  const auto share = [&](unsigned y) {
    float sum = 0;
    for (unsigned x = 96; x < 160; ++x) sum += pixel(with, x, y).y / pixel(without, x, y).y / 64;
    return sum;
  };
  EXPECT_NEAR(share(130), 0.6, 0.15);
  EXPECT_GT(share(145), share(130) + 0.05F);
  EXPECT_NEAR(share(230), 1, 0.01);
}

TEST_P(Occlusion, LeavesDirectLightAlone) {
  Scene scene = corner();
  const Shot shot = shotOf({3, 3, 0}, {}, 96, 60);
  const float ambient = centerOf(renderer().still(scene, shot, settings())).y;
  scene.addSun({1, 1, 0}, 100);
  const float both = centerOf(renderer().still(scene, shot, settings())).y;
  scene.setEnvironment(Environment::none());
  EXPECT_NEAR(both, ambient + centerOf(renderer().still(scene, shot, settings())).y, 1e-4);
  EXPECT_FALSE(ran("ao "));
}

INSTANTIATE_TEST_SUITE_P(Methods, Occlusion, testing::Values("scalable", "horizon", "adaptive"));

TEST(DirectionalOcclusion, AWallHidesMoreOfTheSkyAndOfReflectionsOnItsOwnSide) {
  // Half of the sky is white, and the wall at the foot of which the floor is seen stands towards -X.
  const auto halfSky = [](float rotation) {
    auto sky = std::make_shared<Panorama>(Panorama{4, 2, std::vector<float>(24)});
    for (const unsigned texel : {1U, 2U, 5U, 6U}) std::fill_n(&sky->rgb[3UL * texel], 3, 1);
    return Environment{.panorama = sky, .rotation = rotation};
  };
  const auto atTheFoot = [](const Environment& environment, const Material& floor, Vec3 eye, const char* directional) {
    Scene scene;
    scene.setEnvironment(environment);
    add(scene, shapes::plane(), floor, {.scale = {10, 1, 10}});
    add(scene, shapes::cube(), glowing({}), {.translation = {-5, 5, 0}, .scale = {5, 5, 10}});
    const Settings settings = rawSettings({{"ao.radius", "2"}, {"ao.directional", directional}}, "standard");
    // Just beyond the blur's reach from the wall.
    return centerOf(renderer().still(scene, shotOf(eye, {0.1, 0, 0}, 257, 60), settings)).g;
  };
  const Material dark{.baseColor = {0.05F, 0.05F, 0.05F}, .roughness = 1, .specular = 0};
  // In truth the floor gets all of the one half, which is 0.025, and nothing of the other.
  const auto ratio = [&](const char* directional) {
    return atTheFoot(halfSky(0), dark, {3, 3, 0}, directional) / atTheFoot(halfSky(180), dark, {3, 3, 0}, directional);
  };
  EXPECT_NEAR(ratio("false"), 1, 0.05);
  EXPECT_GT(ratio("true"), 2);
  // A mirror that is seen from the open side shows the black wall.
  const Material mirror{.baseColor = {0.1F, 0.1F, 0.1F}, .metallic = 1, .roughness = 0};
  EXPECT_LT(atTheFoot({}, mirror, {3, 3, 0}, "true"), 0.5 * atTheFoot({}, mirror, {3, 3, 0}, "false"));
}

TEST(DirectionalOcclusion, AMetalBallMirrorsNoBlackWhereItFacesAWhiteFloor) {
  Scene scene;
  scene.setEnvironment({});
  add(scene, shapes::plane(), matte(), {.scale = {10, 1, 10}});
  add(scene, shapes::sphere(), {.metallic = 1, .roughness = 0.1F}, {.translation = {0, 1, 0}});
  // All is white under a sky of 1, so in truth every pixel is 1.
  const Settings settings = rawSettings({{"ao.radius", "1"}}, "standard");
  EXPECT_GT(leastOf(renderer().still(scene, shotOf({0, 3, 4}, {0, 0.7, 0}, 129), settings)), 0.5);
}

TEST(BakedOcclusion, DarkensDiffuseAndSpecularAmbientLight) {
  for (const float metallic : {0.0F, 1.0F}) {
    Material material{.baseColor = {0.1F, 0.1F, 0.1F}, .metallic = metallic, .roughness = 1};
    const auto draw = [&] {
      Scene scene;
      scene.setEnvironment({});
      add(scene, shapes::plane(), material);
      return centerOf(renderer().still(scene, shotFromAbove(2), rawSettings({}, "standard"))).y;
    };
    const float open = draw();
    material.occlusionTexture.bitmap = bitmapOf(1, {{128, 0, 0, 0}});
    EXPECT_NEAR(draw() / open, 0.5, 0.03);
  }
}

TEST(BlueNoise, HasEveryRankOnceAndEvenBlocks) {
  std::vector<uint> ranks = blueNoiseRanks();
  double squares = 0;
  for (uint block = 0; block < 256; ++block) {
    double mean = 0;
    for (uint i = 0; i < 16; ++i)
      mean += ranks[(block / 16 * 4 + i / 4) * 64 + block % 16 * 4 + i % 4] / 4096.0 /
              16;  // NOLINT(bugprone-integer-division)
    squares += std::pow(mean - 0.5, 2) / 256;
  }
  EXPECT_LT(std::sqrt(squares), 0.04);  // white noise gives 0.072
  std::ranges::sort(ranks);
  EXPECT_EQ(std::ranges::adjacent_find(ranks), ranks.end());
}

}  // namespace
}  // namespace kerare::test
