#include <gmock/gmock.h>

#include <algorithm>
#include <array>

#include <glm/packing.hpp>

#include "support/filming.hpp"

namespace kerare::test {
namespace {

/// At the origin, facing -Z, and seeing from -1 to 1 at a depth of 1.
Shot wideShot(unsigned size = 64) { return shotOf({}, {0, 0, -1}, size, 90); }

/// The middle of one channel's light, from -1 to 1, to the right and up.
dvec2 middleOfLight(const Picture& picture, int channel = 1) {
  dvec3 sum(0);
  for (unsigned i = 0; i < picture.width * picture.height; ++i) {
    const uvec2 at(i % picture.width, i / picture.width);
    sum += dvec3(dvec2(at) + 0.5, 1) * static_cast<double>(pixel(picture, at.x, at.y)[channel]);
  }
  return (dvec2(sum) / sum.z / dvec2(picture.width, picture.height) - 0.5) * dvec2(2, -2);
}

Scene dotAt(double x, double y) {
  Scene scene = darkScene();
  addCard(scene, {x, y, -1}, 1 / 32.0, 1 / 32.0, {1, 1, 1});
  return scene;
}

TEST(Flares, FadeAsALampPassesBehindAWallAndThenVanish) {
  const auto flareBeside = [](double wallEdge, const Light& light, Changes changes = {{"flare.enabled", "true"}}) {
    Scene scene = darkScene();
    scene.addLight(light, {{1, 0, -4}});
    addCard(scene, {wallEdge - 5, 0, -2}, 5, 9, {});
    return sumOf(renderer().still(scene, wideShot(), plainSettings(changes)));
  };
  const Light lamp{.intensity = 300, .radius = 0.4F};
  const float open = flareBeside(-1, lamp);
  EXPECT_GT(open, 5);
  EXPECT_GT(flareBeside(0.5, lamp), 0.2 * open);
  EXPECT_LT(flareBeside(0.5, lamp), 0.6 * open);
  EXPECT_EQ(flareBeside(1, lamp), 0);

  EXPECT_EQ(flareBeside(-1, {.type = Light::Type::Spot, .intensity = 300}), 0) << "it shines the other way";
  EXPECT_EQ(flareBeside(-1, {.intensity = 300, .flare = 0}), 0);
  EXPECT_EQ(flareBeside(-1, lamp, {}), 0);
  EXPECT_FALSE(ran("flare"));
}

TEST(Flares, SitOnTheSunAndCastGhostsAcrossTheMiddle) {
  Scene scene = darkScene();
  scene.addSun({0.5, 0.25, -1}, 5);
  const Picture star =
      renderer().still(scene, wideShot(128), plainSettings({{"flare.enabled", "true"}, {"flare.style", "star"}}));
  EXPECT_LT(glm::distance(middleOfLight(star), dvec2(0.5, 0.25)), 0.01);
  EXPECT_EQ(pixel(star, 44, 74).z, 0);
  const Settings ghosts = plainSettings({{"flare.enabled", "true"}});
  EXPECT_GT(pixel(renderer().still(scene, wideShot(128), ghosts), 44, 74).z, 0.01);
  addCard(scene, {0, 0, -1e4}, 2e4, 2e4, {});
  EXPECT_EQ(sumOf(renderer().still(scene, wideShot(), ghosts)), 0);
}

/// A lamp that is blinding, at 0.5, 0 of the picture, whose flare is one element.
Picture flareOf(const FlareElement& element, const std::function<void(Scene&, Shot&)>& change = {}) {
  Scene scene = darkScene();
  scene.addLight({.intensity = 1e8F, .radius = 0.4F, .flareElements = {element}}, {{2, 0, -4}});
  Shot shot = wideShot(128);
  if (change) change(scene, shot);
  return renderer().still(scene, shot, plainSettings({{"flare.enabled", "true"}}));
}

TEST(Flares, DrawATextureWhereAndAsItsElementSays) {
  // Red and green above, and blue of half the alpha and black below.
  FlareElement element{.texture = bitmapOf(2, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 128}, {0, 0, 0, 255}}),
                       .color = {1, 0.5F, 1},
                       .along = -1,
                       .width = 0.25F,
                       .height = 0.5F};
  const Picture upright = flareOf(element);
  EXPECT_LT(glm::distance(vec3(pixel(upright, 20, 40)), vec3(1, 0, 0)), 0.01);
  EXPECT_LT(glm::distance(vec3(pixel(upright, 44, 40)), vec3(0, 0.5, 0)), 0.01);
  EXPECT_LT(glm::distance(vec3(pixel(upright, 20, 88)), vec3(0, 0, 0.5)), 0.01);
  EXPECT_EQ(pixel(upright, 12, 40).x + pixel(upright, 20, 28).x + pixel(upright, 96, 64).x, 0);

