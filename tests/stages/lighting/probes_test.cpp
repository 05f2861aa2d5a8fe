#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "io/bake_file.hpp"
#include "platform/files.hpp"
#include "stages/lighting/probes/network.hpp"
#include "stages/lighting/probes/smoothing.hpp"
#include "support/rooms.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

RC_GTEST_PROP(ProbeNetwork, TetrahedraFillTheHullAndEachCellStartsInItsOwn, (unsigned seed)) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<float> within(0.01F, 0.99F);
  BakedLight baked{.low = vec3(0.02F), .high = vec3(0.98F)};
  for (int i = 0; i < 8; ++i) baked.probes.emplace_back(Box{dvec3(0), dvec3(1)}.corner(i), 1);
  for (unsigned i = 0; i < seed % 24; ++i) baked.probes.emplace_back(within(random), within(random), within(random), 1);
  baked.tetrahedra = tetrahedralize(baked.probes);
  baked.mutualVisibility.resize(baked.tetrahedra.size());
  float volume = 0;
  for (const uvec4 corners : baked.tetrahedra) {
    const auto edge = [&](int k) { return vec3(baked.probes[corners[k]] - baked.probes[corners.w]); };
    volume += std::abs(glm::determinant(mat3(edge(0), edge(1), edge(2)))) / 6;
  }
  RC_ASSERT(std::abs(volume - 1) < 1e-4);

  const Network network = linkNetwork(baked);
  const uvec3 cell = uvec3(random(), random(), random()) % uvec3(network.cells);
  const vec4 point(network.gridLow + (vec3(cell) + 0.5F) / network.cellsPerMetre, 1);
  const FloatPair* rows =
      network.tetrahedra[network.starts[(cell.z * network.cells.y + cell.y) * network.cells.x + cell.x].x].weights;
  float sum = 0;
  for (std::size_t k = 0; k < 6; k += 2) {
    const float weight = glm::dot(vec4(rows[k].x, rows[k].y, rows[k + 1].x, rows[k + 1].y), point);
    RC_ASSERT(weight > -1e-3);
    sum += weight;
  }
  RC_ASSERT(sum < 1.001);
}

TEST(ProbeSmoothing, EvensOutNoiseButNeitherARealDifferenceNorAcrossAWall) {
  // Four probes of which the first is twice as bright. Returns its light.
  const auto smoothed = [](float variance, uint visibility) {
    BakedLight baked{.probes = std::vector<vec4>(4), .tetrahedra = {{0, 1, 2, 3}}, .mutualVisibility = {visibility}};
    const uvec2 size = baked.atlasSize(BakedLight::lightSide);
    std::vector<vec4> light(std::size_t{size.x} * size.y, vec4(1));
    light[0] = vec4(2, 2, 2, 0.25F);
    const vec4 result = smoothProbes(baked, light, std::vector<float>(light.size(), variance), 1024)[0];
    EXPECT_NEAR(result.a, 0.25F, 1e-4);
    return result.g;
  };
  EXPECT_NEAR(smoothed(1e4F, 0xFFFF), (2 + 3 * 1) / 4.0, 2e-3);
  EXPECT_NEAR(smoothed(1e-3F, 0xFFFF), 2, 1e-3);
  EXPECT_EQ(smoothed(0, 0xFFFF), 2);
  EXPECT_EQ(smoothed(1e4F, 0xEEE1), 2);
}

/// A renderer that counts its bakes, in a glowing room.
class Baking : public testing::Test {
 protected:
  Baking() {
    addRoom(scene, grey(0.48F, {1, 1, 1}), 2);
    bakes() = 0;
  }

  static int& bakes() {
    static int count = 0;
    return count;
  }
  static Renderer& counting() {
    static Renderer& shared =
        *new Renderer({.validate = true, .onBakeProgress = [](double done) { bakes() += done == 1 ? 1 : 0; }});
    return shared;
  }
  /// Makes the renderer let go of the bake that it holds.
  void forget() { counting().still(darkScene(), shot, bounceSettings("high")); }
  Picture draw() { return counting().still(scene, shot, settings); }

  Scene scene = darkScene();
  Shot shot = shotOf({0, 0, 1}, {}, 8);
  Settings settings = bounceSettings("high", {{"probes.count", "64"}, {"probes.cubemaps", "0"}});
  Scratch folder;
  Warnings warnings;
};

