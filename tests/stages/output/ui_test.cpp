#include <gmock/gmock.h>

#include "core/convert.hpp"
#include "support/filming.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

constexpr unsigned uiWidth = 96, uiHeight = 64;

/// A unit is a pixel. Without perspective, 16 of them are a metre.
Shot uiShot(PixelFormat format = PixelFormat::Srgb8) {
  return {.camera = {.eye = {0, 0, 4}, .height = 4}, .width = uiWidth, .height = uiHeight, .format = format};
}

Color colorOfBytes(vec3 bytes) {
  return {srgbToLinear(bytes.r / 255), srgbToLinear(bytes.g / 255), srgbToLinear(bytes.b / 255)};
}

Widget patch(Widget::Pair position, Widget::Pair size, Color color = {1, 1, 1}) {
  return {.position = position, .size = size, .sprite = Widget::Sprite{.color = color}};
}

Scene sceneWith(std::vector<Widget> widgets) {
  Scene scene = darkScene();
  scene.addUi({.widgets = std::move(widgets), .height = 0});
  return scene;
}

Picture drawUi(const Scene& scene, const Settings& settings = rawSettings()) {
  return renderer().still(scene, uiShot(), settings);
}

std::size_t litPixels(const Picture& picture) { return differingPixels(picture, drawUi(darkScene())); }

TEST(Ui, IsAbsentUnlessAWidgetIsToBeSeen) {
  const auto passes = [](const Scene& scene, const Settings& settings) {
    drawUi(scene, settings);
    std::vector<std::string> names;
    for (const PassInfo& pass : renderer().report().passes) names.push_back(pass.name);
    return names;
  };
  drawUi(darkScene());
  const auto bare = passes(darkScene(), rawSettings());
  EXPECT_THAT(bare, testing::Not(testing::Contains("ui")));
  Scene scene = sceneWith({Widget::subtitle("Hi", 1, 2), patch({200, 0}, {9, 9})});
  for (const double time : {0.99, 1.0, 1.99, 2.0}) {
    scene.setTime(time);
    EXPECT_EQ(passes(scene, rawSettings()) != bare, time >= 1 && time < 2) << time;
    EXPECT_EQ(passes(scene, rawSettings({{"ui.enabled", "false"}})), bare);
  }
}

TEST(Ui, TextIsSharpAndExactWhateverTheCameraDoes) {
  const vec3 ink(200, 101, 7);
  Widget label = patch({8, 8}, {80, 48}, colorOfBytes({10, 20, 60}));
  label.text = Widget::Text{.string = "Hil", .font = "DejaVu Sans:bold", .size = 36, .color = colorOfBytes(ink)};
  Scene scene = sceneWith({label});
  addCard(scene, {}, 9, 9, {0.3F, 0.6F, 0.2F});
  const Picture plain = drawUi(scene);

  // Across three letters' stems, no edge is more than a pixel wide.
  int solid = 0, run = 0;
  for (unsigned x = 8; x < 88; ++x) {
    const vec3 seen(pixel(plain, x, 40));
    solid += seen == ink ? 1 : 0;
    run = seen == ink || seen == vec3(10, 20, 60) ? 0 : run + 1;
    ASSERT_LE(run, 1) << x;
  }
  EXPECT_GT(solid, 18);

  const Changes graded{
      {"exposure.auto", "false"}, {"exposure.scale", "40"}, {"color.saturation", "0"}, {"grain.amount", "0.3"}};
  Settings enlarged = settingsOf("draft", graded);
  enlarged.set("resolution.scale", "0.5");
  Settings layered = enlarged;
  layered.set("background.mode", "transparent");
  for (const Settings& settings : {settingsOf("draft", graded), enlarged, layered}) {
    const Picture picture = renderer().frame(scene, uiShot(), settings);
    EXPECT_NE(pixel(picture, 2, 2), pixel(plain, 2, 2));
    for (unsigned i = 0; i < 80 * 48; ++i) {
      const vec4 wanted = pixel(plain, 8 + i % 80, 8 + i / 80);
      const vec4 error = glm::abs(pixel(picture, 8 + i % 80, 8 + i / 80) - wanted);
      ASSERT_LE(error.r + error.g + error.b + error.a, vec3(wanted) == ink || wanted.r == 10 ? 0 : 3) << i;
    }
  }
}

