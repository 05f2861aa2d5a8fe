#include "io/texture_files.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <zlib.h>
#include <zstd.h>

#include <random>

#include "io/bitmap_reader.hpp"
#include "io/stored_texels.hpp"
#include "stages/output/overlay/overlay.hpp"
#include "support/filming.hpp"
#include "support/gltf_builder.hpp"
#include "support/picture_files.hpp"
#include "world/bc7_encoder.hpp"
#include "world/uploader.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Bytes withHeader(const std::vector<uint>& header, const Bytes& texels) {
  Bytes bytes(gpu::bytesOf(header).begin(), gpu::bytesOf(header).end());
  bytes.insert(bytes.end(), texels.begin(), texels.end());
  return bytes;
}

Bytes ddsOf(uvec2 size, const char* code, const Bytes& texels, uint dxgi = 0) {
  std::vector<uint> header{0x20534444, 124, 0x1007, size.y, size.x};
  header.resize(32);
  header[20] = 4;
  std::memcpy(&header[21], code, 4);
  if (dxgi != 0) header.insert(header.end(), {dxgi, 3, 0, 1, 0});
  return withHeader(header, texels);
}

TEST(TextureFiles, DecodeTheOlderBlocks) {
  // Red and blue, and the first row takes the four colours in turn.
  EXPECT_THAT(decodeBitmap(ddsOf({4, 1}, "DXT1", {0, 0xf8, 0x1f, 0, 0xe4, 0, 0, 0})).rgba,
              ElementsAre(255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255));
  EXPECT_EQ(decodeBitmap(ddsOf({4, 1}, "DXT1", {0x1f, 0, 0, 0xf8, 0xe4, 0, 0, 0})).rgba[15], 0);
  EXPECT_EQ(decodeBitmap(ddsOf({1, 1}, "DXT3", {8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0})).rgba[3], 136);
  EXPECT_EQ(decodeBitmap(ddsOf({1, 1}, "DXT5", {210, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0})).rgba[3], 180);
  EXPECT_THAT(decodeBitmap(ddsOf({1, 1}, "ATI2", {204, 0, 0, 0, 0, 0, 0, 0, 128, 0, 0, 0, 0, 0, 0, 0})).rgba,
              ElementsAre(204, 128, 229, 255));
}

TEST(TextureFiles, DecodeBc7AsTheDeviceDoes) {
  const gpu::Device device({.validate = true});
  if (!device.capabilities().blockCompression) GTEST_SKIP() << "the device has no BC";
  constexpr uint side = 512;
  std::mt19937 random(1);
  Bytes blocks(std::size_t{side} * side);
  for (std::size_t i = 0; i < blocks.size(); ++i)
    blocks[i] = static_cast<std::uint8_t>(i % 16 == 0 ? (random() | 1U) << (i / 16 % 8) : random());
  gpu::Commands commands(device);
  GraphResources resources(device);
  Graph graph(resources);
  const Image unpacked = graph.image("unpacked", uvec2(side), Format::Rgba8);
  addStretch(graph, graph.import("packed", Uploader(device, commands).image(uvec2(side), Format::Bc7, {blocks})),
             unpacked);
  const ByteSpan texels = graph.readback(unpacked);
  graph.run(commands);
  EXPECT_TRUE(std::ranges::equal(decodeBitmap(ddsOf(uvec2(side), "DX10", blocks, 98)).rgba, texels));
}

TEST(TextureFiles, ReadKtx2PlainOrPacked) {
  const Bytes texels{1, 2, 3, 4, 5, 6};
  Bytes zstd(100);
  zstd.resize(ZSTD_compress(zstd.data(), zstd.size(), texels.data(), texels.size(), 1));
  Bytes zlib(100);
  uLongf size = zlib.size();
  compress(zlib.data(), &size, texels.data(), texels.size());
  zlib.resize(size);
  for (const Bytes& file : {ktx2Of({1, 2}, 36, texels), ktx2Of({1, 2}, 36, zstd, 2), ktx2Of({1, 2}, 36, zlib, 3)}) {
    EXPECT_THAT(decodeBitmap(file).rgba, ElementsAre(3, 2, 1, 255, 6, 5, 4, 255));
    EXPECT_EQ(Gltf().paint(file).read().materials.at(0).baseColorTexture.bitmap->rgba.at(0), 3);
  }
  EXPECT_THAT(errorOf([&] { decodeBitmap(ktx2Of({4, 4}, 143, Bytes(16))); }),
              HasSubstr("byte 12: format 143 is none of"));
  EXPECT_THAT(errorOf([&] { decodeBitmap(ktx2Of({2, 2}, 36, texels)); }), HasSubstr("end after 6 of 12 bytes"));
}

