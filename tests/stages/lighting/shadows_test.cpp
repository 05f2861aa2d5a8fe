#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "core/convert.hpp"
#include "kerare/inspection.hpp"
#include "stages/lighting/shadows/cascades.hpp"
#include "support/lacking.hpp"
#include "support/rendering.hpp"
#include "world/bounds_tree.hpp"

namespace kerare::test {
namespace {

Settings shadowed(Changes changes = {}) { return rawSettings(changes, "standard"); }

/// A cube of side 1 that stands in the middle of a floor.
Scene boxOnFloor(NodeId* box = nullptr) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(), {.scale = {4, 1, 4}});
  const NodeId added = add(scene, shapes::cube(), matte(), {.translation = {0, 0.5, 0}, .scale = {0.5, 0.5, 0.5}});
  if (box != nullptr) *box = added;
  return scene;
}

/// Whether a ray from the floor meets that cube, grown by a margin.
bool blocked(dvec3 from, dvec3 along, double margin) {
  const dvec3 a = (dvec3(-0.5 - margin, -1, -0.5 - margin) - from) / along;
  const dvec3 b = (dvec3(0.5 + margin, 1 + margin, 0.5 + margin) - from) / along;
  return std::max(maxComponent(glm::min(a, b)), 0.0) < -maxComponent(-glm::max(a, b));
}

/// Counts the pixels that are lit but should be dark, or the other way round, more than 2 cm from a shadow's edge.
std::size_t wrongPixels(const Scene& scene, const std::function<dvec3(dvec3)>& towardsLight, Changes changes = {}) {
  constexpr unsigned size = 200;
  const Picture lit = renderer().still(scene, shotFromAbove(4, size), shadowed({{"shadows.enabled", "false"}}));
  const Picture picture = renderer().still(scene, shotFromAbove(4, size), shadowed(changes));
  std::size_t wrong = 0;
  for (unsigned i = 0; i < size * size; ++i) {
    const uvec2 at(i % size, i / size);
    const dvec3 point = dvec3(at.x + 0.5, size / 2.0, at.y + 0.5) * (4.0 / size) - 2.0;
    const float share = pixel(picture, at.x, at.y).y / pixel(lit, at.x, at.y).y;
    const bool onTop = std::max(std::abs(point.x), std::abs(point.z)) < 0.5;
    if (onTop || !blocked(point, towardsLight(point), 0.02)) {
      wrong += share < 0.99F ? 1 : 0;
    } else if (blocked(point, towardsLight(point), -0.02)) {
      wrong += share > 0.01F ? 1 : 0;
    }
  }
  return wrong;
}

TEST(Shadows, ABoxUnderASweepingSunHasNoAcneAndNoGapAtItsFoot) {
  for (int step = 0; step < 12; ++step) {
    const double elevation = glm::radians(5.0 + 7.5 * step);
    const dvec3 sun(std::cos(elevation) * std::cos(step + 0.2), std::sin(elevation),
                    std::cos(elevation) * std::sin(step + 0.2));
    Scene scene = boxOnFloor();
    scene.addSun(toVec3(sun), 1);
    EXPECT_EQ(wrongPixels(scene, [&](dvec3) { return sun; }), 0U) << step;
  }
}

TEST(Shadows, OfLampsFallWhereRaysSay) {
  const dvec3 lamp(1.3, 2.2, 0.9);
  for (const Light::Type type : {Light::Type::Point, Light::Type::Spot}) {
    Scene scene = boxOnFloor();
    scene.addLight({.type = type, .innerAngle = 50, .outerAngle = 55}, {toVec3(lamp), facing(toVec3(-lamp))});
    EXPECT_EQ(wrongPixels(scene, [&](dvec3 point) { return lamp - point; }), 0U);
    EXPECT_GT(wrongPixels(scene, [&](dvec3 point) { return lamp - point; }, {{"shadows.local_lights", "0"}}), 1000U);
    EXPECT_FALSE(ran("shadow"));
  }
}

