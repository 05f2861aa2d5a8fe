#include <gmock/gmock.h>

#include <random>

#include "core/convert.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

/// Around the points as the camera sees them, where the picture reaches from -1 to 1.
Box seenExtent(const std::vector<dvec3>& points, const Camera& camera, double aspect) {
  const dmat3 axes = lookAlong(toGlm(camera.target) - toGlm(camera.eye), toGlm(camera.up));
  Box extent;
  for (const dvec3& point : points) {
    const dvec3 seen = (point - toGlm(camera.eye)) * axes;
    extent.add(seen / dvec3(aspect, 1, 1) / (-seen.z * std::tan(glm::radians(camera.fov) / 2)));
  }
  return extent;
}

/// Adds triangles at random, and returns their corners.
std::vector<dvec3> addShards(Scene& scene, std::mt19937& random) {
  std::uniform_real_distribution<float> any(-1, 1);
  const vec3 size = glm::exp2(2.0F * vec3(any(random), any(random), any(random)));
  MeshData mesh;
  std::vector<dvec3> points;
  for (unsigned i = 0; i < 12; ++i) {
    const vec3 point = size * vec3(any(random), any(random), any(random)) + 5.0F;
    mesh.positions.insert(mesh.positions.end(), {point.x, point.y, point.z});
    mesh.indices.push_back(i);
    points.emplace_back(point);
  }
  add(scene, mesh);
  return points;
}

TEST(FrameScene, MarginsAreEvenFromAnyAngle) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> unit(0, 1);
  for (int trial = 0; trial < 200; ++trial) {
    Scene scene;
    const std::vector<dvec3> points = addShards(scene, random);
    const double aspect = 0.5 + 1.5 * unit(random);
    const Framing framing{720 * unit(random) - 360, trial < 2 ? 90 - 180.0 * trial : 180 * unit(random) - 90,
                          0.3 * unit(random), 10 + 60 * unit(random)};
    const Camera camera = frameScene(scene, aspect, framing);
    const Box extent = seenExtent(points, camera, aspect);
    ASSERT_NEAR(extent.center().x, 0, 1e-3) << trial;
    ASSERT_NEAR(extent.center().y, 0, 1e-3) << trial;
    ASSERT_NEAR(std::max(extent.high.x, extent.high.y), 1 - 2 * framing.margin, 1e-3) << trial;
    const dvec3 back = glm::normalize(toGlm(camera.eye) - toGlm(camera.target));
    ASSERT_NEAR(back.y, std::sin(glm::radians(framing.elevation)), 1e-9);
    ASSERT_NEAR(back.x, std::sin(glm::radians(framing.azimuth)) * std::cos(glm::radians(framing.elevation)), 1e-9);
    ASSERT_EQ(scene.frame(aspect), frameScene(scene, aspect));
  }
}

TEST(FrameScene, AWholeTurnHasEvenMargins) {
  std::mt19937 random(8);
  for (int trial = 0; trial < 10; ++trial) {
    Scene scene;
    const std::vector<dvec3> points = addShards(scene, random);
    const Camera camera = frameScene(scene, 1, {.elevation = 5.0 * trial, .allRound = true});
    Box all;
    for (int degrees = 0; degrees < 360; ++degrees) {
      const dmat3 turn = lookAlong({std::sin(glm::radians(1.0 * degrees)), 0, std::cos(glm::radians(1.0 * degrees))});
      Camera turned = camera;
      turned.eye = toVec3(toGlm(camera.target) + turn * (toGlm(camera.eye) - toGlm(camera.target)));
      all.add(seenExtent(points, turned, 1));
    }
    EXPECT_NEAR(all.center().y, 0, 0.01) << trial;
    EXPECT_NEAR(std::max(all.high.x, all.high.y), 0.88, 0.01) << trial;
  }
}