  element.rotation = 90;
  EXPECT_NEAR(pixel(flareOf(element), 8, 76).x, 1, 0.01) << "the top left corner has gone to the bottom left";
  element.rotation = 0;
  element.turns = true;
  const Picture rolled = flareOf(element, [](Scene&, Shot& shot) { shot.camera.up = {1, 0, 0}; });
  EXPECT_NEAR(pixel(rolled, 40, 108).x, 1, 0.01) << "the light is now above the middle";
}

TEST(Flares, FadeByTheShareOfTheirLightThatIsSeen) {
  const FlareElement white{.texture = bitmapOf(1, {{255, 255, 255, 255}}), .along = -1};
  const auto strengthWith = [&](const std::function<void(Scene&, Shot&)>& change) {
    return pixel(flareOf(white, change), 32, 64).y;
  };
  EXPECT_NEAR(strengthWith({}), 1, 0.01);
  EXPECT_NEAR(strengthWith([](Scene& scene, Shot&) { addCard(scene, {-4, 0, -2}, 5, 9, {}); }), 0.5, 0.05);
  // A chord at half the radius cuts off 19.6% of a disc.
  EXPECT_NEAR(strengthWith([](Scene& scene, Shot&) { addCard(scene, {-4.1, 0, -2}, 5, 9, {}); }), 0.804, 0.05);
  // Up to the front of the bulb.
  EXPECT_NEAR(strengthWith([](Scene& scene, Shot&) { scene.addEffect(Fog{.density = 0.2F, .color = {}}); }),
              std::exp(-0.2 * 3.56 * std::hypot(1, 0.5)), 0.03);
}

TEST(Flares, StayOnTheirLightUnderALensShift) {
  const Picture shifted =
      flareOf({.shape = FlareElement::Shape::Disc}, [](Scene&, Shot& shot) { shot.camera.shiftY = 0.25; });
  EXPECT_LT(glm::distance(middleOfLight(shifted), dvec2(0.5, -0.5)), 0.01);
}

TEST(Flares, OfTheSunGoOutBehindClouds) {
  const auto flareUnder = [](float cumulus) {
    Scene scene;
    scene.setEnvironment(
        {.sky = Sky{.cumulus = cumulus}, .flareElements = {{.texture = bitmapOf(1, {{255, 255, 255, 255}})}}});
    const Shot shot = shotOf({}, sunPosition({}).towards, 32);
    const auto halves = capture<glm::u16vec4>(
        "flares", [&] { renderer().still(scene, shot, plainSettings({{"flare.enabled", "true"}})); });
    return glm::unpackHalf2x16(halves[8 * 16 + 8].x).x;
  };
  EXPECT_NEAR(flareUnder(0), 1, 0.01);
  EXPECT_LT(flareUnder(1), 0.01);
}

TEST(Flares, ComeFromASceneFileAndGoBackIntoOne) {
  const Scratch folder;
  Picture{1, 1, PixelFormat::Srgb8, {9, 8, 7, 255}}.save(folder.path() / "ghost.png");
  const auto load = [&](const std::string& text) {
    Scene scene;
    loadSceneFile(scene, folder.write("a.toml", text));
    return scene;
  };
  const Scene scene = load(R"(version = 1
light = { flare_element = [{ texture = "ghost.png", along = -0.5 }, { shape = "ring", turns = true }] }
sky = { flare_element = { texture = "ghost.png", width = 2 } })");
  const Light light = scene.light(scene.describe(NodeId::None).children.at(0));
  const auto ghost = light.flareElements.at(0).texture;
  ASSERT_TRUE(ghost);
  EXPECT_EQ(light.flareElements, (std::vector<FlareElement>{{.texture = ghost, .along = -0.5F},
                                                            {.shape = FlareElement::Shape::Ring, .turns = true}}));
  EXPECT_EQ(scene.environment().flareElements, (std::vector<FlareElement>{{.texture = ghost, .width = 2}}));

  SceneFileWriter writer(folder.path());
  writer.nameFile(ghost, folder.path() / "ghost.png");
  writer.addLight(light);
  writer.setEnvironment(scene.environment());
  const Scene back = load(writer.text());
  EXPECT_EQ(back.light(back.describe(NodeId::None).children.at(0)).flareElements.at(1), light.flareElements[1]);
  EXPECT_EQ(back.environment().flareElements.at(0).texture->rgba, ghost->rgba);

  const std::string missing =
      errorOf([&] { load("version = 1\n[[light]]\n[[light.flare_element]]\ntexture = 'none.png'"); });
  EXPECT_THAT(missing,
              testing::AllOf(testing::HasSubstr("a.toml"), testing::HasSubstr("4"), testing::HasSubstr("none.png")));
  EXPECT_THAT(errorOf([] { Scene().addLight({.flareElements = {{.width = -1}}}); }), testing::HasSubstr("'width'"));
}