TEST(Shadows, ASealedRoomStaysDarkWithALampOutside) {
  Material wall = matte();
  wall.doubleSided = true;
  for (const Vec3 outside : {Vec3{3, 0.4, 0.2}, Vec3{2, 3, -2.5}, Vec3{1.2, 0.9, -3}, Vec3{-0.3, 1.1, -0.6}}) {
    for (const bool sun : {false, true}) {
      Scene scene = darkScene();
      add(scene, shapes::cube(), wall);
      sun ? scene.addSun(outside, 3) : scene.addLight({.intensity = 20}, {outside});
      const auto inside = [&] {
        return renderer().still(scene, shotOf({0.5, 0.3, 0.8}, {-0.3, -0.2, -1}, 128, 110), shadowed());
      };
      // Walls with no thickness at all may show a stray pixel in a thousand, along their corners.
      EXPECT_LE(differingPixels(inside(), renderer().still(darkScene(), shotOf({0, 0, 1}, {}, 128), shadowed()), 0.01F),
                16U)
          << outside.x << " " << sun;
      add(scene, shapes::cube(), wall, {.scale = {1.05, 1.05, 1.05}});
      EXPECT_EQ(greatestOf(inside()), 0) << outside.x << " " << sun;
    }
  }
}

TEST(Shadows, AWallBesideALampBlocksItHoweverLargeTheGround) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(), {.scale = {5000, 1, 5000}});
  add(scene, shapes::cube(), matte(), {.scale = {0.05, 3, 3}});
  scene.addLight({.intensity = 5000}, {{0.3, 1, 0}});
  EXPECT_EQ(centerOf(renderer().still(scene, shotOf({-2, 1, 0}, {-1, 0, 0}, 33), shadowed())).g, 0);
}

TEST(Shadows, ALampShinesOutOfItsGlowingBulbButNotOutOfADarkOne) {
  const auto floorUnder = [](const Material& bulb) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte(), {.scale = {4, 1, 4}});
    add(scene, shapes::sphere(), bulb, {{0, 1, 0}, {}, {0.05, 0.05, 0.05}});
    scene.addLight({.intensity = 100}, {{0, 1, 0}});
    return centerOf(renderer().still(scene, shotOf({0, 1, 2}, {}, 33), shadowed())).g;
  };
  EXPECT_NEAR(floorUnder(glowing({1, 1, 1})), 31.8, 2);
  EXPECT_EQ(floorUnder(matte()), 0);
}

TEST(Shadows, TheFacetsOfACoarseSmoothSphereDoNotShadeIt) {
  Scene scene = darkScene();
  add(scene, shapes::sphere(16), matte());
  scene.addSun({1, 0.5, 0.2}, 3);
  const auto draw = [&](const char* shadows) {
    return renderer().still(scene, shotOf({0, 0, 3}, {}, 128), shadowed({{"shadows.enabled", shadows}}));
  };
  EXPECT_EQ(differingPixels(draw("true"), draw("false"), 0.05F), 0U);
}

TEST(Shadows, APoleKeepsItsShadowOnAVastGround) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(), {.scale = {5000, 1, 5000}});
  add(scene, shapes::cube(), matte(), {{1, 0, 0}, {}, {0.05, 2, 0.05}});
  scene.addSun({1, 1, 0}, 3);
  const Shot aimedFarOff = shotOf({0, 2, 3}, {0, -2000, -3000}, 257, 40);
  Shot orthographic = shotOf({0, 2, 3}, {}, 257);
  orthographic.camera.height = 4;
  for (const Shot& shot : {aimedFarOff, orthographic}) {
    const Picture picture = renderer().still(scene, shot, shadowed());
    EXPECT_GT(greatestOf(picture), 0.5);
    EXPECT_LT(centerOf(picture).g, 0.05);
  }
}

TEST(Shadows, StayAsTheyAreWhenAnObjectIsAddedTwentyThousandKilometresAway) {
  Scene scene = boxOnFloor();
  scene.addSun({1, 1, 0.4}, 3);
  const Shot shot = shotOf({-2, 3, 4}, {}, 128);
  const Picture before = renderer().still(scene, shot, shadowed());
  add(scene, shapes::cube(), {}, {.translation = {2e7, 0, 0}});
  EXPECT_EQ(differingPixels(before, renderer().still(scene, shot, shadowed())), 0U);
}

