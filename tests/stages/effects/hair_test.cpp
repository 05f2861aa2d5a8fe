#include <glm/packing.hpp>

#include "support/filming.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

Hair blackStrand(Vec3 from, Vec3 to, float width) {
  const auto strands = std::make_shared<const Strands>(
      Strands{{float(from.x), float(from.y), float(from.z), float(to.x), float(to.y), float(to.z)}, {2}});
  return {.strands = strands, .width = width, .tipWidth = 1, .melanin = 1, .guides = 0};
}

Scene furBall(Hair hair, unsigned count = 4000) {
  Scene scene = darkScene();
  const NodeId ball = add(scene, shapes::sphere(16), matte());
  hair.strands = scene.growStrands(ball, {.count = count, .length = 0.7F});
  hair.guides = 0;
  scene.addHair(hair, {}, ball);
  return scene;
}

TEST(Strands, CoverTheirShareOfAPixel) {
  for (Renderer* by : {&renderer(), &portableRenderer()}) {
    for (const double slant : {0.0, 0.3, 1.0, 5.0}) {
      // Pixels are 1 cm wide, and the ground glows without lighting anything.
      Scene scene = darkScene();
      add(scene, shapes::plane(), glowing({1, 1, 1}));
      const dvec2 half = 0.25 * glm::normalize(dvec2(1, slant));
      scene.addHair(blackStrand({-half.x, 0.1, 0.003 - half.y}, {half.x, 0.1, 0.003 + half.y}, 0.0025F));
      const Picture picture = by->still(scene, shotFromAbove(0.65), rawSettings());
      EXPECT_NEAR((1 - meanOf(picture).g) * 65 * 65 / 50, 0.25, 0.01) << slant;
      if (slant == 0) {
        EXPECT_NEAR(centerOf(picture).g, 0.75, 0.01);
      }
    }
  }
}

TEST(Strands, HideBehindSurfacesAndEachOther) {
  Scene scene = darkScene();
  scene.setEnvironment({.color = {1, 1, 1}});
  Hair red = blackStrand({-1, 0.2, 0}, {1, 0.2, 0}, 0.05F);
  red.melanin = 0;
  red.color = {1, 0.001F, 0.001F};
  scene.addHair(red);
  scene.addHair(blackStrand({0, 0.1, -1}, {0, 0.1, 1}, 0.05F));
  addBlock(scene, grey(0, {0, 5, 0}), {0.2, 0.5, 0}, {0.05, 0.01, 0.05});
  const Picture picture = renderer().still(scene, shotFromAbove(0.65), rawSettings());
  EXPECT_NEAR(centerOf(picture).r, pixel(picture, 20, 32).r, 0.02);
  EXPECT_GT(centerOf(picture).r, 3 * pixel(picture, 32, 10).r);
  EXPECT_GT(pixel(picture, 52, 32).g, 5);
}

TEST(Strands, GainNothingInAWhiteFurnace) {
  Scene scene = furBall({.width = 0.01F, .melanin = 0});
  scene.setEnvironment({.color = {1, 1, 1}});
  const Picture picture = renderer().still(scene, shotOf({0, 0, 5}), rawSettings({{"samples", "4"}}));
  EXPECT_LT(greatestOf(picture), 1.03);
  EXPECT_GT(meanOf(picture).g, 0.8);
}

// What a lone white strand sends out in all directions is at most what falls on it, from wherever that comes.
TEST(Strands, ScatterNoMoreOfALampThanTheyMeet) {
  Scene scene = darkScene();
  Hair white = blackStrand({-1, 0, 0}, {1, 0, 0}, 0.2F);
  white.melanin = white.variation = 0;
  white.roughness = 0.5F;
  scene.addHair(white);
  constexpr int count = 96;
  for (int i = 0; i < count; ++i) {
    const double x = (2 * i + 1.0) / count - 1;
    const double across = std::sqrt(1 - x * x);
    scene.addLight({.intensity = 4 * std::numbers::pi_v<float> / count * 1e4F, .castsShadows = false},
                   {{100 * x, 100 * across * std::cos(2.39996 * i), 100 * across * std::sin(2.39996 * i)}});
  }
  const float seen = centerOf(renderer().still(scene, shotFromAbove(0.65), rawSettings())).g;
  EXPECT_LT(seen, 1.05);
  EXPECT_GT(seen, 0.75);
}

TEST(Strands, ShadeWhatIsUnderThem) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte());
  scene.addSun({0, 1, 0}, 3);
  // All of the picture lies under the mat. A single pixel has noise.
  const Shot shot = shotOf({0, 0.3, 0.3}, {}, 32, 20);
  const Settings settings = rawSettings({{"shadows.enabled", "true"}, {"samples", "8"}});
  const float open = meanOf(renderer().still(scene, shot, settings)).b;
  EXPECT_FALSE(ran("strands") || ran("hair"));
  // A mat of black strands whose widths add up to its own.
  Strands mat;
  for (int i = 0; i < 1000; ++i) {
    const float z = static_cast<float>(i) / 1000 - 0.5F;
    const float y = 0.4F + 0.1F * glm::fract(static_cast<float>(i) * 0.618F);
    mat.points.insert(mat.points.end(), {-0.5F, y, z, 0.5F, y, z});
    mat.counts.push_back(2);
  }
  scene.addHair(
      {.strands = std::make_shared<const Strands>(mat), .width = 0.001F, .tipWidth = 1, .melanin = 1, .guides = 0});
  // The grid knows no directions, so each strand counts with what it shows on average: pi / 4 of its width.
  EXPECT_NEAR(meanOf(renderer().still(scene, shot, settings)).b / open, std::exp(-pi / 4), 0.03);
}

TEST(Strands, CoverAsMuchWhenFewerAreDrawn) {
  const Scene scene = furBall({.width = 0.0005F}, 30000);
  const auto covered = [&](const char* thinnest) {
    return meanOf(renderer().still(scene, shotOf({0, 0, 6}),
                                   rawSettings({{"hair.thinnest", thinnest}, {"background.mode", "transparent"}})))
        .a;
  };
  const float bare =
      std::numbers::pi_v<float> / 4 * std::pow(std::tan(std::asin(1 / 6.0F)) / std::tan(glm::radians(20.0F)), 2.0F);
  EXPECT_NEAR((covered("0.15") - bare) / (covered("0") - bare), 1, 0.1);
}

TEST(Strands, HaveTheirOwnDepthAndVelocity) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte());
  const NodeId strand = scene.addHair(blackStrand({0, 0.1, -1}, {0, 0.1, 1}, 0.01F));
  const Settings settings = rawSettings({{"taa.enabled", "true"}});
  Shot shot = shotFromAbove(0.65);
  shot.cut = true;
  const auto drawTwo = [&] {
    scene.setTransform(strand, {{-0.03, 0, 0}});
    renderer().frame(scene, shot, settings);
    scene.setTransform(strand, {});
    renderer().frame(scene, shotFromAbove(0.65), settings);
  };
  const std::vector<float> depths = capture<float>("depth", drawTwo);
  EXPECT_NEAR(depths[32 * 65 + 10] - depths[32 * 65 + 32], 0.1, 0.002);
  EXPECT_NEAR(glm::unpackHalf2x16(capture<uvec2>("motion", drawTwo)[32 * 65 + 32].x).x, 3, 0.05);
}

}  // namespace
}  // namespace kerare::test
