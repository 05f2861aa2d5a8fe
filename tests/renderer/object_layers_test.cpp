// Which views and lights see an object, and whether it casts a shadow.

#include <gtest/gtest.h>

#include "support/sheets.hpp"

namespace kerare::test {
namespace {

TEST(ObjectLayers, AShotShowsOnlyItsOwn) {
  Scene scene = darkScene();
  add(scene, sheetOf(), glowing({1, 0, 0}));
  const NodeId front = add(scene, sheetOf(), glowing({0, 1, 0}), {{0, 0, 1}});
  scene.setLayers(front, 6);
  scene.addUi({.widgets = {{.size = {8, 8}, .sprite = Widget::Sprite()}}, .height = 0}, {}, front);
  Shot shot = frontShot();
  for (const auto& [layers, color] :
       {std::pair(allLayers, vec3(0, 1, 0)), {1, {1, 0, 0}}, {4, {0, 1, 0}}, {8, {0, 0, 0}}}) {
    shot.layers = layers;
    const Picture picture = renderer().frame(scene, shot, rawSettings());
    EXPECT_EQ(seenAt(picture, 0, 0), color) << layers;
    EXPECT_EQ(pixel(picture, 2, 2).y, color.y) << layers;
  }
  shot.layers = 1;
  EXPECT_EQ(renderer().dataLayers(scene, shot, scene, shot.camera).id[32 * 64 + 32], 1U);
}

TEST(ObjectLayers, ALightShinesOnlyOnItsOwnWhateverShadesThem) {
  Scene scene = darkScene();
  Material coated = matte();
  coated.clearcoat = 0.01F;
  coated.clearcoatRoughness = 1;
  Material blended = matte();
  blended.alphaMode = Material::AlphaMode::Blend;
  double x = -2;
  for (const Material& material : {matte(), coated, blended}) {
    ++x;
    add(scene, sheetOf(0.4F), material, {{x, 1, 0}});
    scene.setLayers(add(scene, sheetOf(0.4F), material, {{x, -1, 0}}), 2);
  }
  scene.addLight({.type = Light::Type::Sun, .color = {1, 0, 0}, .intensity = pi, .layers = 1});
  scene.addLight({.color = {0, 1, 0}, .intensity = pi * 1e4F, .layers = 2}, {{0, 0, 100}});
  const Picture picture = renderer().still(scene, frontShot(), rawSettings());
  for (const double column : {-1.0, 0.0, 1.0}) {
    EXPECT_LT(glm::distance(seenAt(picture, column, 1), vec3(1, 0, 0)), 0.05) << column;
    EXPECT_LT(glm::distance(seenAt(picture, column, -1), vec3(0, 1, 0)), 0.05) << column;
  }
}

TEST(ObjectLayers, WhatIsUnseenCastsAShadowUnlessToldNotTo) {
  Scene scene = darkScene();
  add(scene, sheetOf(2), matte());
  const NodeId blocker = add(scene, sheetOf(0.5F), matte(), {{0, 0, 1}});
  scene.setLayers(blocker, 0);
  scene.addLight({.type = Light::Type::Sun, .intensity = pi});
  for (const char* tracer : {"", "host", "device"}) {
    Settings settings = rawSettings({{"shadows.enabled", "true"}});
    if (*tracer != 0) settings.set("rays.shadows", 1).set("rays.tracer", tracer);
    for (const bool casts : {true, false, true}) {
      scene.setCastsShadows(blocker, casts);
      const Picture picture = renderer().still(scene, frontShot(), settings);
      EXPECT_NEAR(seenAt(picture, 0, 0).y / seenAt(picture, 1.5, 0).y, casts ? 0 : 1, 0.01) << tracer;
    }
  }
}

}  // namespace
}  // namespace kerare::test
