#include "api/internals.hpp"
#include "renderer/engine.hpp"
#include "support/filming.hpp"

namespace kerare::test {
namespace {

double middleOfLight(const Picture& picture, unsigned first, unsigned end) {
  dvec2 sum(0);
  for (unsigned y = 0; y < picture.height; ++y) {
    for (unsigned x = first; x < end; ++x)
      sum += dvec2(x - first + 0.5, 1) * static_cast<double>(pixel(picture, x, y).g);
  }
  return sum.x / sum.y;
}

TEST(Stereo, DisparityFollowsTheGeometry) {
  for (const double depth : {1.0, 2.0, 8.0}) {
    Scene scene = darkScene();
    addCard(scene, {0, 0, -depth}, 0.07 * depth, 0.07 * depth, {1, 1, 1});
    const Shot shot{.camera = {.eye = {}, .target = {0, 0, -2}, .fov = 60},
                    .width = 200,
                    .height = 80,
                    .format = PixelFormat::Linear};
    const Picture picture =
        renderer().still(scene, shot, rawSettings({{"stereo.separation", "0.4"}, {"samples", "16"}}));
    const double focalPixels = 40 / std::tan(glm::radians(30.0));
    EXPECT_NEAR(middleOfLight(picture, 0, 100) - middleOfLight(picture, 100, 200),
                focalPixels * 0.4 * (1 / depth - 0.5), 0.1);
  }
}

TEST(Stereo, EachEyeSeesWhatACameraThereWould) {
  Stage stage = makeStage();
  add(stage.scene, shapes::sphere(16), {.alpha = 0.5F, .alphaMode = Material::AlphaMode::Blend},
      {{0.5, 1, 2}, {}, {0.4, 0.4, 0.4}});
  stage.scene.addSun({1, 2, 1}, 2);
  const auto shotFrom = [](double x, unsigned width) {
    return Shot{.camera = {.eye = {x, 1, 4}, .target = {x, 0.5, 0}},
                .width = width,
                .height = 60,
                .format = PixelFormat::Linear};
  };
  const Picture both =
      renderer().still(stage.scene, shotFrom(0, 161),
                       rawSettings({{"stereo.separation", "1"}, {"stereo.convergence", "1e12"}}, "standard"));
  for (const unsigned eye : {0U, 1U}) {
    const Picture alone = renderer().still(stage.scene, shotFrom(eye - 0.5, 80 + eye), rawSettings({}, "standard"));
    EXPECT_GT(
        psnr(pictureOf(80 + eye, 60, [&](unsigned x, unsigned y) { return pixel(both, x + 80 * eye, y); }), alone), 45);
  }
  EXPECT_FALSE(ran("place eye"));
}

TEST(Stereo, CullsOnceAndExposesBothEyesAlike) {
  Scene scene = darkScene();
  addCard(scene, {0, 0, -9}, 20, 20, {1, 1, 1});
  addCard(scene, {-1, 0, -1}, 0.4, 0.4, {30, 30, 30});
  const Shot shot{.camera = {.eye = {}, .target = {0, 0, -1000}, .fov = 60}, .width = 64, .height = 32};
  const Settings settings = settingsOf("draft", {{"stereo.separation", "2"}});
  Picture picture;
  for (int frame = 0; frame < 3; ++frame) picture = renderer().frame(scene, shot, settings);
  EXPECT_NEAR(pixel(picture, 0, 0).g, pixel(picture, 63, 0).g, 2);

  std::vector<bool> culls;
  Engine& engine = Internals::of(renderer());
  engine.inspect = [&](Graph& graph) { culls.push_back(graph.hasPass("cull clusters")); };
  renderer().frame(scene, shot, settings);
  engine.inspect = {};
  EXPECT_EQ(culls, std::vector({true, false}));
}

}  // namespace
}  // namespace kerare::test
