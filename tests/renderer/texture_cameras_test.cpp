#include <gmock/gmock.h>

#include "support/filming.hpp"
#include "support/sheets.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

const TextureCamera plainCamera{.width = 32,
                                .height = 32,
                                .orthographicHeight = 2,
                                .changes = {{"raw", "true"}, {"exposure.auto", "false"}, {"fxaa.enabled", "false"}}};

/// Far off, a camera sees a grey wall with a red card in its top right quarter. A monitor fills the shot's middle.
class TextureCameras : public testing::Test {
 protected:
  TextureCameras() {
    add(scene, sheetOf(3), glowing({0.25F, 0.25F, 0.25F}), {{100, 0, -1}});
    add(scene, sheetOf(), screenOf(scene.textureOf(camera)));
  }
  Picture draw() { return renderer().frame(scene, frontShot(), rawSettings()); }

  Scene scene = darkScene();
  NodeId camera = scene.addTextureCamera(plainCamera, {{100, 0, 5}});
  NodeId card = add(scene, sheetOf(0.5F), glowing({1, 0, 0}), {{100.5, 0.5, 0}});
};

TEST_F(TextureCameras, AMaterialShowsThisFramesPictureWithNoUpload) {
  for (Renderer* by : {&renderer(), &portableRenderer()}) {
    const Picture still = by->still(scene, frontShot(), rawSettings());
    EXPECT_EQ(seenAt(still, 0.5, 0.5), vec3(1, 0, 0));
    EXPECT_NEAR(seenAt(still, -0.5, 0.5).y, 0.25, 0.004);
  }
  draw();
  scene.setTransform(card, {{99.5, -0.5, 0}});
  const Picture moved = draw();
  EXPECT_EQ(seenAt(moved, -0.5, -0.5), vec3(1, 0, 0));
  EXPECT_NEAR(seenAt(moved, 0.5, 0.5).x, 0.25, 0.004);
  EXPECT_LT(renderer().report().uploadedBytes, 1024U);
}

TEST_F(TextureCameras, KeepsToItsRateAndItsLayersAndRestsWhileHidden) {
  TextureCamera slow = plainCamera;
  slow.rate = 2;
  slow.layers = 1;
  scene.setTextureCamera(camera, slow);
  draw();
  scene.setLayers(card, 2);
  const auto showsCardAt = [&](double time) {
    scene.setTime(time);
    return seenAt(draw(), 0.5, 0.5).x == 1;
  };
  EXPECT_TRUE(showsCardAt(0.4));
  EXPECT_FALSE(showsCardAt(0.5));
  scene.setLayers(card, 1);
  scene.setVisible(camera, false);
  EXPECT_FALSE(showsCardAt(1));
  scene.setVisible(camera, true);
  EXPECT_TRUE(showsCardAt(1.5));
  scene.remove(camera);
  EXPECT_EQ(greatestOf(draw(), 0), 0);
}

TEST_F(TextureCameras, AWidgetShowsItAndItsOwnPictureHasNoWidgets) {
  scene.addUi({.widgets = {{.sprite = Widget::Sprite{scene.textureOf(camera)}}}, .height = 0});
  scene.addUi({.widgets = {{.size = {4, 4}, .sprite = Widget::Sprite{.color = {0, 0, 1}}}}, .height = 0, .order = -1});
  Shot shot = frontShot();
  shot.format = PixelFormat::Srgb8;
  const Picture picture = renderer().frame(scene, shot, plainSettings());
  EXPECT_EQ(pixel(picture, 24, 8), vec4(255, 0, 0, 255));
  EXPECT_NEAR(pixel(picture, 1, 1).z, 137, 1);
}

TEST_F(TextureCameras, OneThatSeesItsOwnMonitorLagsAFrameAndAStillDoesNotDependOnThat) {
  add(scene, sheetOf(0.5F), screenOf(scene.textureOf(camera)), {{99.5, -0.5, 0}});
  const Picture first = renderer().still(scene, frontShot(), rawSettings());
  EXPECT_EQ(seenAt(draw(), -0.25, -0.25), vec3(0));
  EXPECT_EQ(seenAt(draw(), -0.25, -0.25), vec3(1, 0, 0));
  EXPECT_EQ(differingPixels(renderer().still(scene, frontShot(), rawSettings()), first), 0U);
}

TEST_F(TextureCameras, HasItsOwnPresetAndExposure) {
  scene.addSun({0, 0, 1}, 50000);
  scene.assignMaterial(card, scene.addMaterial(matte()));
  scene.setTextureCamera(camera, {.width = 32, .height = 32, .fov = 2, .preset = "standard"});
  scene.setTransform(camera, {{100.5, 0.5, 5}});
  scene.addUi({.widgets = {{.sprite = Widget::Sprite{scene.textureOf(camera)}}}, .height = 0});
  const Picture picture = draw();
  EXPECT_TRUE(ran("taa") && ran("meter"));
  EXPECT_THAT(pixel(picture, 16, 16).y, testing::AllOf(testing::Gt(0.1), testing::Lt(0.9)));
}

TEST_F(TextureCameras, RefusesWhatCannotBeDrawn) {
  EXPECT_THAT(errorOf([&] { scene.addTextureCamera({.width = 0}); }), HasSubstr("texture camera: 'width'"));
  EXPECT_THAT(errorOf([&] { scene.addTextureCamera({.preset = "best"}); }), HasSubstr("unknown preset 'best'"));
  EXPECT_THAT(errorOf([&] { scene.setTextureCamera(camera, {}); }), HasSubstr("size cannot change"));
  EXPECT_THAT(errorOf([&] { (void)scene.textureOf(card); }), HasSubstr("no texture camera"));
}

}  // namespace
}  // namespace kerare::test
