#include "core/convert.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

Scene evenlyBright(float radiance) {
  Scene scene;
  scene.setEnvironment({.color = {radiance, radiance, radiance}});
  return scene;
}

Shot displayShot(unsigned size = 32) { return {.width = size, .height = size}; }

std::string savedMask(const Scratch& scratch, std::uint8_t left, std::uint8_t right) {
  Picture picture{16, 1};
  for (int x = 0; x < 16; ++x) picture.srgb8.insert(picture.srgb8.end(), 4, x < 8 ? left : right);
  picture.save(scratch / "mask.png");
  return scratch / "mask.png";
}

TEST(Exposure, AStillOfAnyBrightnessIsMiddleGreyAtOnce) {
  for (const float radiance : {1e-6F, 1.0F, 3e7F}) {
    EXPECT_NEAR(centerOf(renderer().still(evenlyBright(radiance), shotOf({0, 0, 1}))).y, 0.18, 0.01) << radiance;
  }
  EXPECT_NEAR(centerOf(renderer().still(evenlyBright(5), shotOf({0, 0, 1}),
                                        settingsOf("draft", {{"exposure.compensation", "1"}})))
                  .y,
              0.36, 0.02);
}

TEST(Exposure, ASpotOfOneCandelaAndOneOfTenThousandLookAlike) {
  const auto draw = [](float candela) {
    Scene scene;
    add(scene, shapes::plane(), {.baseColor = {0.5F, 0.5F, 0.5F}}, {.scale = {4, 1, 4}});
    scene.addLight({.type = Light::Type::Spot, .intensity = candela, .innerAngle = 15, .outerAngle = 25},
                   {{0, 2, 0}, facing({0, -1, 0})});
    return renderer().still(scene, {.camera = {.eye = {0, 4, 5}}, .width = 96, .height = 96});
  };
  const Picture dim = draw(1);
  EXPECT_GT(psnr(dim, draw(10000)), 40);
  EXPECT_NEAR(centerOf(dim).y, 160, 70);
}

TEST(Exposure, RecoversWhenTheLightsGiveAWrongGuess) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte());
  scene.addLight({.intensity = 1e-3F}, {{0, 1, 0}});
  scene.addLight({.intensity = 1e3F}, {{0, -1, 0}});
  EXPECT_NEAR(centerOf(renderer().still(scene, shotFromAbove(0.5))).y, 0.18, 0.03);
}

TEST(Exposure, AdaptsAtItsOwnRateInEachDirection) {
  const Settings settings = settingsOf("draft", {{"exposure.brighten_rate", "1"}, {"exposure.darken_rate", "4"}});
  for (const auto& [radiance, rate] : {std::pair{16.0F, 4.0}, {1 / 16.0F, 1.0}}) {
    Shot shot = displayShot();
    shot.cut = true;
    renderer().frame(evenlyBright(1), shot, settings);
    shot = {.width = 32, .height = 32, .timeStep = 0.1};
    for (int i = 0; i < 3; ++i) renderer().frame(evenlyBright(radiance), shot, settings);
    EXPECT_NEAR(std::log2(renderer().report().exposure / 0.18), -std::log2(radiance) * (1 - std::exp(-rate * 0.3)),
                0.06);
  }
}

TEST(Exposure, MetersWhatTheMaskAndThePercentilesChoose) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), glowing({1, 1, 1}), {{-1, 0, 0}});
  add(scene, shapes::plane(), glowing({4, 4, 4}), {{1, 0, 0}});
  const auto metered = [&](Changes changes) {
    renderer().still(scene, shotFromAbove(2, 64), settingsOf("draft", changes));
    return 0.18 / renderer().report().exposure;
  };
  const Scratch scratch;
  EXPECT_NEAR(metered({{"exposure.mask", savedMask(scratch, 255, 0).c_str()}}), 1, 0.05);
  EXPECT_NEAR(metered({{"exposure.low_percentile", "60"}}), 4, 0.2);
  EXPECT_NEAR(metered({{"exposure.low_percentile", "0"}, {"exposure.high_percentile", "100"}}), 2, 0.1);
  metered({{"exposure.auto", "false"}});
  EXPECT_FALSE(ran("meter"));
}