TEST_F(Baking, AFileGivesTheSamePictureWithoutBaking) {
  forget();
  const Picture direct = draw();
  counting().bake(scene, shot.camera, settings, folder / "room.kbake");
  EXPECT_EQ(bakes(), 2);
  forget();
  settings.set("probes.file", (folder / "room.kbake").string());
  EXPECT_EQ(differingPixels(draw(), direct), 0U);
  EXPECT_EQ(bakes(), 2);
  EXPECT_TRUE(warnings.lines.empty());
}

TEST_F(Baking, AFileWithTheFormerDefaultCountServesTheDefaultAndNoOther) {
  settings.set("probes.file", (folder / "room.kbake").string());
  counting().bake(scene, shot.camera, Settings(settings).set("probes.count", 4000), folder / "room.kbake");
  forget();
  settings.set("probes.count", Settings().get("probes.count"));
  draw();
  EXPECT_EQ(bakes(), 1);
  EXPECT_TRUE(warnings.lines.empty());
  settings.set("probes.count", 65);
  draw();
  EXPECT_EQ(bakes(), 2);
}

TEST_F(Baking, AStaleOrDamagedFileIsNoticedAndLeftAsItIs) {
  const std::filesystem::path path = folder / "room.kbake";
  counting().bake(scene, shot.camera, settings, path);
  settings.set("probes.file", path.string());
  const Picture unlit = draw();
  const NodeId lamp = scene.addLight({.intensity = 8});
  // The lamp adds 0.3 directly, and its bounces half as much again.
  EXPECT_GT(meanOf(draw()).y, meanOf(unlit).y + 0.36);
  EXPECT_EQ(bakes(), 2);

  scene.remove(lamp);
  Bytes bytes = readFile(path);
  bytes[bytes.size() / 2] ^= 1U;
  writeFile(path, bytes);
  EXPECT_EQ(differingPixels(draw(), unlit), 0U);
  EXPECT_EQ(bakes(), 3);
  EXPECT_EQ(readFile(path), bytes);
  EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("room.kbake: was baked for another scene"), HasSubstr("checksum")));
}

TEST_F(Baking, WhatMovesCallsForNoBakeAndWhatIsDraggedForOneOnceItRests) {
  const NodeId block = addBlock(scene, matte(), {1, 0, 0}, {0.2, 0.2, 0.2});
  scene.setMoving(block, true);
  forget();
  const auto play = [&](int frames, double speed) {
    for (int i = 0; i < frames; ++i) {
      scene.setTransform(block, {.translation = {1, speed * i, 0}, .scale = {0.2, 0.2, 0.2}});
      counting().frame(scene, shot, settings);
    }
  };
  shot.timeStep = 0.2;
  draw();
  play(5, 0.1);
  play(5, 0);
  EXPECT_EQ(bakes(), 1);
  scene.setMoving(block, false);
  play(5, 0.1);
  EXPECT_EQ(bakes(), 1);
  play(5, 0);
  EXPECT_EQ(bakes(), 2);
}

TEST_F(Baking, WhatAClipMovesIsLeftOut) {
  scene.load(sourceFolder() / "tests/api/version-1/parts/triangle.gltf");
  forget();
  for (const double time : {0.0, 0.5, 1.0}) {
    scene.setTime(time);
    draw();
  }
  EXPECT_EQ(bakes(), 1);
}

TEST_F(Baking, NeedsSomethingThatStandsStill) {
  EXPECT_THAT(errorOf([&] { counting().bake(darkScene(), shot.camera, settings, folder / "a.kbake"); }),
              HasSubstr("nothing to bake"));
  EXPECT_FALSE(std::filesystem::exists(folder / "a.kbake"));
}

// Made by the first release that could bake. It must be found fit for its scene by every later one.
TEST_F(Baking, AFileOfVersion1StillServesItsScene) {
  scene = Scene();
  settings = loadSceneFile(scene, sourceFolder() / "tests/api/version-1/baked.toml").settings();
  settings.set("raw", 1).set("exposure.auto", 0).set("samples", 1);
  shot = shotOf({0.3, 0.3, 1}, {0.3, 0.3, 0}, 8, 5);
  EXPECT_GT(meanOf(draw()).y, 0.1);
  EXPECT_EQ(bakes(), 0);
  EXPECT_TRUE(warnings.lines.empty());
}

