// TGA, BMP and TIFF.

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <tiffio.h>

#include "io/bitmap_reader.hpp"
#include "support/gltf_builder.hpp"
#include "support/picture_files.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A palette holds 24 bits a colour, and starts at index 5.
Bytes tgaOf(int kind, uvec2 size, int bits, int flags, const Bytes& texels, const Bytes& palette = {}) {
  return joined({packed("111221222211", {2, palette.empty() ? 0 : 1, kind, 5, std::ssize(palette) / 3, 24, 0, 0, size.x,
                                         size.y, bits, flags}),
                 {'i', 'd'},
                 palette,
                 texels});
}

/// `table` is the palette or the masks.
Bytes bmpOf(ivec2 size, int bits, int compression, const Bytes& table, const Bytes& rows, int headerBytes = 40) {
  return joined({packed("2444", {0x4d42, 0, 0, 54 + std::ssize(table)}),
                 packed("44422444444", {headerBytes, size.x, size.y, 1, bits, compression, 0, 0, 0, 0, 0}), table,
                 rows});
}

Bytes redsOf(const Bytes& file) {
  const Bytes rgba = decodeBitmap(file).rgba;
  Bytes reds;
  for (std::size_t i = 0; i < rgba.size(); i += 4) reds.push_back(rgba[i]);
  return reds;
}

