#include <gmock/gmock.h>

#include "support/filming.hpp"
#include "support/own_vulkan.hpp"

namespace kerare::test {
namespace {

Settings keeping() { return plainSettings({{"interpolation.enabled", "true"}}); }

/// Draws the moments -1, 0 and 1, and returns the frame between the last two and a drawn one of that moment.
struct Moments {
  Moments(Scene& scene, const std::function<Shot(double)>& pose, double fraction,
          const Settings& settings = keeping()) {
    for (const double moment : {-1, 0, 1}) {
      Shot shot = pose(moment);
      shot.cut = moment < 0;
      older = std::exchange(newer, renderer().frame(scene, shot, settings));
    }
    Shot shot = pose(fraction);
    shot.between = fraction;
    made = renderer().frame(scene, shot, settings);
    drewWorld = ran("shade") || ran("cull");
    shot.between.reset();
    shot.cut = true;
    drawn = renderer().frame(scene, shot, settings);
    smooth = renderer().still(scene, shot, Settings(settings).set("samples", 8));
  }

  Picture older, newer, made, drawn, smooth;
  bool drewWorld = false;
};

/// A wall of stripes that are 4 pixels wide in `wallShot`.
Scene stripedWall() {
  Scene scene = darkScene();
  for (int i = 0; i < 24; ++i)
    addCard(scene, {(i - 11.5) / 2, 0, -4}, 0.25, 9, {0, 0.04F * static_cast<float>(i * 7 % 24), 0.5F});
  return scene;
}

/// A pixel is an eighth of a metre on the wall, and a sixteenth halfway there.
Shot wallShot(double x = 0) { return shotOf({x, 0, 0}, {x, 0, -1}, 64, 90); }

TEST(Interpolation, PutsWhatMovesInItsPlaceAndTheWallWhereEitherFrameSawIt) {
  for (const double fraction : {0.0, 0.25, 0.5, 1.0}) {
    Scene scene = stripedWall();
    const NodeId card = addCard(scene, {}, 0.5, 0.5, {1, 0, 0});
    const Transform place = scene.transform(card);
    const Moments moments(
        scene,
        [&](double t) {
          scene.setTransform(card, {{0.75 * t - 0.5, 0.25 * t, -2}, place.rotation, place.scale});
          return wallShot();
        },
        fraction);
    EXPECT_EQ(differingPixels(moments.made, moments.drawn, 0.01F), 0) << fraction;
    EXPECT_GT(differingPixels(moments.older, moments.newer, 0.01F), 300);
    EXPECT_FALSE(moments.drewWorld);
  }
}

TEST(Interpolation, FollowsParallaxAndTakesTheEdgesFromTheFrameThatHasThem) {
  Scene scene = stripedWall();
  addCard(scene, {0, 0, -2}, 0.75, 0.5, {1, 0, 0});
  const Moments moments(scene, [](double t) { return wallShot(t); }, 0.5);
  EXPECT_EQ(differingPixels(moments.made, moments.drawn, 0.01F), 0);
}

TEST(Interpolation, FillsWhatNeitherFrameSawWithWhatIsBehind) {
  // The camera circles a card, behind which the sky sweeps past by more than the card's width.
  Scene scene;
  scene.setEnvironment({.color = {0, 1, 0}});
  addCard(scene, {}, 0.5, 0.5, {1, 0, 0});
  const Moments moments(
      scene, [](double t) { return shotOf({4 * std::sin(0.4 * t - 0.2), 0, 4 * std::cos(0.4 * t - 0.2)}, {}, 64, 60); },
      0.5);
  for (unsigned x = 0; x < 64; ++x) {
    if (x < 23 || x > 40) {
      EXPECT_LT(pixel(moments.made, x, 32).x, 0.05) << x;
    }
  }
  EXPECT_GT(centerOf(moments.made).x, 0.9);
}

TEST(Interpolation, IsFarNearerToADrawnFrameThanABlendIsAlsoThroughALensAndInStereo) {
  for (const auto& [key, value] :
       {std::pair{"grain.amount", "0"}, {"lens.distortion", "0.3"}, {"stereo.separation", "0.2"}}) {
    Stage stage = makeStage();
    const Moments moments(
        stage.scene,
        [&](double t) {
          Shot shot = stageShot(192, 108);
          shot.camera.eye.x += 0.3 * t;
          shot.camera.target.x += 0.5 * t;
          return shot;
        },
        0.5, keeping().set(key, value));
    const Picture blend = pictureOf(192, 108, [&](unsigned x, unsigned y) {
      return (pixel(moments.older, x, y) + pixel(moments.newer, x, y)) / 2.0F;
    });
    EXPECT_GT(displayedPsnr(moments.made, moments.smooth), displayedPsnr(blend, moments.smooth) + 7) << key;
  }
}

TEST(Interpolation, DrawsWidgetsAnewAndHidesPanelsBehindWhatHasMoved) {
  Scene scene = stripedWall();
  addCard(scene, {0, 0, -2}, 0.5, 0.5, {1, 0, 0});
  const auto marker = [](float x) {
    return UiLayer{.widgets = {{.position = {x, 0}, .size = {8, 8}, .sprite = Widget::Sprite{}}}, .height = 0};
  };
  const NodeId layer = scene.addUi(marker(0));
  scene.addUi({.widgets = {{.size = {200, 50}, .sprite = Widget::Sprite{.color = {1, 1, 0}}}},
               .height = 50,
               .worldSize = {3, 0.75F}},
              {{0, 0, -3}});
  const Moments moments(
      scene,
      [&](double t) {
        // No blend of its places would put it there.
        scene.setUi(layer, marker(t == 0.5 ? 40 : 0));
        return wallShot(0.75 * t);
      },
      0.5);
  EXPECT_EQ(differingPixels(moments.made, moments.drawn, 0.01F), 0);
  EXPECT_GT(pixel(moments.made, 44, 4).x, 0.9);
  EXPECT_GT(pixel(moments.made, 40, 32).x + pixel(moments.made, 40, 32).y, 1.9) << "the panel";
  EXPECT_EQ(pixel(moments.made, 28, 32).y, 0) << "the card before it";
}

TEST(Interpolation, LeavesTheFramesThatAreDrawnAsTheyWere) {
  const auto last = [](bool interpolates) {
    Stage stage = makeStage();
    const Settings settings = settingsOf("standard", {{"interpolation.enabled", "true"}});
    Picture picture;
    for (int i = 0; i < 5; ++i) {
      Shot shot = stageShot(48, 32);
      shot.cut = i == 0;
      stage.scene.setTransform(stage.knot, {{0.1 * i, 0, 0}});
      picture = renderer().frame(stage.scene, shot, settings);
      shot.cut = false;
      shot.between = 0.5;
      stage.scene.setTransform(stage.knot, {{9, 9, 9}});
      if (interpolates) renderer().frame(stage.scene, shot, settings);
    }
    return picture;
  };
  EXPECT_EQ(differingPixels(last(true), last(false)), 0);
}

TEST(Interpolation, GoesIntoAnApplicationsImagesWithItsDepth) {
  const Scene scene = stripedWall();
  OwnVulkan own(renderer());
  // Its depth is 1 over the distance.
  const VulkanTarget target{own.image(VK_FORMAT_R8G8B8A8_UNORM, {64, 64}, VK_IMAGE_LAYOUT_GENERAL),
                            own.image(VK_FORMAT_D32_SFLOAT, {64, 64}, VK_IMAGE_LAYOUT_GENERAL),
                            {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0}};
  Shot shot{.width = 64, .height = 64};
  for (const double z : {0, -1}) {
    shot.camera = {.eye = {0, 0, z}, .target = {0, 0, -4}};
    shot.cut = z == 0;
    drawInto(renderer(), target, scene, shot, keeping());
  }
  shot.between = 0.5;
  drawInto(renderer(), target, scene, shot, keeping());
  float depth = 0;
  std::memcpy(&depth, &own.download(target.depth)[sizeof depth * (32 * 64 + 32)], sizeof depth);
  EXPECT_NEAR(depth, 1 / 3.5, 1e-4);
}

TEST(Interpolation, NeedsItsSettingAndDrawsInFullWhereItHasNoFrames) {
  const Scene scene = stripedWall();
  Shot shot = wallShot();
  const Picture whole = renderer().frame(scene, shot, plainSettings());
  EXPECT_FALSE(ran("keep frame"));
  shot.between = 0.5;
  EXPECT_THAT(errorOf([&] { renderer().frame(scene, shot, plainSettings()); }),
              testing::HasSubstr("interpolation.enabled"));
  EXPECT_THAT(errorOf([&] { renderer().still(scene, shot, keeping()); }), testing::HasSubstr("a still"));
  EXPECT_EQ(differingPixels(renderer().frame(scene, shot, keeping()), whole, 0.01F), 0);
  EXPECT_FALSE(ran("interpolate"));
  shot.between = 1.5;
  EXPECT_THAT(errorOf([&] { renderer().frame(scene, shot, keeping()); }), testing::HasSubstr("from 0 to 1"));
}

}  // namespace
}  // namespace kerare::test