TEST(TextureFiles, SignedChannelsHaveTheirZeroInTheMiddle) {
  EXPECT_THAT(decodeBitmap(ktx2Of({1, 1}, 17, {76, 0xb4})).rgba, ElementsAre(204, 52, 0, 255));
  EXPECT_THAT(decodeBitmap(ddsOf({1, 1}, "DX10", packed("22", {0x7fff, 0}), 37)).rgba, ElementsAre(255, 128, 0, 255));
  EXPECT_THAT(decodeBitmap(ddsOf({1, 1}, "BC5S", packed("88", {76, 0}))).rgba, ElementsAre(204, 128, 229, 255));
}

TEST(TextureFiles, Ktx2SaysHowItsChannelsAndRowsLie) {
  const auto with = [](const char* key, const char* value) {
    return decodeBitmap(ktx2Of({1, 2}, 16, {1, 2, 3, 4}, 0, {.key = key, .value = value})).rgba;
  };
  EXPECT_THAT(with("KTXswizzle", "rrrg"), ElementsAre(1, 1, 1, 2, 3, 3, 3, 4));
  EXPECT_THAT(with("KTXorientation", "ru"), ElementsAre(3, 4, 0, 255, 1, 2, 0, 255));
  EXPECT_THAT(errorOf([&] { with("KTXswizzle", "xyzw"); }), HasSubstr("'xyzw' is no swizzle"));
}

RC_GTEST_PROP(TextureFiles, ADamagedOneIsRefusedOrWhole, ()) {
  Bytes bytes = *rc::gen::element(ddsOf({5, 3}, "DX10", Bytes(32, 7), 98), ddsOf({5, 3}, "DXT5", Bytes(32, 7)),
                                  ktx2Of({3, 2}, 37, Bytes(24)));
  for (int i = 0; i < 3; ++i) bytes[*rc::gen::inRange<std::size_t>(12, 112)] = *rc::gen::arbitrary<std::uint8_t>();
  if (*rc::gen::arbitrary<bool>()) bytes.resize(*rc::gen::inRange<std::size_t>(0, bytes.size()));
  Bitmap bitmap;
  errorOf([&] { bitmap = decodeBitmap(bytes); });
  RC_ASSERT(bitmap.rgba.size() == std::size_t{4} * bitmap.width * bitmap.height);
}

TEST(BlockCompression, KeepsThePictureInAQuarterOfTheMemory) {
  // Waves that differ from channel to channel, at a size that is no multiple of a block.
  Bitmap waves{510, 257, {}};
  for (uint i = 0; i < 4 * waves.width * waves.height; ++i) {
    const dvec3 at(i / 4 % waves.width, i / 4 / waves.width, i % 4);
    waves.rgba.push_back(
        i % 4 == 3 ? 255
                   : static_cast<std::uint8_t>(128 + 100 * std::sin(at.x / (9 + 5 * at.z) + at.y / (20 - 4 * at.z))));
  }
  const Bitmap back = unpackTexels(encodeBc7(waves), {waves.width, waves.height}, {TexelCoding::Kind::Bc7});
  for (std::size_t i = 0; i < back.rgba.size(); ++i) ASSERT_NEAR(back.rgba[i], waves.rgba[i], i % 4 == 3 ? 0 : 12);

  Scene scene;
  add(scene, shapes::plane(), {.baseColorTexture = {std::make_shared<const Bitmap>(waves)}});
  const auto drawn = [&](const char* compression) {
    const Picture picture = renderer().still(
        scene, shotFromAbove(2, 300), rawSettings({{"textures.compression", compression}, {"streaming.budget", "2"}}));
    return std::pair(picture, renderer().report().streamedBytes);
  };
  const auto [plain, plainBytes] = drawn("never");
  const auto [packed, packedBytes] = drawn("always");
  EXPECT_GT(psnr(plain, packed), 37);
  EXPECT_LT(packedBytes, plainBytes * 2 / 5);
}

}  // namespace
}  // namespace kerare::test