TEST(Shadows, AreRedrawnOnlyForWhatHasMoved) {
  NodeId box{};
  Scene scene = boxOnFloor(&box);
  scene.addSun({1, 1, 0.4}, 3);
  scene.addLight({.intensity = 5}, {{-1, 2, 1}});
  const Settings settings = shadowed({{"taa.enabled", "false"}});
  const auto draw = [&](double turn, unsigned view = 0) {
    Shot shot = shotOf({-2, 3, 4}, {turn, 0, 0}, 128, 60);
    shot.view = view;
    return renderer().frame(scene, shot, settings);
  };
  draw(0);
  EXPECT_TRUE(ran("shadow"));
  draw(0.5);
  EXPECT_FALSE(ran("shadow"));

  scene.setTransform(box, {.translation = {0.7, 0.5, 0.4}, .scale = {0.5, 0.5, 0.5}});
  const Picture patched = draw(0.5);
  EXPECT_TRUE(ran("shadow"));
  EXPECT_EQ(differingPixels(patched, draw(0.5, 7)), 0U);
}

/// The box among a pane of glass, a fence and a ball, under a sun and a ring of lamps.
Scene lampYard(int lamps, NodeId* box = nullptr) {
  Scene scene = boxOnFloor(box);
  Material fence = matte();
  fence.alphaMode = Material::AlphaMode::Mask;
  fence.baseColorTexture = {.bitmap = bitmapOf(2, {{0, 0, 0, 0}, {0, 0, 0, 255}}), .magnify = Texture::Filter::Nearest};
  add(scene, shapes::plane(), fence, {.translation = {-1, 1.2, -1}, .scale = {0.6, 1, 0.6}});
  add(scene, shapes::plane(), {.baseColor = {1, 0.2F, 0.2F}, .roughness = 0, .transmission = 1},
      {.translation = {1, 1.3, 0.5}, .scale = {0.9, 1, 0.9}});
  add(scene, shapes::sphere(), matte(), {.translation = {-1, 0.4, 1}, .scale = {0.4, 0.4, 0.4}});
  scene.addSun({1, 2, 0.4}, 1);
  for (int i = 0; i < lamps; ++i) scene.addLight({.intensity = 2}, {{2 * std::sin(i), 2, 2 * std::cos(i)}});
  return scene;
}

Settings smallMaps() {
  return shadowed({{"taa.enabled", "false"}, {"shadows.resolution", "256"}, {"shadows.local_atlas", "1024"}});
}

TEST(Shadows, ThatShareTheirDrawsMatchThoseDrawnOneByOneAndArePatchedExactly) {
  NodeId box{};
  Scene scene = lampYard(3, &box);
  Shot shot = shotOf({-2, 4, 4}, {}, 128, 60);
  gpuRenderer().frame(scene, shot, smallMaps());
  scene.setTransform(box, {.translation = {0.7, 0.5, 0.4}, .scale = {0.5, 0.5, 0.5}});
  const Picture patched = gpuRenderer().frame(scene, shot, smallMaps());
  shot.view = 7;
  EXPECT_EQ(differingPixels(patched, gpuRenderer().frame(scene, shot, smallMaps())), 0U);
  shot.cut = true;
  EXPECT_LE(differingPixels(patched, renderer().frame(scene, shot, smallMaps()), 0.01F), 8U);
}

TEST(Shadows, TakeAsManyCommandsForManyMapsAsForFew) {
  const auto commandsFor = [](int lamps) {
    unsigned commands = 0;
    const Breakdown frame = inspect(gpuRenderer(), lampYard(lamps), shotOf({-2, 4, 4}, {}, 32, 60), smallMaps(),
                                    {.only = "color", .redrawShadows = true});
    for (const Breakdown::Pass& pass : frame.passes) commands += pass.name.starts_with("shadow") ? pass.commands : 0;
    return commands;
  };
  EXPECT_EQ(commandsFor(1), 18U);
  EXPECT_EQ(commandsFor(12), 18U);
}

TEST(Shadows, OfASpotIgnoreWhatMovesOutsideItsCone) {
  NodeId box{};
  Scene scene = boxOnFloor(&box);
  scene.addLight({.type = Light::Type::Spot, .outerAngle = 20}, {{3, 2, 3}, facing({0, -1, 0})});
  renderer().frame(scene, shotOf({0, 6, 9}), shadowed());
  scene.setTransform(box, {.translation = {-1, 0.5, 0}, .scale = {0.5, 0.5, 0.5}});
  renderer().frame(scene, shotOf({0, 6, 9}), shadowed());
  EXPECT_FALSE(ran("shadow"));
}

