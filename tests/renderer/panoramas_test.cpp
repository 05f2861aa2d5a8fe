#include <ImfEnvmap.h>
#include <ImfInputFile.h>
#include <ImfStandardAttributes.h>
#include <gmock/gmock.h>

#include "core/convert.hpp"
#include "platform/files.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// Its colour is the direction, from 0 to 1.
Scene skyOfDirections() {
  Panorama sky{256, 128};
  for (unsigned i = 0; i < 256 * 128; ++i) {
    const dvec2 angles = (dvec2(i % 256, i / 256) + 0.5 - dvec2(128, 64)) * (std::numbers::pi / 128);
    const vec3 way(std::cos(angles.x) * std::cos(angles.y), -std::sin(angles.y),
                   std::sin(angles.x) * std::cos(angles.y));
    for (int k = 0; k < 3; ++k) sky.rgb.push_back(0.5F + 0.5F * way[k]);
  }
  Scene scene;
  scene.setEnvironment({std::make_shared<const Panorama>(std::move(sky))});
  return scene;
}

Shot allRound(Projection projection, Vec3 target = {0, 0, -1}) {
  const bool cube = projection == Projection::CubeMap;
  return {.camera = {.eye = {}, .target = target, .projection = projection},
          .width = cube ? 32U : 128U,
          .height = cube ? 192U : 64U,
          .format = PixelFormat::Linear};
}

const Changes sharpSky{{"background.blur", "0"}, {"environment.find_sun", "false"}};

TEST(Panoramas, EachPixelShowsItsDirection) {
  const Scene scene = skyOfDirections();
  for (const Projection projection : {Projection::Equirectangular, Projection::CubeMap}) {
    const Shot shot = allRound(projection, {3, 2, 1});
    const Picture picture = renderer().still(scene, shot, rawSettings(sharpSky));
    ASSERT_EQ(picture.projection, projection);
    for (unsigned i = 0; i < shot.width * shot.height; i += 7) {
      const uvec2 at(i % shot.width, i / shot.width);
      const Vec3 way = rayThrough(shot, at.x + 0.5, at.y + 0.5).direction;
      ASSERT_LT(glm::distance(dvec3(pixel(picture, at.x, at.y)), 0.5 + 0.5 * toGlm(way)), 0.008) << i;
      const ScreenPoint back = project(shot, way).value();
      ASSERT_LT(glm::distance(dvec2(back.x, back.y), dvec2(at) + 0.5), 1e-6);
    }
  }
}

TEST(Panoramas, AreLaidOutAsEnvironmentsAndAsOpenExrsCubes) {
  const Scene scene = skyOfDirections();
  const Picture sphere =
      renderer().still(scene, allRound(Projection::Equirectangular, {1, 0, 0}), rawSettings(sharpSky));
  const float* source = &scene.environment().panorama->rgb[3UL * (256 * 41 + 181)];
  EXPECT_LT(glm::distance(vec3(pixel(sphere, 90, 20)), vec3(source[0], source[1], source[2])), 0.02);

  const Picture cube = renderer().still(scene, allRound(Projection::CubeMap), rawSettings(sharpSky));
  const Imath::Box2i window({0, 0}, {31, 191});
  for (int face = 0; face < 6; ++face) {
    const auto which = static_cast<Imf::CubeMapFace>(face);
    const Imath::V2f at = Imf::CubeMap::pixelPosition(which, window, {6, 20});
    const Imath::V3f way = Imf::CubeMap::direction(which, window, {6, 20}).normalized();
    EXPECT_LT(glm::distance(vec3(pixel(cube, at.x, at.y)), 0.5F + 0.5F * vec3(way.x, way.y, way.z)), 0.015) << face;
  }
}

