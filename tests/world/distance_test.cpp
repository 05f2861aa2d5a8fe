// Things must look the same from afar, where their levels of detail and their mipmaps show.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <random>
#include <set>

#include "support/rendering.hpp"
#include "world/alpha_mipmaps.hpp"
#include "world/clusters.hpp"
#include "world/layer_gaps.hpp"

namespace kerare::test {
namespace {

/// Green where `isLeaf`, and elsewhere a clear magenta.
Bitmap cutOut(unsigned side, const std::function<bool(unsigned, unsigned)>& isLeaf) {
  Bitmap bitmap{side, side, {}};
  for (unsigned i = 0; i < side * side; ++i) {
    const auto texel = isLeaf(i % side, i / side) ? glm::u8vec4(40, 160, 40, 255) : glm::u8vec4(255, 0, 255, 0);
    bitmap.rgba.insert(bitmap.rgba.end(), {texel.x, texel.y, texel.z, texel.w});
  }
  return bitmap;
}

RC_GTEST_PROP(AlphaMipmaps, LetNoHiddenColorIntoAnyTexel, ()) {
  const unsigned period = *rc::gen::inRange(2U, 7U);
  const Bitmap top =
      cutOut(*rc::gen::inRange(2U, 40U), [&](unsigned x, unsigned y) { return (x + 3 * y) % period == 0; });
  for (const Bitmap& level : buildAlphaMipmaps(top, *rc::gen::arbitrary<std::uint8_t>())) {
    for (std::size_t i = 0; i < level.rgba.size(); i += 4) RC_ASSERT(level.rgba[i] == 40 && level.rgba[i + 1] == 160);
  }
}

TEST(CutOuts, KeepTheirCoverAndColorAsTheyRecede) {
  std::mt19937 random(1);
  std::vector<bool> leaves(std::size_t{128} * 128);
  for (auto&& leaf : leaves) leaf = random() % 4 == 0;
  const auto scattered = [&](unsigned x, unsigned y) -> bool { return leaves[y / 4 * 128 + x / 4]; };
  const auto net = [](unsigned x, unsigned) { return x % 16 < 4; };
  for (const Bitmap& bitmap : {cutOut(512, scattered), cutOut(512, net)}) {
    Scene scene;
    add(scene, shapes::plane(),
        {.alphaMode = Material::AlphaMode::Mask,
         .baseColorTexture = {std::make_shared<Bitmap>(bitmap)},
         .unlit = true});
    for (const unsigned side : {17U, 47U}) {
      const vec4 mean = meanOf(renderer().still(scene, shotFromAbove(2, side),
                                                rawSettings({{"samples", "8"}, {"background.mode", "transparent"}})));
      EXPECT_NEAR(mean.w, 0.25, 0.05) << side;
      EXPECT_NEAR(mean.y / mean.w, 0.352, 0.01) << side;
    }
  }
}

TEST(Levels, LetNoLayerShowThroughTheOneOverIt) {
  Scene scene;
  const Mesh ball(shapes::sphere(96));
  scene.addObject(ball, scene.addMaterial({.baseColor = {0, 0, 1}, .unlit = true}));
  scene.addObject(ball, scene.addMaterial({.baseColor = {1, 0, 0}, .unlit = true}),
                  {{}, facing({1, 2, 3}), {0.996, 0.996, 0.996}});
  const Settings settings = rawSettings({{"background.mode", "transparent"}});
  for (const double distance : {8, 20, 40}) {
    const Picture picture = renderer().still(scene, shotOf({0, 0, distance}, {}, 128), settings);
    EXPECT_EQ(greatestOf(picture, 2), 1);
    EXPECT_EQ(greatestOf(picture, 0), 0) << distance;
  }
}

TEST(LayerGaps, AreFoundOnlyBetweenSurfacesThatLookDifferent) {
  Table<Material> materials;
  const uint red = materials.add({.baseColor = {1, 0, 0}});
  const uint blue = materials.add({.baseColor = {0, 0, 1}});
  const auto sheet = [] { return finishGeometry(makeGeometry(shapes::plane()), nullptr); };
  const Instance floor{.geometry = sheet(), .material = red};
  const auto gapsWith = [&](uint material, const dmat4& place) {
    const Instance other{.geometry = sheet(), .material = material, .worldFromObject = place};
    return findLayerGaps(std::array{&floor, &other}, materials);
  };
  const dmat4 above = translation({0, 0.002, 0});
  EXPECT_NEAR(gapsWith(blue, above).at(floor.geometry.get()), 0.002, 1e-6);
  EXPECT_TRUE(gapsWith(red, above).empty());
  EXPECT_TRUE(gapsWith(blue, translation({0, 0.5, 0})).empty());
  EXPECT_TRUE(gapsWith(blue, above * dmat4(dmat3(1, 0, 0, 0, -1, 0, 0, 0, -1))).empty()) << "they face each other";
}

TEST(LargeMeshes, KeepEachTriangleAndStayClosedThroughTheirChunks) {
  MeshData data = shapes::sphere(400);
  data.normals = data.uv0 = data.tangents = {};
  for (float& value : data.positions) value = std::round(value * 1e5F) / 1e5F + 0.0F;
  const GeometryRef ball = finishGeometry(makeGeometry(data), nullptr);
  ASSERT_GT(ball->triangleCount(), 1U << 17U);
  const ClusteredMesh mesh = buildClusters(*ball);
  ASSERT_GT(mesh.lods.size(), 8U);
  EXPECT_EQ(mesh.lods[1].firstTriangle, ball->triangleCount());
  EXPECT_LT(mesh.lods[2].firstTriangle - mesh.lods[1].firstTriangle, ball->triangleCount() * 0.51);
  for (const uint level : {0, 1}) {
    // In a closed surface, each edge is walked once each way.
    std::vector<std::pair<uint, uint>> forth, back;
    for (std::size_t i = std::size_t{3} * mesh.lods[level].firstTriangle;
         i < std::size_t{3} * mesh.lods[level + 1].firstTriangle; ++i) {
      forth.emplace_back(mesh.indices[i], mesh.indices[i - i % 3 + (i + 1) % 3]);
      back.emplace_back(forth.back().second, forth.back().first);
    }
    std::ranges::sort(forth);
    std::ranges::sort(back);
    EXPECT_TRUE(forth == back) << level;
  }
}

TEST(Levels, AreBuiltOnlyForRepeatedMeshesIfTheSettingSaysSo) {
  const auto uploadedFor = [](int copies, const char* which) {
    Scene scene;
    const Mesh knot(shapes::knot());
    const MaterialId material = scene.addMaterial({});
    for (int i = 0; i < copies; ++i) scene.addObject(knot, material, {{5.0 * i, 0, 0}});
    renderer().still(darkScene(), shotOf({0, 0, 9}, {}, 8), rawSettings({{"lod.build", which}}));
    scene.setEnvironment(Environment::none());
    renderer().still(scene, shotOf({0, 0, 9}, {}, 8), rawSettings({{"lod.build", which}}));
    return renderer().report().uploadedBytes;
  };
  const std::size_t indexBytes = shapes::knot().indices.size() * sizeof(uint);
  EXPECT_LT(uploadedFor(4, "repeated") + indexBytes / 2, uploadedFor(4, "all"));
  EXPECT_NEAR(uploadedFor(5, "repeated"), uploadedFor(5, "all"), indexBytes / 8.0);
}

TEST(TransparentBackground, LeavesAnUnlitEdgeItsColorAndAClearPixelNone) {
  Scene scene;
  add(scene, shapes::sphere(32), {.baseColor = {0.2F, 0.05F, 0.01F}, .unlit = true});
  Shot shot = shotOf({0, 0, 4}, {}, 48);
  shot.format = PixelFormat::Srgb8;
  const Settings settings = settingsOf("standard", {{"background.mode", "transparent"}, {"bloom.enabled", "false"}});
  Picture moving;
  for (int i = 0; i < 12; ++i) moving = renderer().frame(scene, shot, settings);
  for (const Picture& picture : {renderer().still(scene, shot, settings), moving}) {
    int edges = 0;
    for (unsigned i = 0; i < 48 * 48; ++i) {
      const vec4 value = pixel(picture, i % 48, i / 48);
      if (value.w < 25 || value.w > 230) continue;
      ++edges;
      EXPECT_NEAR(value.x, centerOf(picture).x, 3) << i;
    }
    EXPECT_GT(edges, 20);
  }

  Scene lamp = darkScene();
  add(lamp, shapes::sphere(8), glowing({9, 9, 9}), {.scale = {0.05, 0.05, 0.05}});
  const Picture glow = renderer().still(
      lamp, shot, settingsOf("standard", {{"background.mode", "transparent"}, {"exposure.auto", "false"}}));
  EXPECT_EQ(pixel(glow, 0, 0), vec4(0));
}

}  // namespace
}  // namespace kerare::test
