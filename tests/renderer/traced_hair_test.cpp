#include "support/filming.hpp"
#include "support/lacking.hpp"
#include "support/rooms.hpp"
#include "support/skins.hpp"

namespace kerare::test {
namespace {

/// A square metre of black strands at a height of 1 m, whose widths add up to its own. It lets 1 / e through.
Hair matOfStrands(unsigned traced) {
  Strands mat;
  for (int i = 0; i < 4000; ++i) {
    const float z = static_cast<float>(i) / 4000 - 0.5F;
    const float y = 1 + 0.1F * glm::fract(static_cast<float>(i) * 0.618F);
    mat.points.insert(mat.points.end(), {-0.5F, y, z, 0.5F, y, z});
    mat.counts.push_back(2);
  }
  return {.strands = std::make_shared<const Strands>(mat),
          .width = 0.00025F,
          .tipWidth = 1,
          .melanin = 1,
          .guides = 0,
          .tracedStrands = traced};
}

/// From under the mat, straight down on the middle of the floor.
Shot shotOfTheFloor() { return shotOf({0, 0.5, 0.001}, {}, 32, 20); }

TEST(TracedHair, CoversItsShareOfTheSkyInAMirror) {
  for (const char* tracer : {"host", "device"}) {
    const auto seen = [&](unsigned traced, const char* preset) {
      Scene scene;
      scene.setEnvironment({.color = {1, 1, 1}});
      add(scene, shapes::plane(), mirror());
      scene.addHair(matOfStrands(traced));
      return meanOf(renderer().still(scene, shotOfTheFloor(),
                                     bounceSettings(preset, {{"samples", "4"}, {"rays.tracer", tracer}})))
          .g;
    };
    EXPECT_NEAR(seen(2000, "ultra") / seen(0, "ultra"), std::exp(-1), 0.06) << tracer;
    seen(2000, "draft");
    EXPECT_FALSE(ran("bend ribbons"));
  }
}

TEST(TracedHair, CastsOneShadowWhetherRaysOrPathsLightTheFloor) {
  for (const char* preset : {"ultra", "reference"}) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte());
    scene.addSun({0, 1, 0}, 3);
    const Settings settings =
        rawSettings({{"samples", "8"}, {"shadows.enabled", "true"}, {"rays.shadows", "1"}}, preset);
    const auto light = [&] { return meanOf(renderer().still(scene, shotOfTheFloor(), settings)).b; };
    const float open = light();
    Hair hair = matOfStrands(0);
    const NodeId mat = scene.addHair(hair);
    const float byItsGrid = light() / open;
    hair.tracedStrands = 2000;
    scene.setHair(mat, hair);
    if (preset == std::string("reference")) {
      EXPECT_NEAR(light() / open, std::exp(-1), 0.08);  // a few hundred ribbons lie over the floor that is seen
    } else {
      // Four jittered steps through the grid overrate what so thin a mat lets pass. The ribbons must add nothing.
      EXPECT_NEAR(byItsGrid, std::exp(-1), 0.15);
      EXPECT_NEAR(light() / open, byItsGrid, 0.02);
    }
  }
}

TEST(TracedHair, BouncesItsColour) {
  // The sun shines up on a thick red mat from beyond a small tile, which only the mat lights.
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(), {.scale = {0.1, 1, 0.1}});
  scene.addSun({0, -1, 0}, std::numbers::pi_v<float>);
  Hair red = matOfStrands(500);
  red.width *= 4;
  red.melanin = 0;
  red.color = {0.8F, 0.01F, 0.01F};
  scene.addHair(red);
  for (const char* preset : {"ultra", "reference"}) {
    const vec4 seen = meanOf(renderer().still(scene, shotOfTheFloor(), bounceSettings(preset, {{"samples", "4"}})));
    // A flat sheet of that colour would give 0.8 times its form factor of 0.23, and slanted ribbons give less.
    EXPECT_GT(seen.r, 0.4 * 0.8 * 0.23) << preset;
    EXPECT_LT(seen.r, 1.1 * 0.8 * 0.23) << preset;
    EXPECT_GT(seen.r, 5 * seen.g) << preset;
  }
}

TEST(TracedHair, FollowsItsScalpAndIsHiddenFromTheCamera) {
  Scene scene;
  scene.setEnvironment({.color = {1, 1, 1}});
  add(scene, shapes::plane(), mirror());
  const Skinned skin = addSkinned(scene, shapes::plane(), 0.001F);
  Hair hair = matOfStrands(2000);
  hair.followsSkin = true;
  const NodeId mat = scene.addHair(hair, {}, skin.object);
  for (Renderer* by : {&renderer(), &gpuRenderer()}) {
    const Settings settings = bounceSettings("ultra", {{"samples", "4"}});
    scene.setTransform(skin.joint, {{3, 0, 0}});
    const float away = meanOf(by->still(scene, shotOfTheFloor(), settings)).g;
    scene.setTransform(skin.joint, {{0, 0.1, 0}});
    EXPECT_NEAR(meanOf(by->still(scene, shotOfTheFloor(), settings)).g / away, std::exp(-1), 0.06);
  }
  const auto fromBelow = [&] {
    return meanOf(renderer().still(scene, shotOf({0, 0.5, 0.001}, {0, 1, 0}, 32, 20),
                                   rawSettings({{"samples", "4"}}, "reference")))
        .g;
  };
  const float withRibbons = fromBelow();
  hair.tracedStrands = 0;
  scene.setHair(mat, hair);
  EXPECT_NEAR(withRibbons, fromBelow(), 0.02);
}

}  // namespace
}  // namespace kerare::test
