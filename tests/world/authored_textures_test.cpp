#include <gtest/gtest.h>

#include <cstring>
#include <functional>

#include "gpu/commands.hpp"
#include "io/bitmap_reader.hpp"
#include "scene/stored_blocks.hpp"
#include "support/picture_files.hpp"
#include "support/rendering.hpp"
#include "world/bc7_encoder.hpp"

namespace kerare::test {
namespace {

/// A square DDS file, each of whose levels repeats one block.
std::shared_ptr<const Bitmap> authoredDds(uint dxgi, uint side, uint levels, const std::function<Bytes(uint)>& block) {
  std::vector<uint> header{0x20534444, 124, 0x21007, side, side, 0, 0, levels};
  header.resize(32);
  header[20] = 4;
  std::memcpy(&header[21], "DX10", 4);
  header.insert(header.end(), {dxgi, 3, 0, 1, 0});
  Bytes file(gpu::bytesOf(header).begin(), gpu::bytesOf(header).end());
  for (uint level = 0; level < levels; ++level) {
    const Bytes one = block(level);
    const uint across = divideUp(std::max(side >> level, 1U), 4U);
    for (uint i = 0; i < across * across; ++i) file.insert(file.end(), one.begin(), one.end());
  }
  return std::make_shared<const Bitmap>(decodeBitmap(file));
}

Bytes colorBlock(uint rgb565) { return packed("224", {rgb565, rgb565, 0}); }
Bytes channelBlock(uint value) { return packed("1124", {value, value, 0, 0}); }
Bytes twoBlocks(Bytes first, const Bytes& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Red, with mips that no filter would make of that.
Bytes redThenGreen(uint level) { return colorBlock(level == 0 ? 0xf800 : 0x07e0); }

/// The middle of a plane, seen with so many pixels across.
vec4 planeOf(const Material& material, uint pixels, const char* compression, const char* budget = "0") {
  Scene scene;
  scene.setEnvironment({});
  add(scene, shapes::plane(), material);
  return centerOf(renderer().still(scene, shotFromAbove(2, pixels),
                                   rawSettings({{"textures.compression", compression}, {"streaming.budget", budget}})));
}

Material showing(const std::shared_ptr<const Bitmap>& bitmap) { return {.baseColorTexture = {bitmap}, .unlit = true}; }

constexpr vec4 pureRed(1, 0, 0, 1), pureGreen(0, 1, 0, 1);

TEST(AuthoredTextures, KeepTheirOwnMips) {
  const auto bc7 = [](uint level) {
    const auto on = static_cast<std::uint8_t>(level == 0 ? 255 : 0);
    return encodeBc7({1, 1, {on, static_cast<std::uint8_t>(255 - on), 0, 255}});
  };
  const auto bc2 = [](uint level) { return twoBlocks(Bytes(8, 255), redThenGreen(level)); };
  const auto bc3 = [](uint level) { return twoBlocks(channelBlock(255), redThenGreen(level)); };
  // The last two stop at one block.
  for (const auto& bitmap : {authoredDds(71, 100, 7, redThenGreen), authoredDds(98, 100, 7, bc7),
                             authoredDds(74, 128, 6, bc2), authoredDds(77, 128, 6, bc3)}) {
    EXPECT_LT(glm::distance(planeOf(showing(bitmap), 151, "always"), pureRed), 0.02F);
    EXPECT_LT(glm::distance(planeOf(showing(bitmap), 17, "always"), pureGreen), 0.02F);
    EXPECT_LT(glm::distance(planeOf(showing(bitmap), 17, "never"), pureRed), 0.02F);
  }
}

TEST(AuthoredTextures, StreamAtTheirOwnSize) {
  const Material material = showing(authoredDds(71, 1024, 11, redThenGreen));
  EXPECT_EQ(planeOf(material, 17, "always", "8"), pureGreen);
  Material near = material;
  near.baseColorTexture.scale = {0.01F, 0.01F};
  // In BC7 the finest level alone would take all of this budget.
  EXPECT_EQ(planeOf(near, 17, "always", "1"), pureRed);
}

TEST(AuthoredTextures, GetTheMipsThatTheyLack) {
  const auto red = [](uint) { return encodeBc7({1, 1, {255, 0, 0, 255}}); };
  for (const auto& bitmap : {authoredDds(71, 128, 1, redThenGreen), authoredDds(98, 128, 2, red)})
    EXPECT_LT(glm::distance(planeOf(showing(bitmap), 5, "always"), pureRed), 0.02F);
}

TEST(AuthoredTextures, AreNotUsedOnceTheTexelsAreChanged) {
  Bitmap changed = *authoredDds(71, 32, 6, redThenGreen);
  for (std::size_t i = 0; i < changed.rgba.size(); i += 4) std::swap(changed.rgba[i], changed.rgba[i + 2]);
  EXPECT_EQ(planeOf(showing(std::make_shared<const Bitmap>(changed)), 9, "always"), vec4(0, 0, 1, 1));
}

TEST(AuthoredTextures, CutOutsKeepTheirCoverage) {
  // A quarter is clear, and the file's mips are all clear.
  Material material = showing(authoredDds(
      71, 32, 6, [](uint level) { return packed("224", {0xf800, 0xf800, level == 0 ? 0xff : 0xffffffff}); }));
  material.alphaMode = Material::AlphaMode::Mask;
  material.baseColorTexture.scale = {64, 64};
  EXPECT_EQ(planeOf(material, 9, "always"), pureRed);
}

TEST(AuthoredTextures, OneChannelIsGrey) {
  // Roughness is read from green.
  const auto bitmap = authoredDds(80, 64, 7, [](uint level) { return channelBlock(level == 0 ? 255 : 51); });
  Scene scene;
  add(scene, shapes::plane(), {.roughness = 1, .metallicRoughnessTexture = {bitmap}});
  const auto shown = [&](float roughness) {
    Scene plain;
    add(plain, shapes::plane(), {.roughness = roughness});
    return plain;
  };
  const Settings settings = rawSettings({{"textures.compression", "always"}, {"debug.view", "roughness"}});
  EXPECT_EQ(centerOf(renderer().still(scene, shotFromAbove(2, 9), settings)),
            centerOf(renderer().still(shown(0.2F), shotFromAbove(2, 9), settings)));
}

TEST(AuthoredTextures, NormalMapsOfTwoChannelsGetTheirZ) {
  // The mips lean by 0.6 along X, and the finest level does not.
  const auto lean = [](uint level) { return level == 0 ? 128U : 204U; };
  const auto bc5 = [&](uint level) { return twoBlocks(channelBlock(lean(level)), channelBlock(128)); };
  const auto signedBc5 = [&](uint level) { return twoBlocks(channelBlock(lean(level) - 128), channelBlock(0)); };
  const auto dxt5nm = [&](uint level) { return twoBlocks(channelBlock(lean(level)), colorBlock(0xfc00)); };
  for (const auto& bitmap :
       {authoredDds(83, 64, 7, bc5), authoredDds(84, 64, 7, signedBc5), authoredDds(77, 64, 7, dxt5nm)}) {
    Scene scene;
    add(scene, shapes::plane(), {.normalTexture = {bitmap}});
    const Shot shot = shotFromAbove(2, 9);
    renderer().still(scene, shot, rawSettings({{"textures.compression", "always"}}));
    const DataLayers layers = renderer().dataLayers(scene, shot, scene, shot.camera);
    constexpr std::size_t middle = 120;
    EXPECT_NEAR(layers.normal[middle], 0.6, 0.01);
    EXPECT_NEAR(layers.normal[middle + 1], 0.8, 0.01);
  }
}

TEST(AuthoredTextures, ComeFromKtx2UnlessItRearrangesThem) {
  const Bytes twoColors = packed("224", {0xf800, 0x001f, 0x55});
  const Bitmap plain = decodeBitmap(ktx2Of({4, 4}, 131, twoColors));
  ASSERT_NE(blocksOf(plain), nullptr);
  EXPECT_EQ(plain.blocks->kind, StoredBlocks::Kind::Bc1Opaque);
  EXPECT_EQ(plain.blocks->levels, std::vector<Bytes>{twoColors});
  EXPECT_FALSE(decodeBitmap(ktx2Of({4, 4}, 131, twoColors, 0, {.key = "KTXorientation", .value = "ru"})).blocks);

  // Two levels, of which the file holds the smaller first.
  Bytes file = packed("444444444444", {0x58544bab, 0xbb303220, 0x0a1a0a0d, 133, 1, 4, 4, 0, 0, 1, 2, 0});
  for (const Bytes& part : {Bytes(32), packed("888888", {136, 8, 8, 128, 8, 8}), redThenGreen(1), redThenGreen(0)})
    file.insert(file.end(), part.begin(), part.end());
  EXPECT_EQ(decodeBitmap(file).blocks->levels, (std::vector{redThenGreen(0), redThenGreen(1)}));
  file[104] = 200;
  EXPECT_EQ(decodeBitmap(file).blocks->levels.size(), 1);
}

}  // namespace
}  // namespace kerare::test