TEST(Shadows, PassThroughTheHolesOfAnAlphaMask) {
  Material fence = matte();
  fence.alphaMode = Material::AlphaMode::Mask;
  fence.baseColorTexture = {.bitmap = bitmapOf(2, {{0, 0, 0, 0}, {0, 0, 0, 255}}), .magnify = Texture::Filter::Nearest};
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte());
  add(scene, shapes::plane(), fence, {.translation = {0, 10, 0}});
  scene.addSun({0, 1, 0}, pi);
  const Picture picture = renderer().still(scene, shotFromAbove(2), shadowed());
  EXPECT_NEAR(pixel(picture, 16, 32).y, 1, 0.01);
  EXPECT_EQ(pixel(picture, 48, 32).y, 0);
}

TEST(Shadows, SoftenWithTheDistanceFromTheCaster) {
  const auto penumbra = [](double height) {
    Scene scene = darkScene();
    add(scene, shapes::plane(), matte(), {.scale = {2, 1, 2}});
    add(scene, shapes::plane(), matte(), {.translation = {-2, height, 0}, .scale = {2, 1, 2}});
    scene.addLight({.type = Light::Type::Sun, .intensity = pi, .angularSize = 4}, {.rotation = facing({0, -1, 0})});
    Shot shot = shotFromAbove(3, 300);
    shot.camera.eye.y = 0.5;
    const Picture picture = renderer().still(scene, shot, shadowed({{"shadows.soft", "true"}, {"samples", "8"}}));
    double width = 0;
    for (unsigned x = 0; x < 300; ++x)
      width += pixel(picture, x, 150).y > 0.1F && pixel(picture, x, 150).y < 0.9F ? 0.01 : 0;
    return width;
  };
  // From 10% to 90% of a disc's area lies 0.687 of its diameter.
  for (const double height : {1.5, 4.0})
    EXPECT_NEAR(penumbra(height), 0.687 * height * glm::radians(4.0), 0.025) << height;
}

TEST(Shadows, ContactShadowsFindWhatTheMapIsTooCoarseFor) {
  Scene scene = darkScene();
  add(scene, shapes::plane(), matte(), {.scale = {100, 1, 100}});
  add(scene, shapes::cube(), matte(), {.translation = {0, 0.01, 0}, .scale = {0.01, 0.01, 0.2}});
  scene.addSun({1, 0.5, 0}, 7);
  const auto draw = [&](const char* contact) {
    return renderer().still(
        scene, shotOf({0, 1, 0}, {}, 101, 20),
        shadowed({{"shadows.cascades", "1"}, {"shadows.contact", contact}, {"shadows.contact_length", "0.25"}}));
  };
  const Picture with = draw("true");
  EXPECT_GT(pixel(draw("false"), 44, 50).y, 0.9F);
  EXPECT_LT(pixel(with, 44, 50).y, 0.1F);
  EXPECT_GT(pixel(with, 70, 50).y, 0.9F);
}

RC_GTEST_PROP(Cascades, HoldEveryVisiblePointOfTheScene, ()) {
  const auto real = [](double low, double high) {
    return glm::mix(low, high, *rc::gen::resize(100, rc::gen::inRange(0, 1000)) / 1000.0);
  };
  const auto point = [&](double reach) { return dvec3{real(-reach, reach), real(-reach, reach), real(-reach, reach)}; };
  const double scale = std::pow(10, real(-3, 4));
  CascadeRequest request{.focus = scale * real(0.001, 2),
                         .sunAxes = lookAlong(point(1)),
                         .maxCascades = *rc::gen::inRange(1U, 9U),
                         .resolution = 512};
  request.camera = {.eye = point(2 * scale),
                    .axes = lookAlong(point(1)),
                    .halfPlane = dvec2(1.5, 1) * real(0.02, 1.5),
                    .near = scale * 1e-4};
  request.surroundings.add(point(scale));
  request.surroundings.add(point(scale));
  const std::vector<Cascade> cascades = fitCascades(request);
  RC_ASSERT(cascades.size() <= request.maxCascades);
  for (int i = 0; i < 50; ++i) {
    const dvec3 sample = request.surroundings.center() + request.surroundings.halfSize() * point(1);
    if (!request.camera.sees(sample, 0)) continue;
    const auto cascade = std::ranges::find_if(
        cascades, [&](const Cascade& c) { return glm::distance(sample, request.camera.eye) < c.end; });
    RC_ASSERT(cascade != cascades.end());
    RC_ASSERT(cascade->view.sees(sample, 0));
  }
}

}  // namespace
}  // namespace kerare::test
