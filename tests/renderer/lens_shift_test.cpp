#include <gmock/gmock.h>

#include "support/rooms.hpp"

namespace kerare::test {
namespace {

/// Blocks on a floor, under a sun and a lamp that cast shadows, before a mirror.
Scene sunlitYard() {
  Scene scene = darkScene();
  addBlock(scene, grey(0.6F), {0, -0.1, 0}, {8, 0.1, 8});
  for (const double x : {-2.0, 0.5, 3.0}) addBlock(scene, grey(0.8F), {x, 2, x / 2}, {0.4, 2, 0.4});
  scene.addSun({1, 1.5, 1}, 2);
  scene.addLight({.intensity = 6}, {.translation = {2, 3, 3}});
  scene.addMirror({.size = {6, 4}, .resolution = 1}, {.translation = {2, 2, -3}});
  return scene;
}

TEST(LensShift, ShowsAPartOfAWiderPicture) {
  const Scene scene = sunlitYard();
  const Settings settings =
      rawSettings({{"shadows.enabled", "true"}, {"shadows.resolution", "256"}, {"shadows.contact", "false"}});
  for (const double height : {0.0, 4.0}) {
    Shot wide = shotOf({0, 3, 7}, {0, 1, 0}, 128, 90);
    wide.camera.height = 4 * height;
    Shot shifted = shotOf({0, 3, 7}, {0, 1, 0}, 32, glm::degrees(2 * std::atan(0.25)));
    shifted.camera.height = height;
    shifted.camera.shiftX = 0.75;
    shifted.camera.shiftY = -0.5;
    const Picture whole = renderer().still(scene, wide, settings);
    Picture part{32, 32, PixelFormat::Linear};
    for (unsigned y = 64; y < 96; ++y) {
      const auto row = whole.linear.begin() + 4L * (128 * y + 72);
      part.linear.insert(part.linear.end(), row, row + 4L * 32);
    }
    EXPECT_GT(greatestOf(part), 0.2F);
    EXPECT_GT(psnr(part, renderer().still(scene, shifted, settings)), 35) << height;
  }
}

TEST(LensShift, UprightKeepsVerticalsParallelAndTheTargetInTheMiddle) {
  for (const double rise : {-9.0, 0.0, 3.0, 14.0}) {
    Shot shot = shotOf({5, 1.6, 9}, {1, rise, 0}, 100);
    shot.camera.upright = true;
    const ScreenPoint middle = project(shot, shot.camera.target).value();
    EXPECT_NEAR(middle.x, 50, 1e-9);
    EXPECT_NEAR(middle.y, 50, 1e-9);
    EXPECT_NEAR(project(shot, {-3, 0, 1}).value().x, project(shot, {-3, 20, 1}).value().x, 1e-9);
  }
  Shot plan = shotFromAbove(4);
  plan.camera.upright = true;
  EXPECT_NEAR(project(plan, {1, 0, 1}).value().y, 65 * 0.75, 1e-9) << "a plan stays one";
}

TEST(LensShift, PickingAndDataLayersFollow) {
  const Scene scene = sunlitYard();
  Shot shot = shotOf({0, 6, 7}, {0, 0, 0}, 24);
  shot.camera.upright = true;
  shot.camera.shiftX = 0.2;
  const DataLayers layers = renderer().dataLayers(scene, shot, scene, shot.camera);
  for (const auto& [x, y] : {std::pair(3U, 20U), std::pair(12U, 12U), std::pair(21U, 5U)}) {
    const RayHit hit = pick(scene, shot, x + 0.5, y + 0.5).value();
    const ScreenPoint seen = project(shot, hit.position).value();
    EXPECT_NEAR(seen.x, x + 0.5, 1e-6);
    EXPECT_NEAR(seen.y, y + 0.5, 1e-6);
    EXPECT_NEAR(layers.depth[24 * y + x], seen.depth, 0.01);
    const auto times = [](const std::array<double, 16>& rows, dvec4 v) {
      dvec4 product(0);
      for (int i = 0; i < 16; ++i) product[i / 4] += rows[i] * v[i % 4];
      return product;
    };
    const auto [px, py, pz] = hit.position;
    const dvec4 place = times(layers.pixelFromView, times(layers.viewFromWorld, {px, py, pz, 1}));
    EXPECT_NEAR(place.x / place.w, x + 0.5, 1e-6);
    EXPECT_NEAR(place.y / place.w, y + 0.5, 1e-6);
  }
}

TEST(LensShift, ASceneFileKeepsAllOfAnArchitectsView) {
  const Scratch folder;
  const Camera first{.shiftX = 0.1, .upright = true, .projection = Projection::CubeMap};
  Camera second = first;
  second.shiftY = 0.4;
  const Section section{{1, 2, 3}, {0, 0, -1}, false, {1, 0, 0}, 6};
  const Environment dated{.rotation = 30, .sky = Sky{.longitude = 2, .date = "2026-06-21T15:30+02:00"}};
  SceneFileWriter writer(folder.path());
  writer.addSection(section);
  writer.setEnvironment(dated);
  Scene scene;
  const SceneFile file =
      loadSceneFile(scene, folder.write("a.toml", writer.text({.cameras = {{.keys = {{0, first}, {2, second}}}}})));
  EXPECT_EQ(file.cameras.at(0).at(2), second);
  EXPECT_DOUBLE_EQ(file.cameras[0].at(1).shiftY, 0.2);
  EXPECT_THAT(scene.sections(), testing::ElementsAre(section));
  EXPECT_EQ(scene.environment(), dated);
}

}  // namespace
}  // namespace kerare::test