TEST(Ui, KeepsItsColoursInEveryFormat) {
  Widget veil = patch({48, 0}, {48, 64}, {1, 0, 0});
  veil.opacity = 0.5F;
  const Scene scene = sceneWith({patch({}, {24, 64}), patch({24, 0}, {8, 64}, {0.25F, 0.5F, 1}), veil});
  const Settings clear = rawSettings({{"background.mode", "transparent"}});
  EXPECT_LE(glm::distance(pixel(drawUi(scene, clear), 60, 9), vec4(255, 0, 0, 127.5)), 0.5);
  EXPECT_EQ(pixel(drawUi(scene, clear), 40, 9).a, 0);
  const Picture linear = renderer().still(scene, uiShot(PixelFormat::Linear), clear);
  EXPECT_LT(glm::distance(pixel(linear, 28, 9), vec4(0.25, 0.5, 1, 1)), 2e-3);
  EXPECT_LT(glm::distance(pixel(linear, 60, 9), vec4(0.5, 0, 0, 0.5)), 2e-3);
  // ITU-R BT.2408 puts a white of 203 cd/m² at 58% of the PQ signal.
  EXPECT_NEAR(renderer().still(scene, uiShot(PixelFormat::Hdr10), rawSettings()).hdr10[1] / 65535.0, 0.5807, 1e-3);
}

TEST(Ui, IsLaidOutForEachEye) {
  Widget corner = patch({-2, -2}, {5, 5});
  corner.anchor = Widget::Anchor::BottomRight;
  Shot shot = uiShot();
  shot.camera.height = 0;
  const Picture picture = renderer().still(sceneWith({corner}), shot, rawSettings({{"stereo.separation", "0.06"}}));
  EXPECT_EQ(pixel(picture, 41, 57).g + pixel(picture, 48 + 45, 61).g, 510);
  EXPECT_EQ(litPixels(picture), 50U);
}

TEST(Ui, ANineSliceStretchesOnlyItsMiddle) {
  const glm::u8vec4 corner(255, 0, 0, 255), side(0, 255, 0, 255), middle(0, 0, 255, 255);
  Widget frame = patch({10, 10}, {50, 30});
  frame.sprite = {.texture = bitmapOf(3, {corner, side, corner, side, middle, side, corner, side, corner}),
                  .border = {1, 1, 1, 1},
                  .density = 0.25F};
  const vec4 sums = meanOf(drawUi(sceneWith({frame}))) * float{uiWidth * uiHeight} / 255.0F;
  EXPECT_LT(glm::distance(vec3(sums), vec3(4 * 4 * 4, 2 * 4 * (42 + 22), 42 * 22)), 0.01);
}

TEST(Ui, AMaskFollowsTheScenesTime) {
  Widget bar = patch({8, 0}, {80, 1});
  bar.mask = {.start = 1, .duration = 4, .loop = true, .softness = 0};
  Widget steps = patch({0, 9}, {3, 1});
  steps.mask = {.texture = bitmapOf(3, {{200, 0, 0, 255}, {0, 0, 0, 0}, {20, 0, 0, 255}}), .to = 0.5F};
  Scene scene = sceneWith({bar, steps});
  for (const auto& [time, width] : {std::pair{0.5, 0U}, {2.0, 20U}, {4.0, 60U}, {7.0, 40U}}) {
    scene.setTime(time);
    const Picture picture = drawUi(scene);
    EXPECT_EQ(pixel(picture, 2, 9).g, 255);
    EXPECT_EQ(litPixels(picture), width + 1) << time;
  }
}

