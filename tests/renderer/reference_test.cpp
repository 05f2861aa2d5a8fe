// The path tracer of the preset reference, and the glass that it shares with ultra.

#include <gmock/gmock.h>

#include "platform/variables.hpp"
#include "stages/lighting/path_tracing/open_image_denoise.hpp"
#include "support/sheets.hpp"

namespace kerare::test {
namespace {

/// Every sample is taken, and nothing is cut or blurred.
Settings exactly(unsigned samples) {
  return rawSettings({{"paths.denoiser", "none"}, {"paths.noise", "0"}, {"paths.clamp", "0"}}, "reference")
      .set("samples", samples);
}

Material lambert(Color color = {1, 1, 1}) { return {.baseColor = color, .roughness = 1, .specular = 0}; }
Material clearGlass(float thickness) { return {.roughness = 0, .transmission = 1, .thickness = thickness}; }

NodeId addBall(Scene& scene, const Material& material, Vec3 center, double radius) {
  return add(scene, shapes::sphere(48), material, {center, {}, {radius, radius, radius}});
}

/// Over the pixels of `frontShot` within so many metres of a place.
vec3 meanAround(const Picture& picture, double x, double y, double reach) {
  vec3 sum(0);
  float count = 0;
  for (unsigned row = 0; row < 64; ++row) {
    for (unsigned column = 0; column < 64; ++column) {
      if (std::hypot((column - 31.5) / 16 - x, (31.5 - row) / 16 - y) > reach) continue;
      sum += vec3(pixel(picture, column, row));
      ++count;
    }
  }
  return sum / count;
}

double rmsError(const Picture& a, const Picture& b) { return std::pow(10, -psnr(a, b) / 20); }

TEST(Reference, EveryWhiteLobeVanishesInAFurnace) {
  const std::vector<std::pair<const char*, Material>> lobes{
      {"diffuse", lambert()},
      {"plastic", {.roughness = 0.3F}},
      {"mirror", {.metallic = 1, .roughness = 0}},
      {"rough metal", {.metallic = 1, .roughness = 1}},
      {"satin metal", {.metallic = 1, .roughness = 0.6F}},
      {"index", {.roughness = 0.4F, .ior = 2.4F}},
      {"clear coat", {.roughness = 0.8F, .clearcoat = 1, .clearcoatRoughness = 0.2F}},
      {"sheen", {.roughness = 1, .sheenColor = {1, 1, 1}, .sheenRoughness = 0.5F}},
      {"anisotropy", {.metallic = 1, .roughness = 0.3F, .anisotropyStrength = 0.9F}},
      {"iridescence", {.metallic = 1, .roughness = 0.3F, .iridescence = 1}},
      {"diffuse transmission", {.roughness = 0.5F, .doubleSided = true, .diffuseTransmission = 0.5F}},
      {"thin glass", clearGlass(0)},
      {"frosted sheet", {.roughness = 0.5F, .transmission = 1}},
      {"solid glass", clearGlass(1)},
      {"frosted solid", {.roughness = 0.5F, .transmission = 1, .thickness = 1}},
      {"dispersion", {.roughness = 0, .transmission = 1, .thickness = 1, .dispersion = 5}}};
  const auto placeOf = [](std::size_t i) {
    return Vec3{static_cast<double>(i % 4) - 1.5, std::floor(static_cast<double>(i) / 4) - 1.5, 0};
  };
  Scene scene;
  scene.setEnvironment({});
  for (std::size_t i = 0; i < lobes.size(); ++i) addBall(scene, lobes[i].second, placeOf(i), 0.4);
  const Picture picture = renderer().still(scene, frontShot(), exactly(64).set("rays.bounces", 64));
  for (std::size_t i = 0; i < lobes.size(); ++i) {
    const vec3 mean = meanAround(picture, placeOf(i).x, placeOf(i).y, 0.4);
    for (int channel = 0; channel < 3; ++channel) EXPECT_NEAR(mean[channel], 1, 0.02) << lobes[i].first;
  }
}

TEST(Reference, AGlowingRoomHasTheSumOfAllItsBounces) {
  Material walls = lambert({0.25F, 0.5F, 0.75F});
  walls.emissive = {1, 1, 1};
  walls.doubleSided = true;
  Scene scene = darkScene();
  add(scene, shapes::cube(), walls);
  for (const char* tracer : {"host", "device"}) {
    const vec4 mean =
        meanOf(renderer().still(scene, shotOf({}, {0, 0, -1}, 24), exactly(32).set("rays.tracer", tracer)));
    EXPECT_NEAR(mean.r, 4.0 / 3, 0.01) << tracer;
    EXPECT_NEAR(mean.g, 2, 0.02) << tracer;
    EXPECT_NEAR(mean.b, 4, 0.08) << tracer;
  }
}

/// Two balls on a floor between walls, under a glowing panel and some lamps.
Scene litCorner() {
  Scene scene = darkScene();
  Material walls = lambert({0.7F, 0.6F, 0.5F});
  walls.doubleSided = true;
  add(scene, shapes::cube(), walls, {.scale = {2, 2, 2}});
  addBall(scene, {.roughness = 0.5F}, {-0.7, -1.4, -1}, 0.6);
  addBall(scene, {.metallic = 1, .roughness = 0.4F}, {0.7, -1.4, -1}, 0.6);
  add(scene, shapes::plane(), glowing({1, 1, 1}), {{0, 1.5, 0}});
  for (int i = 0; i < 6; ++i)
    scene.addLight({.intensity = 0.05F * static_cast<float>(i + 1)}, {{0.5 * i - 1.3, 0.5, 0.2 * i}});
  return scene;
}
Shot cornerShot() { return shotOf({0, 0, 1.9}, {0, -1, -1}, 32, 60); }

TEST(Reference, ItsErrorAgainstItselfHalvesWithFourTimesTheSamples) {
  const Scene scene = litCorner();
  const auto errorAt = [&](unsigned samples) {
    return rmsError(renderer().still(scene, cornerShot(), exactly(samples)),
                    renderer().still(scene, cornerShot(), exactly(samples).set("paths.seed", 1)));
  };
  const double few = errorAt(8);
  const double more = errorAt(32);
  EXPECT_LT(more, 0.5 * few);
  EXPECT_LT(errorAt(128), 0.5 * more);
  EXPECT_EQ(differingPixels(renderer().still(scene, cornerShot(), exactly(8)),
                            renderer().still(scene, cornerShot(), exactly(8))),
            0U);
}

TEST(Reference, DenoisingBringsFewSamplesNearerToMany) {
  const Scene scene = litCorner();
  const Picture converged = renderer().still(scene, cornerShot(), exactly(512).set("paths.seed", 1));
  const auto scoreWith = [&](const char* denoiser) {
    return psnr(renderer().still(scene, cornerShot(), exactly(8).set("paths.denoiser", denoiser)), converged);
  };
  EXPECT_GT(scoreWith("wavelet"), scoreWith("none") + 2);
  if (hasOpenImageDenoise() || environmentVariable("KERARE_OIDN")) {
    EXPECT_GT(scoreWith("oidn"), scoreWith("none") + 2);
  }

  const ScopedVariable nowhere("KERARE_OIDN", "no-such-library.so");
  EXPECT_EQ(scoreWith("auto"), scoreWith("wavelet"));
  EXPECT_THAT(errorOf([&] { scoreWith("oidn"); }), testing::HasSubstr("Open Image Denoise 2 was not found"));
}

TEST(Reference, ANoiseThresholdATimeLimitOrTheCallerEndsIt) {
  const Scene scene = litCorner();
  const auto furthestWith = [&](const Settings& settings) {
    double furthest = 0;
    renderer().still(scene, cornerShot(), settings, [&](double share) { return furthest = share, true; });
    return furthest;
  };
  EXPECT_GT(furthestWith(exactly(128)), 0.5);
  EXPECT_LT(furthestWith(exactly(4096).set("paths.noise", 0.03)), 0.1);
  // The first round is always taken.
  EXPECT_EQ(differingPixels(renderer().still(scene, cornerShot(), exactly(65536).set("paths.seconds", 1e-9)),
                            renderer().still(scene, cornerShot(), exactly(16))),
            0U);
  EXPECT_FALSE(renderer().still(scene, cornerShot(), exactly(128), [](double share) { return share == 0; }));
}

TEST(Reference, SamplesGoWhereTheNoiseIs) {
  // On the left an even glow, and on the right a half-blended sheet, which each sample either meets or passes.
  Scene scene = darkScene();
  add(scene, sheetOf(), glowing({0.5F, 0.5F, 0.5F}), {{-2, 0, 0}, {}, {1, 4, 1}});
  Material veil = glowing({1, 1, 1});
  veil.alphaMode = Material::AlphaMode::Blend;
  veil.alpha = 0.5F;
  add(scene, sheetOf(), veil, {{2, 0, 0}, {}, {1, 4, 1}});
  const Picture few = renderer().still(scene, frontShot(), exactly(16));
  const Picture many = renderer().still(scene, frontShot(), exactly(256));
  const Picture adaptive = renderer().still(scene, frontShot(), exactly(256).set("paths.noise", 0.002));
  for (unsigned y = 0; y < 64; ++y) {
    EXPECT_NEAR(pixel(adaptive, 60, y).g, pixel(many, 60, y).g, 1e-4);
    EXPECT_EQ(pixel(adaptive, 2, y).g, pixel(few, 2, y).g);
  }
  EXPECT_NEAR(meanAround(many, 1.5, 0, 0.3).g, 0.5, 0.02);
}

TEST(Reference, AMirrorShowsALampAtItsRadianceAndAWallItsIlluminance) {
  Scene scene = darkScene();
  add(scene, sheetOf(), {.metallic = 1, .roughness = 0}, {{-1, 0, 0}});
  add(scene, sheetOf(), lambert(), {{1, 0, 0}});
  scene.addLight({.type = Light::Type::Rectangle, .intensity = 0.5F, .width = 400, .height = 400}, {{0, 0, 10}});
  const Picture picture = renderer().still(scene, frontShot(), exactly(256));
  EXPECT_NEAR(meanAround(picture, -1, 0, 0.5).g, 0.5, 0.005);
  EXPECT_NEAR(meanAround(picture, 1, 0, 0.9).g, 0.5, 0.03);
}

TEST(Reference, ASunOfOneTexelLeavesNoNoise) {
  auto sky = std::make_shared<Panorama>(Panorama{256, 128, std::vector<float>(256UL * 128 * 3)});
  // It lies on the horizon, towards +Z.
  for (const unsigned row : {63U, 64U}) std::fill_n(&sky->rgb[(row * 256 + 192) * 3UL], 3, 1000);
  Scene scene;
  scene.setEnvironment({sky});
  add(scene, sheetOf(3), lambert());
  const Picture picture = renderer().still(scene, frontShot(), exactly(4));
  const double expected = 1000 * 2 * std::pow(2 * std::numbers::pi / 256, 2) / std::numbers::pi;
  EXPECT_NEAR(meanOf(picture).g, expected, 0.01 * expected);
  EXPECT_NEAR(leastOf(picture), expected, 0.02 * expected);
  // Only a ray that the surface itself sends to the sun's rim differs.
  EXPECT_LT(differingPixels(picture, renderer().still(scene, frontShot(), exactly(4).set("paths.seed", 1)), 0.004F),
            40U);
}

TEST(Reference, TheLensBlursAPointToTheCircleOfItsAperture) {
  Scene scene = darkScene();
  add(scene, sheetOf(0.05F), glowing({100, 100, 100}));
  Settings settings = exactly(512).set("raw", "false").set("bloom.enabled", "false").set("dof.enabled", "true");
  // The aperture is 1 m wide, and what lies twice as far as the focus is spread over as much.
  settings.set("exposure.auto", "false")
      .set("dof.focal_length", 2000)
      .set("dof.f_stop", 2)
      .set("dof.focus_distance", 4);
  const Picture picture = renderer().still(scene, frontShot(), settings);
  EXPECT_FALSE(ran("defocus"));
  EXPECT_NEAR(meanAround(picture, 0, 0, 0.38).g, 100 * 0.01 / (std::numbers::pi / 4), 0.1);
  EXPECT_EQ(seenAt(picture, 0.7, 0).g, 0);
}

TEST(Reference, TheShutterSmearsWhatMovesAndItsShadow) {
  Scene scene = darkScene();
  add(scene, sheetOf(2), lambert());
  const NodeId bar = add(scene, sheetOf(), lambert({}), {{-2, 1, 2}, {}, {0.125, 0.5, 1}});
  scene.addSun({0, 1, 1}, pi * std::numbers::sqrt2_v<float>);
  const Scene earlier = scene;
  scene.setTransform(bar, {{0, 1, 2}, {}, {0.125, 0.5, 1}});
  Settings settings = exactly(64).set("raw", "false").set("bloom.enabled", "false").set("exposure.auto", "false");
  settings.set("motion_blur.enabled", "true").set("rays.bounces", 1);
  const Picture picture = renderer().still(scene, frontShot(), settings, earlier, frontShot().camera);
  // It goes 1 m while the shutter is open, and covers each place for a quarter of that.
  for (const double y : {1.0, -1.0}) {
    EXPECT_NEAR(meanAround(picture, 0, y, 0.25).g, 0.75, 0.02) << y;
    EXPECT_NEAR(meanAround(picture, 1, y, 0.25).g, 1, 0.02) << y;
  }
}

TEST(Reference, HoldsCoverageUnlitColoursDecalsAndFog) {
  Scene scene = darkScene();
  add(scene, sheetOf(0.5F), {.baseColor = {0.25F, 0.5F, 1}, .unlit = true}, {{-1, 1, 0}});
  add(scene, sheetOf(0.5F), lambert(), {{1, 1, 0}});
  add(scene, sheetOf(0.5F), lambert(), {{1, -1, 0}, halfTurn});
  scene.addEffect(Decal{.size = {0.5F, 0.5F, 0.5F}, .color = {1, 0, 0}}, {{1, 1, 0}});
  scene.addSun({0, 0, 1}, pi);
  const Settings settings = exactly(8).set("background.mode", "transparent").set("exposure.scale", 0.5);
  const Picture picture = renderer().still(scene, frontShot(), settings);
  EXPECT_LT(glm::distance(pixel(picture, 16, 16), vec4(0.25, 0.5, 1, 1)), 0.01);
  EXPECT_LT(glm::distance(pixel(picture, 48, 16), vec4(0.5, 0, 0, 1)), 0.01);
  EXPECT_LT(glm::distance(seenAt(picture, 1.38, 1), vec3(0.5)), 0.01);
  EXPECT_EQ(pixel(picture, 48, 48), vec4(0));

  scene.addEffect(Fog{.density = 0.1F, .color = {}});
  const Shot shot = shotOf({1.38, 1, 5}, {1.38, 1, 0}, 9, 1);
  EXPECT_NEAR(centerOf(renderer().still(scene, shot, exactly(8).set("probes.cache", "false"))).g, std::exp(-0.5), 0.02);
}

TEST(Reference, DispersionPartsRedFromBlue) {
  // A slab at 45 degrees shifts an edge behind it sideways, and blue the farthest.
  const auto shiftOf = [](double ior) { return std::sqrt(0.5) * (1 - std::sqrt(0.5 / (ior * ior - 0.5))); };
  Scene scene = darkScene();
  add(scene, sheetOf(2), glowing({1, 1, 1}), {{2, 0, -4}});
  Material glass = clearGlass(1);
  glass.dispersion = 10;
  add(scene, shapes::cube(), glass,
      {{}, {0, std::sin(std::numbers::pi / 8), 0, std::cos(std::numbers::pi / 8)}, {4, 4, 0.5}});
  Shot shot = frontShot();
  shot.height = 8;
  shot.camera.height = 1.6 * 8 / 64;
  const Picture picture = renderer().still(scene, shot, exactly(256).set("rays.bounces", 3));
  const vec4 mean = meanOf(picture);
  // Both faces pass about 95%.
  const auto edgeOf = [&](int channel) { return std::abs(mean[channel] / 0.9 - 0.5) * 1.6; };
  EXPECT_NEAR(edgeOf(1), shiftOf(1.5), 0.02);
  EXPECT_NEAR(edgeOf(2) - edgeOf(0), shiftOf(1.625) - shiftOf(1.375), 0.025);
}

class TrueGlass : public testing::TestWithParam<const char*> {
 protected:
  static Settings settings() { return std::string(GetParam()) == "ultra" ? rawSettings({}, "ultra") : exactly(32); }
};

TEST_P(TrueGlass, ABallInvertsWhatIsBehindItThoughThatIsOffScreen) {
  Scene scene = darkScene();
  addBall(scene, clearGlass(2), {}, 1.8);
  add(scene, sheetOf(20), glowing({1, 0, 0}), {{0, 23, -30}});
  add(scene, sheetOf(20), glowing({0, 0, 1}), {{0, -23, -30}});
  const Picture picture = renderer().still(scene, frontShot(), settings());
  EXPECT_EQ(seenAt(picture, 1.9, 1.9), vec3(0));
  EXPECT_LT(glm::distance(meanAround(picture, 0, 0.8, 0.2), vec3(0, 0, 0.92)), 0.05);
  EXPECT_LT(glm::distance(meanAround(picture, 0, -0.8, 0.2), vec3(0.92, 0, 0)), 0.05);
}

TEST_P(TrueGlass, ASolidAbsorbsByTheLengthOfTheWayThroughIt) {
  Scene scene = darkScene();
  add(scene, sheetOf(3), glowing({1, 1, 1}), {{0, 0, -4}});
  Material tinted = clearGlass(0.01F);
  tinted.attenuationColor = {1, 0.5F, 1};
  tinted.attenuationDistance = 1;
  add(scene, shapes::cube(), tinted, {{-1, 0, 0}, {}, {0.8, 0.8, 0.5}});
  add(scene, shapes::cube(), tinted, {{1, 0, 0}, {}, {0.8, 0.8, 1.5}});
  const Picture picture = renderer().still(scene, frontShot(), settings());
  for (const auto& [x, passed] : {std::pair{-1.0, 0.5}, {1.0, 0.125}}) {
    const vec3 seen = meanAround(picture, x, 0, 0.5);
    EXPECT_NEAR(seen.r, 0.96 / 1.04, 0.015);
    EXPECT_NEAR(seen.g / seen.r, passed, 0.005);
  }
}

TEST_P(TrueGlass, ARedPaneTintsWhatAMirrorShowsThroughIt) {
  Scene scene = darkScene();
  add(scene, sheetOf(3), {.metallic = 1, .roughness = 0});
  add(scene, sheetOf(3), glowing({1, 1, 1}), {{0, 0, 12}, halfTurn});
  Material pane = clearGlass(0);
  pane.baseColor = {1, 0.1F, 0};
  add(scene, sheetOf(2), pane, {{2, 0, 10}, halfTurn});
  const Picture picture = renderer().still(scene, frontShot(), settings());
  EXPECT_LT(glm::distance(meanAround(picture, -1, 0, 0.5), vec3(1)), 0.06);
  EXPECT_LT(glm::distance(meanAround(picture, 1, 0, 0.5), vec3(0.96, 0.096, 0)), 0.06);
}

TEST_P(TrueGlass, AMirrorShowsTheSheenOfWhatIsOffScreenAndTintedShadows) {
  // The mirror sees a wall behind the camera, which a sun lights through a green pane.
  const auto mirrored = [&](const Material& wall, bool pane) {
    Scene scene = darkScene();
    add(scene, sheetOf(1), {.metallic = 1, .roughness = 0});
    add(scene, sheetOf(1), wall, {{0, 0, 12}, halfTurn});
    Material green = clearGlass(0);
    green.baseColor = {0, 1, 0};
    if (pane) add(scene, sheetOf(2), green, {{-6, 0, 6}});
    scene.addSun({-1, 0, -1}, pi * std::numbers::sqrt2_v<float>);
    return meanAround(renderer().still(scene, frontShot(), settings().set("rays.bounces", 2)), 0, 0, 0.5);
  };
  Material velvet = lambert({});
  velvet.sheenColor = {1, 0, 0};
  velvet.sheenRoughness = 1;
  EXPECT_GT(mirrored(velvet, false).r, 0.05);
  EXPECT_LT(mirrored(velvet, false).g, 0.001);
  EXPECT_LT(glm::distance(mirrored(lambert(), true), vec3(0, 0.96, 0)), 0.06);
}

INSTANTIATE_TEST_SUITE_P(Presets, TrueGlass, testing::Values("ultra", "reference"));

}  // namespace
}  // namespace kerare::test
