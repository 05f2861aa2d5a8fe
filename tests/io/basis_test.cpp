// Basis Universal's two codecs, in KTX2.

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <zlib.h>

#include <random>

#include "io/bitmap_reader.hpp"
#include "io/png_writer.hpp"
#include "support/gltf_builder.hpp"
#include "support/picture_files.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// From each byte's lowest bit up.
struct BitWriter {
  Bytes bytes;
  uint at = 0;

  BitWriter& put(uint value, uint count) {
    for (uint i = 0; i < count; ++i, ++at) {
      bytes.resize(std::max<std::size_t>(bytes.size(), at / 8 + 1));
      bytes[at / 8] = (bytes[at / 8] & ~(1U << at % 8)) | (value >> i & 1U) << at % 8;
    }
    return *this;
  }

  /// A Huffman table of 257 symbols, whose words all have nine bits.
  BitWriter& table() {
    put(257, 14).put(8, 5).put(1U << 21U, 24);
    for (int i = 0; i < 257; ++i) put(0, 1);
    return *this;
  }

  BitWriter& words(const std::vector<uint>& symbols) {
    for (const uint symbol : symbols) {
      for (uint bit = 9; bit-- > 0;) put(symbol >> bit, 1);
    }
    return *this;
  }
};

Bytes descriptorOf(std::uint8_t model, const Bytes& channels) {
  Bytes descriptor(28 + 16 * channels.size());
  descriptor[12] = model;
  for (std::size_t i = 0; i < channels.size(); ++i) descriptor[31 + 16 * i] = channels[i];
  return descriptor;
}

Bytes uastcOf(uvec2 size, Bytes blocks, std::uint8_t channels = 3) {
  blocks.resize(std::max<std::size_t>(blocks.size(), 16));
  return ktx2Of(size, 0, blocks, 0, {descriptorOf(166, {channels})});
}

const Bytes solidUastc = BitWriter().put(0x17, 5).put(0x04030201, 32).bytes;

/// Colour 0 is 132, 132, 132 with steps of 2 and 8, and colour 1 is 255, 0, 132 with steps of 5 and 17. Pattern 0 is
/// all darkest, and pattern 1 has rows that go from dark to bright. Two recent patterns are remembered.
Bytes etc1sOf(uvec2 size, const Bytes& colors, const Bytes& alpha = {}, const Bytes& channels = {0}) {
  const Bytes colorBook = BitWriter().table().table().table().table().put(0, 1).words({0, 0, 0, 0, 1, 15, 16, 0}).bytes;
  const Bytes patterns = BitWriter().put(0, 3).table().put(0, 32).words({0xe4, 0xe4, 0xe4, 0xe4}).bytes;
  const Bytes tables = BitWriter().table().table().table().table().put(2, 13).bytes;
  const Bytes header = packed("22444444444", {2, 2, std::ssize(colorBook), std::ssize(patterns), std::ssize(tables), 0,
                                              0, 0, std::ssize(colors), std::ssize(colors), std::ssize(alpha)});
  return ktx2Of(size, 0, joined({colors, alpha}), 1,
                {descriptorOf(163, channels), joined({header, colorBook, patterns, tables})});
}

/// One block, which steps to its colour and names its pattern.
Bytes etc1sBlock(uint color, uint pattern) { return BitWriter().words({3, color, pattern}).bytes; }

uLong checksumOf(const Bytes& file) {
  const Bytes rgba = decodeBitmap(file).rgba;
  return crc32(0, rgba.data(), rgba.size());
}

TEST(Uastc, InterpolatesBetweenItsEnds) {
  // Mode 1: ends of eight bits and weights of two, of which the first has only one.
  BitWriter block;
  block.put(0x35, 6).put(0, 15).put(0xff00, 16).put(0x00ff, 16).put(0x4040, 16).put(0, 1).put(1, 2).put(2, 2).put(3, 2);
  EXPECT_THAT(decodeBitmap(uastcOf({4, 1}, block.bytes)).rgba,
              ElementsAre(0, 255, 64, 255, 84, 171, 64, 255, 171, 84, 64, 255, 255, 0, 64, 255));
  EXPECT_THAT(decodeBitmap(uastcOf({1, 1}, {0x45})).rgba, ElementsAre(255, 0, 255, 255));
}