TEST(ToneCurves, GiveTheirPublishedValues) {
  struct Case {
    const char* curve;
    float input, output;
  };
  for (const Case& known : {Case{"none", 0.5F, 0.5F},
                            {"neutral", 0.5F, 0.46F},
                            {"neutral", 2, 0.96F},
                            {"neutral", 0.04F, 0.01F},
                            {"segmented", 0.4F, 0.4F},
                            {"segmented", 1, 0.8278F},
                            {"hable", 5.6F, 1},
                            {"hable", 0.5F, 0.3043F},
                            {"aces", 0.108F, 0.1056F}}) {
    const Settings settings = settingsOf("draft", {{"exposure.auto", "false"}, {"tone.curve", known.curve}});
    EXPECT_NEAR(meanOf(renderer().still(evenlyBright(known.input), displayShot(), settings)).y,
                255 * linearToSrgb(known.output), 0.3)
        << known.curve << " " << known.input;
  }
}

TEST(Dither, KeepsTheMeanBetweenTwoBytes) {
  const Scene scene = evenlyBright(srgbToLinear(100.3F / 255));
  Settings settings = settingsOf("draft", {{"exposure.auto", "false"}, {"tone.curve", "none"}});
  EXPECT_NEAR(meanOf(renderer().still(scene, displayShot(), settings)).y, 100.3, 0.06);
  EXPECT_EQ(meanOf(renderer().still(scene, displayShot(), settings.set("tone.dither", "false"))).y, 100);
}

TEST(Bloom, ScattersItsShareOfBrightLightEvenlyAndLightsUpDirt) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), glowing({4, 4, 4}), {.scale = {1, 1, 1}});
  const Shot shot = shotFromAbove(32, 128);
  Settings settings = settingsOf(
      "standard", {{"exposure.auto", "false"}, {"samples", "1"}, {"bloom.amount", "0.5"}, {"bloom.threshold", "0"}});
  const Picture glowing = renderer().still(scene, shot, settings);
  EXPECT_NEAR(meanOf(glowing).y * 256, 4 * 1.5, 0.1);
  EXPECT_GT(pixel(glowing, 50, 64).y, pixel(glowing, 40, 64).y);
  EXPECT_NEAR(pixel(glowing, 77, 64).y / pixel(glowing, 50, 64).y, 1, 0.02);

  const Scratch scratch;
  const Picture dirty = renderer().still(scene, shot, settings.set("bloom.dirt", savedMask(scratch, 0, 255)));
  EXPECT_NEAR(pixel(dirty, 77, 64).y / pixel(dirty, 50, 64).y, 5, 0.1);
  EXPECT_EQ(pixel(renderer().still(scene, shot, settings.set("raw", "true")), 50, 64).y, 0);
  EXPECT_FALSE(ran("bloom"));
}

TEST(Backgrounds, KeepTheirColourAndLeaveNoFringe) {
  Scene scene;
  add(scene, shapes::knot(), glowing({0.5F, 0.5F, 0.5F}));
  const Shot shot{.camera = {.eye = {0, 0, 4}}, .width = 64, .height = 64};
  Settings settings = settingsOf("standard", {{"background.mode", "color"}, {"background.color", "1,0.214,0"}});
  EXPECT_EQ(pixel(renderer().still(scene, shot, settings), 0, 0), vec4(255, 127, 0, 255));

  const Picture cutOut = renderer().still(scene, shot, settings.set("background.mode", "transparent"));
  int edges = 0;
  for (unsigned i = 0; i < 64 * 64; ++i) {
    const vec4 value = pixel(cutOut, i % 64, i / 64);
    edges += value.w > 0 && value.w < 255 ? 1 : 0;
    EXPECT_TRUE(value.w == 0 || value.y > 175) << i;
  }
  EXPECT_GT(edges, 100);
}

}  // namespace
}  // namespace kerare::test
