#include <gtest/gtest.h>

#include "support/rendering.hpp"

namespace kerare::test {
namespace {

/// White lines on black surfaces, so the sum of a picture is their area.
double lineArea(const Scene& scene, const Shot& shot, Changes changes = {}, const char* preset = "draft") {
  Settings settings = rawSettings({{"outlines.enabled", "true"}, {"outlines.color", "1"}}, preset);
  for (const auto& [key, value] : changes) settings.set(key, value);
  return meanOf(renderer().still(scene, shot, settings)).g * static_cast<float>(shot.width * shot.height);
}

TEST(Outlines, ABallGetsACircleOfTheGivenWidthInEveryPreset) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(), matte());
  const double around = 2 * std::numbers::pi * 24;
  for (const char* preset : {"draft", "light", "standard", "ultra"})
    EXPECT_NEAR(lineArea(scene, shotFromAbove(4, 96), {{"outlines.width", "2"}}, preset) / around, 2, 0.25);
  EXPECT_NEAR(lineArea(scene, shotFromAbove(4, 96), {{"outlines.width", "5"}}) / around, 5, 0.25);
  renderer().still(scene, shotFromAbove(4), rawSettings());
  EXPECT_FALSE(ran("outline"));
}

TEST(Outlines, FollowCreasesStepsAndBordersButNotFlatGround) {
  const Shot above = shotFromAbove(1, 32);
  Scene roof = darkScene();
  add(roof, shapes::cube(), matte(), {.translation = {0, -2, 0}, .rotation = {0, 0, 0.3826834, 0.9238795}});
  EXPECT_NEAR(lineArea(roof, above), 32, 0.5);
  EXPECT_EQ(lineArea(roof, above, {{"outlines.crease_angle", "100"}}), 0);

  for (const double step : {0.0, 0.3}) {
    Scene tiles = darkScene();
    add(tiles, shapes::plane(), matte(), {.translation = {-1, 0, 0}});
    add(tiles, shapes::plane(), matte(), {.translation = {1, step, 0}});
    EXPECT_NEAR(lineArea(tiles, above), 32, 0.5);
    EXPECT_NEAR(lineArea(tiles, above, {{"outlines.objects", "false"}}), step > 0 ? 32 : 0, 0.5);
  }

  Scene ground = darkScene();
  add(ground, shapes::plane(16), matte(), {.scale = {500, 1, 500}});
  EXPECT_EQ(lineArea(ground, shotOf({0, 1, 0}, {0, 0, -2.6}, 64)), 0) << "at a grazing angle";
}

TEST(Outlines, AreSmoothWithOneSample) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(),
      {.translation = {0, 0, 3}, .rotation = {0, 0.05, 0, 0.9987492}, .scale = {3, 1, 3}});
  const Picture picture = renderer().still(scene, shotFromAbove(1, 32),
                                           rawSettings({{"outlines.enabled", "true"}, {"outlines.color", "1"}}));
  const auto middleOf = [&](unsigned x) {
    double sum = 0;
    double moment = 0;
    for (unsigned y = 0; y < 32; ++y)
      sum += pixel(picture, x, y).g, moment += pixel(picture, x, y).g * static_cast<float>(y);
    return moment / sum;
  };
  // A line in whole pixels would be off by up to half of one.
  for (unsigned x = 2; x < 30; ++x) EXPECT_NEAR(middleOf(x) + 0.5, 16 - 0.485 - (x - 15.5) * 0.1004, 0.25) << x;
}

}  // namespace
}  // namespace kerare::test