TEST(Panoramas, HaveOneExposureAndNoVignette) {
  Scene scene;
  scene.setEnvironment({.color = {0.2F, 0.2F, 0.2F}});
  addBlock(scene, glowing({0.01F, 0.01F, 0.01F}), {3, 0, 0}, {1, 1.5, 1.5});
  scene.addUi({.widgets = {{.size = {9, 9}, .sprite = Widget::Sprite{}}}, .height = 0});
  const Settings settings = settingsOf("draft", {{"lens.vignette", "2"}, {"exposure.local_shadows", "0.5"}});
  const Picture picture = renderer().still(scene, allRound(Projection::Equirectangular), settings);
  const float expected = 0.2F * static_cast<float>(renderer().report().exposure);
  for (unsigned y = 0; y < 64; ++y) {
    for (unsigned x = 0; x < 76; ++x) ASSERT_NEAR(pixel(picture, x, y).g / expected, 1, 0.003) << x << ' ' << y;
  }
  EXPECT_LT(pixel(picture, 96, 32).g, expected / 2);
}

TEST(Panoramas, GlowCrossesTheEdgeOfAFace) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(24), glowing({50, 50, 50}), {.translation = {8.4, 0, -10}, .scale = {0.5, 0.5, 0.5}});
  Shot shot = allRound(Projection::Equirectangular);
  shot.width = 2 * (shot.height = 256);
  const Picture picture =
      renderer().still(scene, shot, settingsOf("draft", {{"bloom.enabled", "true"}, {"exposure.auto", "false"}}));
  // The lamp is at column 313, and the edge at 320.
  for (unsigned x = 318; x < 330; ++x) {
    const float ratio = pixel(picture, x + 1, 128).g / pixel(picture, x, 128).g;
    EXPECT_TRUE(ratio > 0.5F && ratio < 1) << x << ": " << ratio;
  }
}

TEST(Panoramas, WideGlowIsTheSameOnTheLampsFaceAndOnTheNext) {
  Scene scene = darkScene();
  // At 33.75 degrees, which is column 304. The next face does not see it.
  add(scene, shapes::sphere(24), glowing({50, 50, 50}), {.translation = {6.682, 0, -10}, .scale = {0.5, 0.5, 0.5}});
  Shot shot = allRound(Projection::Equirectangular);
  shot.width = 2 * (shot.height = 256);
  const Picture picture =
      renderer().still(scene, shot, settingsOf("draft", {{"bloom.enabled", "true"}, {"exposure.auto", "false"}}));
  for (const unsigned away : {30U, 50U})
    EXPECT_NEAR(pixel(picture, 304 + away, 128).g / pixel(picture, 303 - away, 128).g, 1, 0.1) << away;
}

TEST(Panoramas, FilesSayWhatTheyAre) {
  const Scratch folder;
  Picture sphere{8, 4, PixelFormat::Srgb8, std::vector<std::uint8_t>(128, 255)};
  for (const char* name : {"a.png", "a.jpg", "a.webp", "a.avif"}) {
    for (const Projection projection : {Projection::Flat, Projection::Equirectangular}) {
      sphere.projection = projection;
      sphere.save(folder / name);
      const Bytes bytes = readFile(folder / name);
      EXPECT_EQ(asText(bytes).find("GPano:FullPanoWidthPixels=\"8\"") == std::string::npos,
                projection == Projection::Flat);
      EXPECT_EQ(Picture::load(folder / name).width, 8U);
    }
  }
  for (const auto& [projection, kind] : {std::pair(Projection::Equirectangular, Imf::ENVMAP_LATLONG),
                                         std::pair(Projection::CubeMap, Imf::ENVMAP_CUBE)}) {
    renderer().still(darkScene(), allRound(projection), rawSettings()).save(folder / "a.exr");
    EXPECT_EQ(Imf::envmap(Imf::InputFile((folder / "a.exr").c_str()).header()), kind);
  }
}

TEST(Panoramas, OfAnotherShapeOrWithDataLayersAreRefused) {
  Shot shot = allRound(Projection::Equirectangular);
  const Scene scene;
  EXPECT_THAT(errorOf([&] { renderer().dataLayers(scene, shot, scene, shot.camera); }),
              testing::HasSubstr("no data layers"));
  shot.height = 100;
  EXPECT_THAT(errorOf([&] { renderer().still(scene, shot); }),
              testing::HasSubstr("twice as wide as high, and 128x100"));
}

}  // namespace
}  // namespace kerare::test
