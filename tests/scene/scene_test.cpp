#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <fstream>

#include "core/convert.hpp"
#include "io/png_writer.hpp"
#include "scene/panorama.hpp"
#include "support/gltf_builder.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

TEST(SceneApi, ChildrenFollowTheirParentAndGoWithIt) {
  Scene scene;
  const NodeId group = scene.addGroup({.scale = {2, 2, 2}});
  const MaterialId material = scene.addMaterial({.name = "clay"});
  const NodeId cube = scene.addObject(Mesh(shapes::cube()), material, {{1, 0, 0}}, group);
  EXPECT_EQ(scene.bounds().high, (Vec3{4, 2, 2}));
  scene.setTransform(group, {{0, 10, 0}});
  EXPECT_EQ(scene.bounds().high, (Vec3{2, 11, 1}));
  EXPECT_EQ(scene.statistics().triangles, 12);
  EXPECT_EQ(errorOf([&] { scene.remove(material); }), "material 'clay' is still in use");
  scene.remove(group);
  scene.remove(material);
  EXPECT_EQ(scene.statistics().nodes + scene.statistics().instances + scene.statistics().materials, 0);
  scene.addGroup({}, scene.addGroup());
  EXPECT_EQ(errorOf([&] { scene.setVisible(cube, false); }), "the scene has no such node");
  EXPECT_EQ(errorOf([&] { scene.setMaterial(material, {}); }), "the scene has no such material");
}

TEST(SceneApi, ACopyIsIndependent) {
  Scene scene;
  const NodeId cube = add(scene, shapes::cube());
  Scene copy = scene;
  scene.setTransform(cube, {{5, 0, 0}});
  copy.addSun({0, 1, 0}, 3);
  EXPECT_EQ(copy.bounds().high.x, 1);
  EXPECT_EQ(scene.environment(), Environment::studio());
  EXPECT_EQ(copy.environment(), Environment::none());
}

TEST(SceneApi, BadArgumentsAndFailedLoadsLeaveItAsItWas) {
  Scene scene;
  EXPECT_THAT(errorOf([&] { scene.addGroup({{NAN, 0, 0}}); }), HasSubstr("must be finite"));
  EXPECT_THAT(errorOf([&] { scene.addLight({.intensity = -1}); }), HasSubstr("not negative"));
  EXPECT_THAT(errorOf([&] { scene.addSun({}, 1); }), HasSubstr("not zero"));
  EXPECT_THAT(errorOf([&] { scene.addMaterial({.sheenColorTexture = {std::make_shared<Bitmap>(Bitmap{2, 2})}}); }),
              HasSubstr("needs 16 values"));
  EXPECT_THAT(errorOf([&] { Mesh({.positions = std::vector(6, 0.0F)}); }), HasSubstr("2 corners"));
  EXPECT_THAT(errorOf([&] { Gltf().set("material", 3).addTo(scene); }), HasSubstr("test.glb: meshes[0]"));
  EXPECT_EQ(scene.statistics().nodes + scene.statistics().materials, 0);
}

TEST(SceneApi, NodesAreFoundWithinTheirOwnModelWhoseMaterialsGoWithIt) {
  Scene scene;
  Gltf file;
  const NodeId first = file.set("/nodes/0/name", "'wheel'").addTo(scene);
  const NodeId second = file.addTo(scene);
  EXPECT_EQ(scene.findNode("wheel"), scene.findNode("wheel", first));
  EXPECT_NE(scene.findNode("wheel", second).value(), scene.findNode("wheel", first));
  EXPECT_EQ(scene.findNode("tyre"), std::nullopt);
  scene.remove(first);
  EXPECT_EQ(scene.statistics().materials, 1);
}

TEST(SceneApi, LoadsShareAFileUntilItOrWhatItNamesChanges) {
  const Scratch folder;
  Gltf file;
  file.paint(encodePng(1, 1, Bytes(4)));
  folder.write("a.bin", file.binary());
  const std::filesystem::path path = folder.write("a.gltf", file.text("a.bin"));
  Scene scene;
  for (int i = 0; i < 3; ++i) scene.load(path);
  EXPECT_EQ(std::tuple(scene.statistics().instances, scene.statistics().meshes, scene.statistics().textures),
            std::tuple(3, 1, 1));

  std::fstream(folder / "a.bin", std::ios::in | std::ios::out | std::ios::binary) << asText(gpu::bytesOfValue(-7.0F));
  scene.load(path);
  EXPECT_EQ(scene.bounds().low.x, -7);
  scene.load(folder.write("a.gltf", file.set("/nodes/0/scale", "[2, 2, 2]").text("a.bin")));
  EXPECT_EQ(scene.bounds().low.x, -14);
}