TEST(Uastc, TheDescriptorSaysWhichChannelsCount) {
  EXPECT_THAT(decodeBitmap(uastcOf({1, 1}, solidUastc, 3)).rgba, ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(decodeBitmap(uastcOf({1, 1}, solidUastc, 0)).rgba, ElementsAre(1, 2, 3, 255));
  EXPECT_THAT(decodeBitmap(uastcOf({1, 1}, solidUastc, 5)).rgba, ElementsAre(1, 4, 0, 255));
  EXPECT_THAT(decodeBitmap(uastcOf({1, 1}, solidUastc, 6)).rgba, ElementsAre(1, 2, 0, 255));
}

// This checksum and the next are of what Basis Universal's own transcoder makes of the same bytes.
TEST(Uastc, EveryModeAndPartitionDecodesAsInTheReference) {
  // Each mode's code, the code's length, and the number of its partitions.
  constexpr std::array<std::array<uint, 3>, 19> modes{{{1, 4, 0},
                                                       {0x35, 6, 0},
                                                       {0x1d, 5, 30},
                                                       {3, 5, 11},
                                                       {0x13, 5, 30},
                                                       {0xb, 5, 0},
                                                       {0x1b, 5, 0},
                                                       {7, 5, 19},
                                                       {0x17, 5, 0},
                                                       {0xf, 5, 30},
                                                       {2, 3, 0},
                                                       {0, 2, 0},
                                                       {6, 3, 0},
                                                       {0x1f, 5, 0},
                                                       {0xd, 5, 0},
                                                       {5, 7, 0},
                                                       {0x15, 6, 30},
                                                       {0x25, 6, 0},
                                                       {9, 4, 0}}};
  std::minstd_rand random(1);
  std::vector<Bytes> blocks;
  for (uint i = 0; i < 4096; ++i) {
    BitWriter block{Bytes(16)};
    std::ranges::generate(block.bytes, [&] { return random() % 256; });
    const auto [code, length, partitions] = modes[i % 19];
    block.put(code, length).at += i % 19 > 8 ? 23 : 15;
    if (partitions > 0) block.put(i / 19 % partitions, i % 19 == 3 ? 4 : 5);
    blocks.push_back(block.bytes);
  }
  EXPECT_EQ(checksumOf(uastcOf({256, 256}, joined(blocks))), 0xfcc26571U);
}

TEST(Uastc, ARealFileDecodesAsInTheReference) {
  SKIP_WITHOUT_ASSETS();
  EXPECT_EQ(checksumOf(readFile(asset("khronos/AnisotropyBarnLamp-KTX2/AnisotropyBarnLamp_normalbump.ktx2"))),
            0x4df70ad1U);
}

TEST(Etc1s, APatternShadesItsColorAndASecondSliceIsAlphaOrGreen) {
  EXPECT_THAT(decodeBitmap(etc1sOf({4, 1}, etc1sBlock(1, 1))).rgba,
              ElementsAre(238, 0, 115, 255, 250, 0, 127, 255, 255, 5, 137, 255, 255, 17, 149, 255));
  EXPECT_THAT(decodeBitmap(etc1sOf({1, 1}, etc1sBlock(1, 0), etc1sBlock(0, 0), {0, 15})).rgba,
              ElementsAre(238, 0, 115, 124));
  EXPECT_THAT(decodeBitmap(etc1sOf({1, 1}, etc1sBlock(1, 0), etc1sBlock(0, 0), {3, 4})).rgba,
              ElementsAre(238, 124, 0, 255));
}

TEST(Etc1s, BlocksBorrowFromTheirNeighboursAndFromRecentPatterns) {
  // Each square of four steps twice, and below that takes from above and from the upper left. The second repeats that.
  BitWriter slice;
  slice.words({3 | 3 << 2 | 1 << 4 | 2 << 6, 1, 1, 1, 0, 256}).put(0, 5).words({0, 1, 1, 3});
  // The last pattern has moved to the front of the recent ones. A run of three takes it.
  slice.words({4, 0, 0});
  const Bytes rgba = decodeBitmap(etc1sOf({16, 8}, slice.bytes)).rgba;
  Bytes corners;
  for (std::size_t i = 0; i < 8; ++i) corners.push_back(rgba[4 * (i / 4 * 64 + i % 4 * 4 + 3)]);
  EXPECT_THAT(corners, ElementsAre(255, 124, 140, 255, 255, 255, 140, 124));
}

RC_GTEST_PROP(Etc1s, ADamagedFileIsRefusedOrWhole, ()) {
  Bytes bytes = etc1sOf({4, 4}, etc1sBlock(1, 1), etc1sBlock(0, 0));
  for (int i = 0; i < 3; ++i)
    bytes[*rc::gen::inRange<std::size_t>(40, bytes.size())] = *rc::gen::arbitrary<std::uint8_t>();
  Bitmap bitmap;
  RC_ASSERT(errorOf([&] { bitmap = decodeBitmap(bytes); }) != "no error" || bitmap.rgba.size() == 64U);
}

TEST(GltfBasis, LoadsUnlessThereIsAFallbackAndNamesItsDamage) {
  const auto fileOf = [](const Bytes& picture) {
    Gltf file;
    file.paint(picture)
        .set("/images/0/name", "'bark'")
        .set("/textures/0", "{'extensions': {'KHR_texture_basisu': {'source': 0}}}");
    return file;
  };
  const auto bitmapIn = [](const Gltf& file) { return file.read().materials.at(0).baseColorTexture.bitmap; };
  const Warnings warnings;
  Gltf file = fileOf(uastcOf({1, 1}, solidUastc));
  EXPECT_THAT(bitmapIn(file)->rgba, ElementsAre(1, 2, 3, 4));
  file.set("/images/1/bufferView", file.view(encodePng(1, 1, Bytes{5, 6, 7, 8}))).set("/textures/0/source", 1);
  EXPECT_THAT(bitmapIn(file)->rgba, ElementsAre(5, 6, 7, 8));
  EXPECT_EQ(bitmapIn(fileOf(etc1sOf({8, 8}, etc1sBlock(1, 1)))), nullptr);
  EXPECT_THAT(warnings.lines, ElementsAre(HasSubstr("images[0] (bark): byte 4 of the colour slice: it is cut off")));
}

}  // namespace
}  // namespace kerare::test