RC_GTEST_PROP(BakeFile, IsRefusedIfCutOrChangedAnywhere, (unsigned place, bool cut)) {
  static const Bytes whole = readFile(sourceFolder() / "tests/api/version-1/parts/light.kbake");
  static const bool roundTrips = encodeBake(decodeBake(whole)) == whole;
  RC_ASSERT(roundTrips);
  Bytes bytes = whole;
  if (cut) bytes.resize(place % bytes.size());
  if (!cut) bytes[place % bytes.size()] ^= 0x10U;
  RC_ASSERT(errorOf([&] { decodeBake(bytes); }).starts_with("byte "));
}

TEST(BakeFile, IsCheckedBeyondItsChecksum) {
  const BakedLight sound = decodeBake(readFile(sourceFolder() / "tests/api/version-1/parts/light.kbake"));
  const auto errorAfter = [&](const std::function<void(BakedLight&)>& spoil) {
    BakedLight baked = sound;
    spoil(baked);
    return errorOf([&] { decodeBake(encodeBake(baked)); });
  };
  EXPECT_THAT(errorAfter([](BakedLight& baked) { baked.tetrahedra[1].z = 9999; }), HasSubstr("tetrahedron 1"));
  EXPECT_THAT(errorAfter([](BakedLight& baked) { baked.probes[2].x = NAN; }), HasSubstr("probe 2"));
  EXPECT_THAT(errorAfter([](BakedLight& baked) { baked.distances.pop_back(); }), HasSubstr("wrong size"));
  EXPECT_THAT(errorAfter([](BakedLight& baked) { baked.light[5] = 0x7e00; }), HasSubstr("not finite"));
}

TEST(Cubemaps, ShowAWallBehindTheCameraWhereAMirrorWould) {
  Scene scene = darkScene();
  addRoom(scene, glowing({}), 2);
  add(scene, shapes::plane(), glowing({0, 1, 0}),
      {.translation = {1, 0, 1.99}, .rotation = {-0.70710678, 0, 0, 0.70710678}, .scale = {0.4, 1, 0.4}});
  add(scene, shapes::plane(), mirror(),
      {.translation = {0, 0, -1.9}, .rotation = {0.70710678, 0, 0, 0.70710678}, .scale = {1.9, 1, 1.9}});
  const Shot shot = shotOf({-0.5, 0, 0}, {-0.5, 0, -2}, 48, 50);
  const Picture traced = renderer().still(scene, shot, bounceSettings("ultra"));
  EXPECT_GT(meanOf(traced).y, 0.015);
  const auto middleOf = [](const Picture& picture) {
    vec3 sum(0);
    for (unsigned i = 0; i < 48 * 48; ++i) sum += vec3(i % 48, i / 48, 1) * pixel(picture, i % 48, i / 48).y;
    return vec2(sum) / sum.z;
  };
  const auto pixelsOff = [&] {
    return glm::distance(middleOf(renderer().still(scene, shot, bounceSettings("high"))), middleOf(traced));
  };
  EXPECT_LT(pixelsOff(), 1);
  scene.setProbes(
      {.light = {{0, 0, 0}, {1, 0, -1}, {-1, 0, -1}}, .reflections = {{{1, 1, 0.5}, {{-2, -2, -2}, {2, 2, 2}}}}});
  EXPECT_LT(pixelsOff(), 1);
  scene.setProbes({.reflections = {{{1, 1, 0.5}, {{-3, -3, -3}, {3, 3, 3}}}}});
  EXPECT_GT(pixelsOff(), 3) << "the wrong box puts it elsewhere";
}

TEST(ProbeLayout, IsRefusedWhereItMakesNoSense) {
  Scene scene;
  EXPECT_THAT(errorOf([&] { scene.setProbes({.light = {{0, NAN, 0}}}); }), HasSubstr("finite"));
  EXPECT_THAT(errorOf([&] { scene.setProbes({.reflections = {{{2, 0, 0}, {{-1, -1, -1}, {1, 1, 1}}}}}); }),
              HasSubstr("inside its box"));
  const Scratch folder;
  const auto errorIn = [&](const std::string& text) {
    return errorOf([&] { loadSceneFile(scene, folder.write("s.toml", "version = 1\n" + text)); });
  };
  EXPECT_THAT(errorIn("[[probes]]\nlow = [0, 0, 0]\nhigh = [9, 9, 9]\nspacing = 0.01\n"), HasSubstr("more than 16000"));
  EXPECT_THAT(errorIn("[[reflection]]\nlow = [0, 0, 0]\nhigh = [1, -1, 1]\n"), HasSubstr("line 4"));
}

}  // namespace
}  // namespace kerare::test