TEST(SceneApi, AnEarlierLoadIsNoWayAroundConfine) {
  const Scratch folder;
  folder.write("a.bin", Gltf().binary());
  const std::filesystem::path path = folder.write("inner/a.gltf", Gltf().text("../a.bin"));
  Scene scene;
  scene.load(path);
  EXPECT_THAT(errorOf([&] { scene.load(path, {.confine = true}); }), HasSubstr("lies outside"));
}

RC_GTEST_PROP(Framing, AnyBoxAtAnyScaleFitsWithItsMarginAndNoMore, ()) {
  const auto between = [](int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high)) * 1.0; };
  const double unit = std::pow(10, between(-3, 5));
  const Transform transform{{between(-99, 99) * unit, 0, 0},
                            {between(-9, 9), between(-9, 9), 1, 1},
                            {between(1, 20) * unit, between(1, 20) * unit, unit}};
  const double aspect = between(3, 30) / 10;
  const double fov = between(10, 100);
  Scene scene;
  add(scene, shapes::cube(), {}, transform);
  const Camera camera = scene.frame(aspect, fov);
  const dmat3 axes = lookAlong(toGlm(camera.target) - toGlm(camera.eye));
  double farthest = 0;
  for (int i = 0; i < 8; ++i) {
    const dvec3 seen =
        (dvec3(toMatrix(transform) * dvec4(Box{dvec3(-1), dvec3(1)}.corner(i), 1)) - toGlm(camera.eye)) * axes;
    RC_ASSERT(seen.z < 0);
    farthest = std::max(
        farthest, std::max(std::abs(seen.x) / aspect, std::abs(seen.y)) / -seen.z / std::tan(glm::radians(fov) / 2));
  }
  RC_ASSERT(std::abs(farthest - 0.88) < 1e-6);
}

TEST(Framing, AnEmptySceneGetsACameraAndAHiddenObjectNoRoom) {
  Scene scene;
  EXPECT_NEAR(glm::length(toGlm(scene.frame(1).eye)), 1, 1e-9);
  add(scene, shapes::cube());
  const Camera alone = scene.frame(1);
  scene.setVisible(add(scene, shapes::cube(), {}, {{100, 0, 0}}), false);
  EXPECT_EQ(scene.frame(1), alone);
}

TEST(Panorama, ItsCentreFacesXAndItsTexelsCoverTheSphere) {
  EXPECT_TRUE(isNear(panoramaDirection({0.5, 0.5}), {1, 0, 0}));
  EXPECT_TRUE(isNear(panoramaDirection({0.75, 0.5}), {0, 0, 1}));
  EXPECT_TRUE(isNear(panoramaDirection({0.3, 0}), {0, 1, 0}));
  const Panorama panorama{1, 3, {1, 0, 0, 0, 1, 0, 0, 0, 0}};
  EXPECT_NEAR(texelSolidAngle(panorama, 0), pi, 1e-5);
  EXPECT_TRUE(isNear(meanRadiance(panorama), {0.25, 0.5, 0}));
}

RC_GTEST_PROP(Panorama, ResamplingKeepsTheLightOfASunAndLeavesAnEvenSkyEven, ()) {
  const auto side = rc::gen::inRange(1U, 40U);
  Panorama source{*side, *side};
  const uint sun = *rc::gen::inRange(0U, source.width * source.height);
  for (uint i = 0; i < source.width * source.height; ++i)
    source.rgb.insert(source.rgb.end(), {i == sun ? 1000.0F : 0, 2, 0});
  const Panorama result = resample(source, {*side, *side});
  double power = 0;
  for (uint i = 0; i < result.width * result.height; ++i) {
    const vec3 texel = texelOf(result, i % result.width, i / result.width);
    power += texel.r * texelSolidAngle(result, i / result.width);
    RC_ASSERT(std::abs(texel.g - 2) < 1e-3);
  }
  RC_ASSERT(std::abs(power / (1000 * texelSolidAngle(source, sun / source.width)) - 1) < 1e-4);
}

}  // namespace
}  // namespace kerare::test