TEST(FrameScene, BadValuesAreRefused) {
  EXPECT_THAT(errorOf([] { frameScene({}, 1, {.elevation = 91}); }), HasSubstr("elevation"));
  EXPECT_THAT(errorOf([] { frameScene({}, 1, {.azimuth = NAN}); }), HasSubstr("azimuth"));
  EXPECT_THAT(errorOf([] { frameScene({}, 1, {.margin = 0.5}); }), HasSubstr("margin"));
  EXPECT_THAT(errorOf([] { frameScene({}, 0); }), HasSubstr("aspect"));
}

TEST(Studios, AMatteColourThatFacesTheCameraKeepsItsValue) {
  const Vec3 toCamera{0.5, 0.35, 1};
  // The curve keeps room for highlights above white, and so shows that as 240.
  for (const auto& [given, shown] : {std::pair(255, 240), {200, 200}, {128, 128}, {40, 40}}) {
    Scene scene;
    const float value = srgbToLinear(static_cast<float>(given) / 255);
    add(scene, shapes::cube(), {.baseColor = {value, value, value}, .metallic = 0, .roughness = 0.6F},
        {.rotation = facing(toCamera)});
    Shot shot = shotOf({5 * toCamera.x, 5 * toCamera.y, 5 * toCamera.z});
    shot.format = PixelFormat::Srgb8;
    const vec4 seen = centerOf(renderer().still(scene, shot, settingsOf("draft")));
    for (int channel = 0; channel < 3; ++channel) EXPECT_NEAR(seen[channel], shown, 4) << given;
  }
}

TEST(Studios, EachLightsWhatFacesTheCameraAlikeWhenBothAreTurned) {
  for (const std::string& name : studioNames()) {
    Scene scene;
    Environment studio = studioNamed(name);
    EXPECT_EQ(studioNameOf(studio), name);
    studio.rotation = 100;
    scene.setEnvironment(studio);
    add(scene, shapes::sphere(), matte());
    Shot shot = shotOf({0, 0, 1});
    shot.camera = frameScene(scene, 1, {.azimuth = Framing().azimuth + 100});
    EXPECT_NEAR(centerOf(renderer().still(scene, shot, rawSettings({{"exposure.auto", "true"}}))).g, 1 / 0.96, 0.03)
        << name;
  }
  EXPECT_EQ(studioNamed(studioNames()[0]), Environment::studio());
  EXPECT_EQ(studioNameOf({}), "");
  EXPECT_THAT(errorOf([] { studioNamed("loft"); }), HasSubstr("neutral, soft"));
}

TEST(Studios, AWhiteBackgroundStaysWhiteBesideABrightColour) {
  Scene scene;
  add(scene, shapes::sphere(), {.baseColor = {1, 0, 0}, .metallic = 0, .emissive = {2, 0, 0}});
  Shot shot = shotOf({0, 0, 6});
  shot.format = PixelFormat::Srgb8;
  const Picture picture = renderer().still(
      scene, shot, settingsOf("standard", {{"background.mode", "color"}, {"background.color", "1,1,1"}}));
  for (unsigned x = 0; x < 14; ++x) EXPECT_EQ(pixel(picture, x, 32), vec4(255)) << x;
}

TEST(Studios, TheyAndTheFramingGoThroughASceneFile) {
  const Scratch folder;
  SceneFileWriter writer(folder.path());
  Environment studio = studioNamed("rim");
  studio.rotation = 30;
  writer.setEnvironment(studio);
  const Framing framing{-40, 25, 0.1, 20, true, 2};
  Scene scene;
  EXPECT_EQ(loadSceneFile(scene, folder.write("a.toml", writer.text({.framing = framing}))).framing, framing);
  EXPECT_EQ(scene.environment(), studio);
  for (const char* bad : {"environment.studio = 'loft'", "framing.margin = 0.5", "framing.elevation = 100",
                          "framing = { margin = 0.1 }\ncamera.fov = 20"}) {
    EXPECT_THAT(errorOf([&] { loadSceneFile(scene, folder.write("b.toml", std::string("version = 1\n") + bad)); }),
                HasSubstr("b.toml: line "));
  }
}

}  // namespace
}  // namespace kerare::test
