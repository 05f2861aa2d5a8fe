// What hair, cloth and skins each do to the rest of a picture, and take from it.

#include "support/filming.hpp"
#include "support/rooms.hpp"
#include "support/skins.hpp"

namespace kerare::test {
namespace {

enum class Stuff { Hair, Cloth, Skin };

/// A level red square, 40 cm wide, that a joint at the origin carries. Nothing pulls at it, so it stays flat.
NodeId addRedSquare(Scene& scene, Stuff stuff) {
  const Material red{.baseColor = {0.8F, 0, 0}, .roughness = 1, .doubleSided = true};
  const Skinned skin = addSkinned(scene, shapes::plane(4), stuff == Stuff::Hair ? 0.001F : 0.2F, red);
  if (stuff == Stuff::Cloth)
    scene.setCloth(skin.object, {.pins = {{{-1, -1, -1}, {-0.2, 1, 1}}, {{0.2, -1, -1}, {1, 1, 1}}},
                                 .collidesWithScene = false,
                                 .air = {.gravity = {}}});
  if (stuff != Stuff::Hair) return skin.joint;
  Strands mat;
  for (int i = 0; i < 3000; ++i) {
    const float z = 0.4F * static_cast<float>(i) / 3000 - 0.2F;
    const float y = 0.02F * glm::fract(static_cast<float>(i) * 0.618F) - 0.02F;
    for (const float x : {-0.2F, -0.04F, 0.04F, 0.2F}) mat.points.insert(mat.points.end(), {x, y, z});
    mat.counts.push_back(4);
  }
  scene.addHair({.strands = std::make_shared<const Strands>(mat),
                 .width = 0.001F,
                 .tipWidth = 1,
                 .melanin = 0,
                 .color = {0.8F, 0, 0},
                 .guides = 0,
                 .followsSkin = true,
                 .tracedStrands = 1000},
                {}, skin.object);
  return skin.joint;
}

class Characters : public testing::TestWithParam<Stuff> {
 protected:
  /// With the square at a height of 0.5 m over the origin.
  static Scene raised() {
    Scene scene = darkScene();
    scene.setTransform(addRedSquare(scene, GetParam()), {{0, 0.5, 0}});
    return scene;
  }
  static Shot fromUnderIt() { return shotOf({0, 0.3, 0.001}, {}, 16, 10); }
  static Settings shadowed(const char* rays) {
    return rawSettings({{"shadows.enabled", "true"}, {"rays.shadows", rays}, {"samples", "4"}});
  }
};

TEST_P(Characters, CastShadows) {
  Scene scene = raised();
  add(scene, shapes::plane(), matte());
  scene.addSun({0, 1, 0}, std::numbers::pi_v<float>);
  for (const char* rays : {"0", "1"}) {
    EXPECT_LT(meanOf(renderer().still(scene, fromUnderIt(), shadowed(rays))).g, 0.1) << rays;
    EXPECT_NEAR(meanOf(renderer().still(scene, shotOf({0.4, 0.3, 0.001}, {0.4, 0, 0}, 16, 10), shadowed(rays))).g, 1,
                0.1)
        << rays;
  }
}

TEST_P(Characters, TakeShadows) {
  Scene scene = raised();
  scene.addSun({0, 1, 0}, 3);
  addBlock(scene, matte(), {1, 2, 0}, {1, 0.01, 1});
  const Picture picture = renderer().still(scene, shotOf({0, 1.2, 0.001}, {}), shadowed("0"));
  EXPECT_GT(pixel(picture, 20, 32).r, 0.1);
  EXPECT_LT(pixel(picture, 44, 32).r, 0.02 * pixel(picture, 20, 32).r);
}

TEST_P(Characters, BounceLight) {
  // The sun shines up past a small tile. The square's form factor from there is 0.168.
  Scene scene = raised();
  add(scene, shapes::plane(), matte(), {.scale = {0.04, 1, 0.04}});
  scene.addSun({0, -1, 0}, std::numbers::pi_v<float>);
  const vec4 seen = meanOf(renderer().still(scene, fromUnderIt(), bounceSettings("ultra", {{"samples", "16"}})));
  // Hair's ribbons are slanted, and so take less of the sun.
  EXPECT_NEAR(seen.r / (0.8 * 0.168), GetParam() == Stuff::Hair ? 0.7 : 1, 0.2);
  EXPECT_LT(seen.g, 0.1 * seen.r);
}

TEST_P(Characters, TakeBouncedLight) {
  // Nothing but a glowing wall that the camera does not see lights it, and what is under it.
  Scene scene = raised();
  addBlock(scene, matte(), {0, 0.45, 0}, {0.3, 0.01, 0.3});
  addBlock(scene, glowing({1, 1, 1}), {0, 2, 0}, {9, 0.1, 9});
  const Shot shot = shotOf({0.1, 1.2, 0.001}, {0.1, 0, 0}, 16, 5);
  EXPECT_LT(meanOf(renderer().still(scene, shot, rawSettings())).r, 0.01);
  const float traced = meanOf(renderer().still(scene, shot, bounceSettings("ultra", {{"samples", "4"}}))).r;
  EXPECT_GT(traced, 0.5);
  EXPECT_LT(traced, 1);
}

TEST_P(Characters, ShowInReflections) {
  Scene scene = raised();
  scene.setEnvironment({.color = {1, 1, 1}});
  add(scene, shapes::plane(), mirror());
  for (const char* preset : {"ultra", "reference"}) {
    const vec4 seen = meanOf(renderer().still(scene, fromUnderIt(), bounceSettings(preset, {{"samples", "4"}})));
    EXPECT_GT(seen.r, 0.4) << preset;
    EXPECT_LT(seen.g, 0.1) << preset;
  }
}

TEST_P(Characters, HaveTheirIdDepthAndVelocityInDataLayers) {
  Scene scene = darkScene();
  moveOver(scene, addRedSquare(scene, GetParam()), 1, {{-0.3, 0.5, 0}}, {{0.3, 0.5, 0}});
  scene.setTime(0.45);
  const Scene earlier = scene;
  scene.setTime(0.5);
  const Shot shot = shotFromAbove(0.65);
  const Labelling labelling{.layers = {DataLayer::Id, DataLayer::Position, DataLayer::Velocity},
                            .earlier = Moment{earlier}};
  const DataLayers data = renderer().labelledStills(scene, {shot}, bounceSettings("ultra"), labelling)[0].layers;
  const std::size_t at = 32 * 65 + 42;
  EXPECT_EQ(data.id[at], data.instances.back().id);
  EXPECT_EQ(data.id[32 * 65 + 56], 0U);
  EXPECT_NEAR(data.position[3 * at + 1], 0.5, 0.02);
  EXPECT_NEAR(data.velocity[2 * at], 3, 0.05);
}

TEST_P(Characters, AreBlurredByTheirOwnDepth) {
  Scene scene = raised();
  scene.addSun({0, 1, 0}, 3);
  const Settings lens = plainSettings(
      {{"dof.enabled", "true"}, {"dof.autofocus", "false"}, {"dof.f_stop", "0.2"}, {"dof.max_blur", "20"}});
  // The square's edge is at pixel 50.
  const auto beyondItsEdge = [&](double focusHeight) {
    const Picture picture = renderer().still(scene, shotOf({0, 1.5, 0.001}, {0, focusHeight, 0}), lens);
    return pixel(picture, 52, 32).r / centerOf(picture).r;
  };
  EXPECT_LT(beyondItsEdge(0.5), 0.02);
  EXPECT_GT(beyondItsEdge(-9), 0.1);
}

std::string nameOfStuff(const testing::TestParamInfo<Stuff>& tested) {
  return std::array{"Hair", "Cloth", "Skin"}.at(tested.index);
}

INSTANTIATE_TEST_SUITE_P(Of, Characters, testing::Values(Stuff::Hair, Stuff::Cloth, Stuff::Skin), nameOfStuff);

}  // namespace
}  // namespace kerare::test