TEST(Ui, FrostShowsAHalfSizeBlurOfTheFrame) {
  Scene scene = darkScene();
  addCard(scene, {4, 0, 0}, 4, 9, {1, 1, 1});
  Widget pane{.position = {0, 100}, .size = {96, 200}, .sprite = Widget::Sprite{.alpha = 0, .frosted = true}};
  const NodeId layer = scene.addUi({});
  Shot shot = uiShot();
  shot.height = 400;
  for (const bool cached : {false, true}) {
    pane.cached = cached;
    scene.setUi(layer, {.widgets = {pane}, .height = 0});
    Picture picture;
    EXPECT_EQ(captureBytes("frost", [&] { picture = renderer().still(scene, shot, rawSettings()); }).size(),
              48U * 200 * 8);
    // The edge becomes the integral of a Gaussian of 1.4% of the height.
    for (unsigned x = 30; x < 66; ++x) {
      for (const unsigned y : {100, 200, 299})
        ASSERT_NEAR(pixel(picture, x, y).g / 255, 0.5 * std::erfc((47.5 - x) / (5.6 * std::sqrt(2))), 0.015) << x;
      ASSERT_EQ(pixel(picture, x, 99).g, x < 48 ? 0 : 255);
    }
  }
}

TEST(Ui, ACachedWidgetIsDrawnAgainOnlyWhenItsLooksChange) {
  Widget badge = patch({4, 4}, {20, 20}, {0, 0, 1});
  badge.children = {{.text = Widget::Text{.string = "7", .size = 14}}};
  const Picture direct = drawUi(sceneWith({badge}));
  badge.cached = true;
  EXPECT_EQ(differingPixels(drawUi(sceneWith({badge})), direct, 1), 0U);
  EXPECT_TRUE(ran("cache widget"));

  badge.position = {10, 30};
  badge.echo = {.count = 2, .offset = {25, 0}, .opacity = 0.4F};
  const Picture echoed = drawUi(sceneWith({badge}));
  EXPECT_FALSE(ran("cache widget") || ran("update ui atlas"));
  EXPECT_EQ(renderer().report().uploadedBytes, 0U);
  for (const auto& [x, blue] : {std::pair{28U, 255}, {53U, 102}, {78U, 41}}) EXPECT_EQ(pixel(echoed, x, 48).b, blue);

  badge.children[0].text->string = "8";
  EXPECT_GT(differingPixels(drawUi(sceneWith({badge})), echoed), 30U);
  EXPECT_TRUE(ran("cache widget"));
}

TEST(Ui, APanelInTheWorldIsHiddenByWhatIsNearer) {
  Scene scene = darkScene();
  addCard(scene, {}, 9, 9, {});
  addCard(scene, {1, 0, 1}, 0.5, 9, {});
  // It lies on the wall, and covers 32 by 16 pixels.
  const NodeId panel = scene.addUi({.widgets = {patch({}, {})}, .worldSize = {2, 1}});
  EXPECT_EQ(litPixels(drawUi(scene)), 24U * 16);
  scene.setTransform(panel, {{0, 0, 2}});
  EXPECT_EQ(litPixels(drawUi(scene)), 32U * 16);
  scene.setTransform(panel, {{0, 0, -0.1}});
  EXPECT_EQ(litPixels(drawUi(scene)), 0U);
}

TEST(Ui, APanelCoversThoseBehindItsPlaneWhereverTheirMiddlesAre) {
  Scene scene = darkScene();
  scene.addUi({.widgets = {patch({}, {}, {1, 0, 0})}, .worldSize = {5, 3}});
  // Farther from the eye than the board's middle: one just before it, and two in its plane.
  for (const auto& [place, order] : {std::pair{Vec3{1, 1, 0.01}, -1}, {{-1, 1, 0}, 1}, {{1, -1, 0}, -1}})
    scene.addUi({.widgets = {patch({}, {}, {0, 0, 1})}, .worldSize = {0.5, 0.5}, .order = order}, {place});
  const Picture picture = drawUi(scene);
  EXPECT_EQ(pixel(picture, uiWidth / 2 + 16, uiHeight / 2 - 16).b, 255);
  EXPECT_EQ(pixel(picture, uiWidth / 2 - 16, uiHeight / 2 - 16).b, 255);
  EXPECT_EQ(pixel(picture, uiWidth / 2 + 16, uiHeight / 2 + 16).b, 0);
  EXPECT_EQ(scene.bounds().high, (Vec3{2.5, 1.5, 0.01}));
}