TEST(TgaReader, ReadsEachDepthAndCorner) {
  EXPECT_THAT(decodeBitmap(tgaOf(2, {1, 1}, 24, 0, {1, 2, 3})).rgba, ElementsAre(3, 2, 1, 255));
  EXPECT_THAT(decodeBitmap(tgaOf(2, {1, 1}, 16, 0, {0x1f, 0x40})).rgba, ElementsAre(132, 0, 255, 255));
  EXPECT_THAT(decodeBitmap(tgaOf(3, {1, 1}, 16, 8, {7, 9})).rgba, ElementsAre(7, 7, 7, 9));
  EXPECT_THAT(redsOf(tgaOf(1, {2, 1}, 8, 0, {6, 5}, {0, 0, 10, 0, 0, 20})), ElementsAre(20, 10));
  const auto from = [](int corner) { return redsOf(tgaOf(3, {2, 2}, 8, corner, {1, 2, 3, 4})); };
  EXPECT_THAT(from(0), ElementsAre(3, 4, 1, 2));
  EXPECT_THAT(from(16), ElementsAre(4, 3, 2, 1));
  EXPECT_THAT(from(32), ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(redsOf(tgaOf(11, {2, 3}, 8, 32, {130, 7, 2, 1, 2, 3})), ElementsAre(7, 7, 7, 1, 2, 3));
}

TEST(TgaReader, TellsAlphaFromPadding) {
  const auto alphaOf = [](int flags, std::uint8_t stored) {
    return decodeBitmap(tgaOf(2, {1, 1}, 32, flags, {1, 2, 3, stored})).rgba[3];
  };
  EXPECT_EQ(alphaOf(8, 0), 0);
  EXPECT_EQ(alphaOf(0, 0), 255);
  EXPECT_EQ(alphaOf(0, 9), 9);
  const std::string signature("TRUEVISION-XFILE.\0", 18);
  const Bytes multiplied = joined({tgaOf(2, {1, 1}, 32, 8, {10, 20, 30, 51}),
                                   Bytes(494),
                                   {4},
                                   packed("44", {24, 0}),
                                   {signature.begin(), signature.end()}});
  EXPECT_THAT(decodeBitmap(multiplied).rgba, ElementsAre(150, 100, 50, 51));
}

TEST(BmpReader, ReadsPalettesMasksAndRuns) {
  const Bytes palette{0, 0, 10, 0, 0, 0, 20, 0, 0, 0, 30, 0};
  EXPECT_THAT(decodeBitmap(bmpOf({1, 2}, 24, 0, {}, {1, 2, 3, 0, 4, 5, 6, 0})).rgba,
              ElementsAre(6, 5, 4, 255, 3, 2, 1, 255));
  EXPECT_THAT(redsOf(bmpOf({1, -2}, 24, 0, {}, {1, 2, 3, 0, 4, 5, 6})), ElementsAre(3, 6));
  EXPECT_THAT(decodeBitmap(bmpOf({1, 1}, 32, 0, {}, {1, 2, 3, 0})).rgba, ElementsAre(3, 2, 1, 255));
  EXPECT_THAT(decodeBitmap(bmpOf({1, 1}, 16, 3, packed("444", {0xf800, 0x7e0, 0x1f}), {0xe0, 7})).rgba,
              ElementsAre(0, 255, 0, 255));
  EXPECT_THAT(
      decodeBitmap(bmpOf({1, 1}, 32, 3, packed("4444", {0xff00, 0xff0000, 0xff000000, 0xff}), {1, 2, 3, 4}, 56)).rgba,
      ElementsAre(2, 3, 4, 1));
  EXPECT_THAT(redsOf(bmpOf({3, 1}, 1, 0, palette, {0x60, 0, 0, 0})), ElementsAre(10, 20, 20));
  EXPECT_THAT(redsOf(bmpOf({3, 1}, 4, 0, palette, {0x21, 0, 0, 0})), ElementsAre(30, 20, 10));
  EXPECT_THAT(redsOf(bmpOf({3, 2}, 8, 1, palette, {0, 3, 2, 1, 2, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 1})),
              ElementsAre(10, 20, 20, 30, 20, 30));
  EXPECT_THAT(redsOf(bmpOf({3, 1}, 4, 2, palette, {3, 0x12, 0, 1})), ElementsAre(20, 30, 20));
  const Bytes os2 = joined({packed("244442222", {0x4d42, 0, 0, 32, 12, 2, 1, 1, 1}), {0, 0, 10, 0, 0, 20, 0x80}});
  EXPECT_THAT(redsOf(os2), ElementsAre(20, 10));
}

/// `describe` sets what differs from one strip of RGB in bytes. Each block is a strip or a tile.
Bytes tiffOf(uvec2 size, std::vector<Bytes> blocks, const std::function<void(TIFF*)>& describe,
             const char* mode = "w") {
  const Scratch folder;
  TIFF* tiff = TIFFOpen((folder / "a.tif").c_str(), mode);
  for (const auto& [tag, value] : {std::pair<ttag_t, uint>{TIFFTAG_IMAGEWIDTH, size.x},
                                   {TIFFTAG_IMAGELENGTH, size.y},
                                   {TIFFTAG_BITSPERSAMPLE, 8},
                                   {TIFFTAG_SAMPLESPERPIXEL, 3},
                                   {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB},
                                   {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG}})
    TIFFSetField(tiff, tag, value);
  describe(tiff);
  for (uint i = 0; i < blocks.size(); ++i)
    (TIFFIsTiled(tiff) != 0 ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(tiff, i, blocks[i].data(),
                                                                            std::ssize(blocks[i]));
  TIFFClose(tiff);
  return readFile(folder / "a.tif");
}

std::function<void(TIFF*)> tiffTags(const std::vector<std::pair<ttag_t, int>>& tags) {
  return [tags](TIFF* tiff) {
    for (const auto& [tag, value] : tags) {
      const auto kind = static_cast<std::uint16_t>(value);
      tag == TIFFTAG_EXTRASAMPLES ? TIFFSetField(tiff, tag, 1, &kind) : TIFFSetField(tiff, tag, value);
    }
  };
}

TEST(TiffReader, ReadsEachKindOfSample) {
  const auto texel = [](const Bytes& samples, const std::vector<std::pair<ttag_t, int>>& tags, const char* mode = "w") {
    return decodeBitmap(tiffOf({1, 1}, {samples}, tiffTags(tags), mode)).rgba;
  };
  EXPECT_THAT(texel({1, 2, 3}, {{TIFFTAG_COMPRESSION, COMPRESSION_LZW}}, "w8"), ElementsAre(1, 2, 3, 255));
  EXPECT_THAT(texel({200, 100, 50, 0}, {{TIFFTAG_SAMPLESPERPIXEL, 4}, {TIFFTAG_EXTRASAMPLES, EXTRASAMPLE_UNASSALPHA}}),
              ElementsAre(200, 100, 50, 0));
  EXPECT_THAT(texel({10, 20, 30, 51}, {{TIFFTAG_SAMPLESPERPIXEL, 4}, {TIFFTAG_EXTRASAMPLES, EXTRASAMPLE_ASSOCALPHA}}),
              ElementsAre(50, 100, 150, 51));
  EXPECT_THAT(texel(packed("22", {0x4000, 0xc000}),
                    {{TIFFTAG_BITSPERSAMPLE, 16},
                     {TIFFTAG_SAMPLESPERPIXEL, 2},
                     {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
                     {TIFFTAG_EXTRASAMPLES, EXTRASAMPLE_UNASSALPHA}},
                    "wb"),
              ElementsAre(64, 64, 64, 191));
  // 0.25, 2 and -1.
  EXPECT_THAT(texel(packed("444", {0x3e800000, 0x40000000, 0xbf800000}),
                    {{TIFFTAG_BITSPERSAMPLE, 32}, {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP}}),
              ElementsAre(64, 255, 0, 255));
  EXPECT_THAT(texel({255, 0, 0, 0}, {{TIFFTAG_SAMPLESPERPIXEL, 4}, {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_SEPARATED}}),
              ElementsAre(0, 255, 255, 255));
}

TEST(TiffReader, ReadsPlanesTilesAndEveryOrientation) {
  EXPECT_THAT(decodeBitmap(tiffOf({1, 2}, {{1}, {2}, {3}, {4}, {5}, {6}},
                                  tiffTags({{TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE}, {TIFFTAG_ROWSPERSTRIP, 1}})))
                  .rgba,
              ElementsAre(1, 3, 5, 255, 2, 4, 6, 255));
  const Bytes tiled =
      tiffOf({17, 2}, {Bytes(768, 5), Bytes(768, 9)}, tiffTags({{TIFFTAG_TILEWIDTH, 16}, {TIFFTAG_TILELENGTH, 16}}));
  EXPECT_EQ(redsOf(tiled), joined({Bytes(16, 5), {9}, Bytes(16, 5), {9}}));
  const std::array<Bytes, 8> turned{{{1, 2, 3, 4, 5, 6},
                                     {3, 2, 1, 6, 5, 4},
                                     {6, 5, 4, 3, 2, 1},
                                     {4, 5, 6, 1, 2, 3},
                                     {1, 4, 2, 5, 3, 6},
                                     {4, 1, 5, 2, 6, 3},
                                     {6, 3, 5, 2, 4, 1},
                                     {3, 6, 2, 5, 1, 4}}};
  for (int i = 0; i < 16; ++i) {
    // libtiff converts the second kind itself.
    const Bytes file =
        tiffOf({3, 2}, {i < 8 ? turned[0] : Bytes{254, 253, 252, 251, 250, 249}},
               tiffTags({{TIFFTAG_SAMPLESPERPIXEL, 1},
                         {TIFFTAG_ORIENTATION, i % 8 + 1},
                         {TIFFTAG_PHOTOMETRIC, i < 8 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_MINISWHITE}}));
    EXPECT_EQ(redsOf(file), turned[i % 8]) << i;
    EXPECT_EQ(bitmapSize(file).x, i % 8 < 4 ? 3 : 2);
  }
}

TEST(OlderBitmaps, AreTexturesAndTheirDamageIsNamed) {
  EXPECT_EQ(Gltf().paint(tgaOf(2, {1, 1}, 24, 0, {1, 2, 3})).read().materials.at(0).baseColorTexture.bitmap->rgba.at(0),
            3);
  EXPECT_FALSE(isBitmap(asBytes("This is plain text, and long enough for a header.")));
  const auto error = [](const Bytes& file) { return errorOf([&] { decodeBitmap(file); }); };
  EXPECT_EQ(error(tgaOf(2, {2, 1}, 24, 0, {1, 2, 3})), "byte 23: the file ends before the end of the texels");
  EXPECT_EQ(error(tgaOf(11, {2, 1}, 8, 0, {130, 7})), "byte 20: a run does not fit the picture");
  EXPECT_EQ(error(tgaOf(1, {1, 1}, 8, 0, {4}, {1, 2, 3})), "texel 0: colour 4 is not in the palette");
  EXPECT_THAT(error(tgaOf(2, {20000, 1}, 24, 0, {})), HasSubstr("outside the limits"));
  EXPECT_EQ(error(bmpOf({1, 1}, 8, 0, Bytes(4), {1, 0, 0, 0})), "texel 0: colour 1 is not in the palette");
  EXPECT_THAT(error(bmpOf({1, 1}, 24, 4, {}, Bytes(4))), HasSubstr("compression 4 is not read"));
  EXPECT_THAT(error({'I', 'I', '*', 0, 8, 0, 0, 0}), HasSubstr("damaged TIFF: "));
  Bytes vast = tiffOf({1, 1}, {Bytes(768)}, tiffTags({{TIFFTAG_TILEWIDTH, 16}, {TIFFTAG_TILELENGTH, 16}}));
  for (const int tag : {TIFFTAG_TILEWIDTH, TIFFTAG_TILELENGTH})
    std::ranges::search(vast, packed("2242", {tag, TIFF_SHORT, 1, 16})).back() = 0x30;
  EXPECT_THAT(error(vast), HasSubstr("is over the limit of 67108864"));
}

RC_GTEST_PROP(OlderBitmaps, ADamagedOneIsRefusedOrWhole, ()) {
  static const std::vector<Bytes> files{
      tgaOf(9, {2, 3}, 8, 32, {130, 5, 2, 5, 6, 5}, Bytes(6)),
      bmpOf({3, 2}, 8, 1, Bytes(12), {0, 3, 2, 1, 2, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 1}),
      bmpOf({1, 2}, 16, 3, Bytes(12, 3), Bytes(8)),
      tiffOf({3, 2}, {Bytes(18)}, tiffTags({{TIFFTAG_COMPRESSION, COMPRESSION_PACKBITS}}))};
  Bytes bytes = *rc::gen::elementOf(files);
  for (int i = 0; i < 2; ++i)
    bytes[*rc::gen::inRange<std::size_t>(0, bytes.size())] = *rc::gen::arbitrary<std::uint8_t>();
  if (*rc::gen::arbitrary<bool>()) bytes.resize(*rc::gen::inRange<std::size_t>(0, bytes.size()));
  Bitmap bitmap;
  errorOf([&] {
    if (bitmapSize(bytes).x * bitmapSize(bytes).y < 100000) bitmap = decodeBitmap(bytes);
  });
  RC_ASSERT(bitmap.rgba.size() == std::size_t{4} * bitmap.width * bitmap.height);
}

}  // namespace
}  // namespace kerare::test