TEST(Streaks, CarryTheirShareOfLightAlongTheirDirections) {
  Settings settings = plainSettings(
      {{"bloom.enabled", "true"}, {"bloom.threshold", "0"}, {"bloom.amount", "1"}, {"bloom.scatter", "0"}});
  const Picture plain = renderer().still(dotAt(0, 0), wideShot(128), settings);
  EXPECT_FALSE(ran("streak"));
  settings.set("bloom.streaks", 1).set("bloom.streak_amount", 2).set("bloom.streak_length", 30);
  const Picture level = renderer().still(dotAt(0, 0), wideShot(128), settings);
  EXPECT_NEAR(sumOf(level) - sumOf(plain), 2 * 16, 1);
  EXPECT_GT(pixel(level, 84, 64).y, 1e-3);
  EXPECT_EQ(pixel(level, 64, 84).y, 0);
  const Picture cross = renderer().still(dotAt(0, 0), wideShot(128), settings.set("bloom.streaks", 2));
  EXPECT_NEAR(pixel(cross, 64, 84).y / pixel(level, 84, 64).y, 0.5, 0.02);
}

TEST(LocalExposure, DrawsRegionsTowardsGreyAndKeepsTheirDetailWithNoHalo) {
  // Three stops over grey and four under, each with a thin stripe that is half a stop brighter.
  Scene scene = darkScene();
  for (const auto& [side, radiance] : {std::pair{-1.0, 0.18F * 8}, {1.0, 0.18F / 16}}) {
    addCard(scene, {2 * side, 0, -2}, 2, 9, {radiance, radiance, radiance});
    addCard(scene, {side / 2, 0.5, -1}, 0.5, 0.01, {0, radiance * 1.414F, 0});
  }
  const Picture picture = renderer().still(
      scene, wideShot(128), plainSettings({{"exposure.local_highlights", "0.5"}, {"exposure.local_shadows", "0.25"}}));
  for (unsigned x = 0; x < 128; ++x)
    EXPECT_NEAR(std::log2(pixel(picture, x, 100).y / 0.18), x < 64 ? 1.5 : -3, 0.05) << x;
  EXPECT_NEAR(pixel(picture, 30, 32).y / pixel(picture, 30, 100).y, 1.414, 0.03);
  renderer().still(scene, wideShot(), plainSettings());
  EXPECT_FALSE(ran("local exposure"));
}

TEST(Lens, DistortionAndPaniniPutAPointWhereTheirFormulasSay) {
  const dvec2 point(0.5, 0.25);
  const Scene scene = dotAt(point.x, point.y);
  const dvec2 bulged =
      middleOfLight(renderer().still(scene, wideShot(128), plainSettings({{"lens.distortion", "0.4"}})));
  EXPECT_LT(glm::distance(bulged * (1 + 0.4 * glm::dot(bulged, bulged) / 2) / 1.4, point), 0.004);

  // With d = 1, a column lies at twice the tangent of half its azimuth.
  const double azimuth = std::atan(point.x);
  const dvec2 expected =
      dvec2(std::sin(azimuth), point.y * std::cos(azimuth)) / (1 + std::cos(azimuth)) / std::tan(std::numbers::pi / 8);
  EXPECT_LT(glm::distance(middleOfLight(renderer().still(scene, wideShot(128), plainSettings({{"lens.panini", "1"}}))),
                          expected),
            0.004);
}

TEST(Lens, AberrationScalesRedAndBlue) {
  const Picture picture = renderer().still(dotAt(0.75, 0), wideShot(128), plainSettings({{"lens.aberration", "4"}}));
  EXPECT_NEAR(middleOfLight(picture, 0).x, 0.75 / 0.96, 0.003);
  EXPECT_NEAR(middleOfLight(picture, 1).x, 0.75, 0.001);
  EXPECT_NEAR(middleOfLight(picture, 2).x, 0.75 / 1.04, 0.003);
}

TEST(Lens, RadialBlurSmearsAwayFromItsAnchorUnlessThatIsHidden) {
  Scene scene = dotAt(0.25, 0);
  Settings settings = plainSettings({{"radial_blur.amount", "0.4"}, {"radial_blur.x", "-0.25"}});
  // Pixels from 0.5 to 0.5 / 0.6 away from the centre see the dot. Its image there grows, which weights the far ones.
  const double expected = -0.25 + 0.5 * (1 / std::pow(0.6, 2) - 1) / 2 / (1 / 0.6 - 1);
  EXPECT_NEAR(middleOfLight(renderer().still(scene, wideShot(128), settings)).x, expected, 0.015);
  settings.set("radial_blur.anchor", "world").set("radial_blur.x", -2).set("radial_blur.z", -8);
  EXPECT_NEAR(middleOfLight(renderer().still(scene, wideShot(128), settings)).x, expected, 0.015);
  addCard(scene, {-1, 0, -4}, 1, 1, {});
  EXPECT_NEAR(middleOfLight(renderer().still(scene, wideShot(128), settings)).x, 0.25, 0.001);
}