TEST(Ui, CachedTextKeepsWhatReachesBeyondItsLines) {
  Widget label{.position = {20, 20}, .text = Widget::Text{.string = "jÅf", .size = 24, .lineHeight = 0.8F}};
  const Picture direct = drawUi(sceneWith({label}));
  label.cached = true;
  EXPECT_EQ(differingPixels(drawUi(sceneWith({label})), direct, 1), 0U);
}

TEST(Ui, APanelLiesWhereASurfaceWouldThroughAnyLens) {
  const Transform place{{0.9, 0.2, 0}, facing({0.7, 0.2, -1})};
  Scene withCard = darkScene(), withPanel = darkScene();
  add(withCard, shapes::cube(), glowing({1, 1, 1}), {place.translation, place.rotation, {1, 0.5, 1e-4}});
  withPanel.addUi({.widgets = {patch({}, {})}, .worldSize = {2, 1}}, place);
  Shot shot = uiShot(PixelFormat::Linear);
  shot.camera.height = 0;
  const Settings lens = plainSettings({{"lens.distortion", "0.4"}, {"samples", "8"}});
  const Picture card = renderer().still(withCard, shot, lens);
  const Picture panel = renderer().still(withPanel, shot, lens);
  EXPECT_NEAR(meanOf(panel).g / meanOf(card).g, 1, 0.02);
  // The card is filtered more softly, most of all at its corners.
  for (unsigned i = 0; i < uiWidth * uiHeight; ++i)
    ASSERT_NEAR(pixel(panel, i % uiWidth, i / uiWidth).g, pixel(card, i % uiWidth, i / uiWidth).g, 0.5) << i;
}

TEST(Ui, AFrameThatIsWhollyCoveredDrawsNoWorld) {
  Scene scene = darkScene();
  const NodeId card = addCard(scene, {}, 1, 1, {1, 1, 1});
  const NodeId layer = scene.addUi({});
  const auto drawsWorld = [&](std::vector<Widget> widgets, PixelFormat format = PixelFormat::Srgb8) {
    scene.setUi(layer, {.widgets = std::move(widgets), .height = 0});
    renderer().frame(scene, uiShot(format), rawSettings());
    return ran("finish");
  };
  Widget whole = patch({}, {}, {0, 1, 0});
  EXPECT_FALSE(drawsWorld({whole}));
  for (const PassInfo& pass : renderer().report().passes)
    EXPECT_THAT(pass.name, testing::AnyOf("ui", testing::HasSubstr("upload"), testing::HasSubstr("read")));
  EXPECT_FALSE(drawsWorld({whole}, PixelFormat::Linear));
  EXPECT_EQ(meanOf(drawUi(scene)), vec4(0, 255, 0, 255));
  EXPECT_FALSE(ran("finish"));
  EXPECT_FALSE(drawsWorld({patch({}, {96, 30}), patch({0, 30}, {50, 34}), patch({50, 20}, {46, 44})}));
  EXPECT_TRUE(drawsWorld({patch({}, {96, 30}), patch({0, 30}, {50, 34}), patch({51, 20}, {46, 44})}));
  EXPECT_TRUE(drawsWorld({whole, {.size = {9, 9}, .sprite = Widget::Sprite{.alpha = 0.5F, .frosted = true}}}));
  whole.opacity = 0.99F;
  EXPECT_TRUE(drawsWorld({whole}));

  // What changes behind the cover is there when it lifts.
  EXPECT_FALSE(drawsWorld({patch({}, {})}));
  scene.setTransform(card, {{9, 0, 0}});
  EXPECT_FALSE(drawsWorld({patch({}, {})}));
  scene.remove(layer);
  EXPECT_EQ(greatestOf(renderer().frame(scene, uiShot(), rawSettings())), 0);
}

}  // namespace
}  // namespace kerare::test