TEST(Lens, VignetteAndGradientsWeightTheLight) {
  Scene scene;
  scene.setEnvironment({.color = {1, 1, 1}});
  const auto draw = [&](Changes changes) { return renderer().still(scene, wideShot(101), plainSettings(changes)); };
  const Picture vignetted = draw({{"lens.vignette", "2"}});
  EXPECT_NEAR(centerOf(vignetted).y, 1, 1e-3);
  EXPECT_NEAR(pixel(vignetted, 0, 0).y, 0.25, 0.01);
  const Picture graduated = draw({{"gradient.amount", "0.5"}, {"gradient.to", "0,1,0"}});
  EXPECT_LT(glm::distance(pixel(graduated, 9, 0), vec4(0.5, 1, 0.5, 1)), 0.01F);
  EXPECT_NEAR(centerOf(graduated).x, 0.75, 1e-3);
  const Picture leaking = draw({{"gradient.amount", "1"}, {"gradient.mode", "add"}, {"gradient.angle", "0"}});
  EXPECT_NEAR(pixel(leaking, 0, 9).y, 2, 0.01);
  EXPECT_NEAR(pixel(leaking, 100, 9).y, 1.2, 0.01);
}

Settings everyEffect() {
  return settingsOf("standard", {{"lens.distortion", "0.2"},
                                 {"lens.panini", "0.5"},
                                 {"radial_blur.amount", "0.1"},
                                 {"resolution.scale", "0.7"},
                                 {"resolution.interlace", "true"},
                                 {"smaa.enabled", "true"},
                                 {"dof.blades", "5"},
                                 {"samples", "2"},
                                 {"shadows.enabled", "false"},
                                 {"ao.enabled", "false"}})
      .applyLook("cinematic");
}

TEST(EveryEffect, KeepsATransparentBackgroundAndTakesAnySizeAndCamera) {
  Scene scene;
  add(scene, shapes::cube(), {.baseColor = {1, 0, 0}, .unlit = true});
  scene.addLight({.intensity = 0.01F}, {{0, 0, 1.5}});
  const Settings settings = everyEffect().set("background.mode", "transparent");
  for (const auto& [width, height, orthographic] :
       {std::tuple{1U, 1U, 0.0}, {17U, 9U, 0.0}, {2U, 31U, 0.0}, {33U, 33U, 9.0}}) {
    Shot shot{.camera = {.eye = {0, 0, 9}, .height = orthographic},
              .width = width,
              .height = height,
              .format = PixelFormat::Linear,
              .cut = true};
    renderer().frame(scene, shot, settings);
    shot.cut = false;
    shot.camera.eye.x = 0.1;
    for (const Picture& picture : {renderer().frame(scene, shot, settings), renderer().still(scene, shot, settings)}) {
      for (const float value : picture.linear) ASSERT_TRUE(value >= 0 && value < 100) << width << ": " << value;
      EXPECT_GT(centerOf(picture).x, width > 1 ? 0.7 : -1) << width;
      EXPECT_LT(pixel(picture, 0, 0).w, width > 1 ? 0.01 : 2) << width;
    }
  }
}

TEST(EveryEffect, IsOffInARawPictureAndInThePresets) {
  const Stage stage = makeStage();
  const auto passesOf = [&](const Settings& settings) {
    Shot shot = stageShot(32, 24);
    renderer().frame(stage.scene, shot, settings);
    shot.camera.eye.x = 0.2;
    renderer().frame(stage.scene, shot, settings);
    return std::ranges::count_if(std::array{"motion blur", "focus", "flare", "streak", "local exposure", "smaa",
                                            "upscale", "interlace", "display"},
                                 [](const char* pass) { return ran(pass); });
  };
  EXPECT_EQ(passesOf(Settings("draft").applyLook("cinematic")), 4);
  EXPECT_EQ(passesOf(Settings("draft")), 0);
  EXPECT_EQ(passesOf(Settings("standard")), 0);
  const Picture raw = renderer().still(stage.scene, stageShot(32, 24), rawSettings());
  EXPECT_EQ(
      differingPixels(renderer().still(stage.scene, stageShot(32, 24), rawSettings().applyLook("cinematic")), raw), 0);
}

}  // namespace
}  // namespace kerare::test
