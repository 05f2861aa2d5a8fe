#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <spng.h>
#include <webp/encode.h>

#include <cstdio>
// It needs the header above.
#include <jpeglib.h>

#include "io/bitmap_reader.hpp"
#include "io/exr.hpp"
#include "io/png_writer.hpp"
#include "io/radiance_reader.hpp"
#include "support/gltf_builder.hpp"
#include "support/picture_files.hpp"

namespace kerare::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// One row of two texels. A palette's first colour is half transparent.
Bytes pngRowOf(spng_color_type type, std::uint8_t depth, const Bytes& row, bool interlaced = false) {
  const std::unique_ptr<spng_ctx, decltype(&spng_ctx_free)> context(spng_ctx_new(SPNG_CTX_ENCODER), spng_ctx_free);
  spng_set_option(context.get(), SPNG_ENCODE_TO_BUFFER, 1);
  spng_ihdr header{2, 1, depth, static_cast<std::uint8_t>(type), 0, 0, static_cast<std::uint8_t>(interlaced)};
  spng_set_ihdr(context.get(), &header);
  if (type == SPNG_COLOR_TYPE_INDEXED) {
    spng_plte palette{2, {{1, 2, 3}, {4, 5, 6}}};
    spng_trns alpha{.n_type3_entries = 1, .type3_alpha = {128}};
    spng_set_plte(context.get(), &palette);
    spng_set_trns(context.get(), &alpha);
  }
  EXPECT_EQ(spng_encode_image(context.get(), row.data(), row.size(), SPNG_FMT_RAW, SPNG_ENCODE_FINALIZE), 0);
  std::size_t size = 0;
  int error = 0;
  const std::unique_ptr<std::uint8_t, decltype(&std::free)> bytes(
      static_cast<std::uint8_t*>(spng_get_png_buffer(context.get(), &size, &error)), std::free);
  return {bytes.get(), bytes.get() + size};
}

Bytes webpRowOf(const Bytes& rgba) {
  std::uint8_t* bytes = nullptr;
  const std::size_t size =
      WebPEncodeLosslessRGBA(rgba.data(), static_cast<int>(rgba.size() / 4), 1, static_cast<int>(rgba.size()), &bytes);
  Bytes copy(bytes, bytes + size);
  WebPFree(bytes);
  return copy;
}

TEST(BitmapReader, ReadsEveryKindOfPng) {
  EXPECT_EQ(decodeBitmap(pngRowOf(SPNG_COLOR_TYPE_GRAYSCALE, 1, {0x40})).rgba,
            (Bytes{0, 0, 0, 255, 255, 255, 255, 255}));
  EXPECT_EQ(decodeBitmap(pngRowOf(SPNG_COLOR_TYPE_GRAYSCALE, 16, {9, 9, 200, 200})).rgba,
            (Bytes{9, 9, 9, 255, 200, 200, 200, 255}));
  EXPECT_EQ(decodeBitmap(pngRowOf(SPNG_COLOR_TYPE_GRAYSCALE_ALPHA, 8, {1, 2, 3, 4})).rgba,
            (Bytes{1, 1, 1, 2, 3, 3, 3, 4}));
  EXPECT_EQ(decodeBitmap(pngRowOf(SPNG_COLOR_TYPE_INDEXED, 4, {0x10})).rgba, (Bytes{4, 5, 6, 255, 1, 2, 3, 128}));
  EXPECT_EQ(decodeBitmap(pngRowOf(SPNG_COLOR_TYPE_TRUECOLOR, 8, {1, 2, 3, 4, 5, 6}, true)).rgba,
            (Bytes{1, 2, 3, 255, 4, 5, 6, 255}));
  EXPECT_EQ(decodeBitmap(pngRowOf(SPNG_COLOR_TYPE_TRUECOLOR, 16, {1, 0, 2, 0, 3, 0, 4, 9, 5, 9, 6, 9})).rgba,
            (Bytes{1, 2, 3, 255, 4, 5, 6, 255}));
}

/// Expects the middle of each half to have its colour.
void expectHalves(const Bytes& jpeg, vec3 left, vec3 right) {
  const Bytes rgba = decodeBitmap(jpeg).rgba;
  for (const auto& [x, color] : {std::pair{24, left}, {72, right}}) {
    const std::uint8_t* texel = &rgba.at(std::size_t{4} * (90 * 96 + x));
    EXPECT_TRUE(isNear(vec4(texel[0], texel[1], texel[2], texel[3]), {color, 255}, 2));
  }
}

TEST(BitmapReader, ReadsColorGreyProgressiveAndCmykJpeg) {
  for (const JpegCoding& coding : {JpegCoding{JCS_RGB, JCS_YCbCr}, {JCS_RGB, JCS_YCbCr, {}, true}, {JCS_RGB, JCS_RGB}})
    expectHalves(jpegOf({200, 100, 50}, {0, 90, 180}, coding), {200, 100, 50}, {0, 90, 180});
  expectHalves(jpegOf({77}, {200}, {JCS_GRAYSCALE, JCS_GRAYSCALE}), vec3(77), vec3(200));
  // As Adobe's tools store it: 255 is no ink.
  for (const JpegCoding& coding : {JpegCoding{JCS_CMYK, JCS_CMYK},
                                   {JCS_CMYK, JCS_YCCK, {{2, 2}, {1, 1}, {1, 1}, {2, 2}}},
                                   {JCS_CMYK, JCS_CMYK, {{2, 2}}},
                                   {JCS_CMYK, JCS_CMYK, {{3, 1}, {2, 1}}}})
    expectHalves(jpegOf({255, 128, 0, 204}, {0, 0, 255, 255}, coding), {204, 102, 0}, {0, 0, 255});
}

TEST(BitmapReader, ReadsAJpegOfAnySampling) {
  for (uint i = 0; i < 256; ++i) {
    const uvec2 luma(i % 4 + 1, i / 4 % 4 + 1);
    const uvec2 blue(i / 16 % 4 + 1, i / 64 + 1);
    // The standard allows ten blocks to a unit.
    if (luma.x * luma.y + blue.x * blue.y > 9) continue;
    SCOPED_TRACE(i);
    expectHalves(jpegOf({124, 86, 182}, {50, 128, 128}, {JCS_YCbCr, JCS_YCbCr, {luma, blue}}), {200, 100, 50},
                 vec3(50));
  }
}

TEST(BitmapReader, AWebpTextureComesBeforeItsFallback) {
  const Bytes texels{1, 2, 3, 4, 250, 251, 252, 253};
  Gltf file;
  file.paint(encodePng(1, 1, Bytes(4))).set("/images/1/bufferView", file.view(webpRowOf(texels)));
  EXPECT_EQ(
      file.set("/textures/0/extensions/EXT_texture_webp/source", 1).read().materials[0].baseColorTexture.bitmap->rgba,
      texels);
}

TEST(BitmapReader, ACutOffPictureIsAnErrorOrElseWhole) {
  for (const Bytes& whole : {encodePng(2, 1, Bytes(8, 7)), jpegOf({200, 100, 50}, {200, 100, 50}, {JCS_RGB, JCS_YCbCr}),
                             webpRowOf(Bytes(8, 7))}) {
    const Bytes texels = decodeBitmap(whole).rgba;
    for (std::size_t size = 0; size < whole.size(); ++size) {
      Bytes found;
      const std::string error = errorOf([&] { found = decodeBitmap(std::span(whole).first(size)).rgba; });
      EXPECT_TRUE(error != "no error" || found == texels) << size << " of " << whole.size();
    }
  }
}

TEST(BitmapReader, APictureOverTheLimitIsRefusedFromItsHeader) {
  EXPECT_THAT(errorOf([] { bitmapSize(encodePng(16385, 1, Bytes(65540))); }),
              HasSubstr("16385x1 is outside the limits"));
}

Panorama radianceOf(const std::string& size, const Bytes& rows, const std::string& lines = "") {
  return decodeRadiance(asBytes("#?RADIANCE\r\n# made by hand\nFORMAT=32-bit_rle_rgbe\n" + lines + "\n" + size + "\n" +
                                std::string(asText(rows))));
}

TEST(RadianceReader, ReadsFlatRowsInEitherOrder) {
  const Bytes rows{128, 64, 32, 129, 1, 2, 3, 136, 9, 9, 9, 0, 208, 0, 0, 146};
  EXPECT_THAT(radianceOf("-Y 2 +X 2", rows).rgb, ElementsAre(1, 0.5, 0.25, 1, 2, 3, 0, 0, 0, 212992, 0, 0));
  EXPECT_THAT(radianceOf("+Y 2 -X 2", rows).rgb, ElementsAre(212992, 0, 0, 0, 0, 0, 1, 2, 3, 1, 0.5, 0.25));
}

TEST(RadianceReader, ReadsColumns) {
  const auto reds = [](const char* size) {
    const Panorama panorama =
        radianceOf(size, {1, 0, 0, 136, 2, 0, 0, 136, 3, 0, 0, 136, 4, 0, 0, 136, 5, 0, 0, 136, 6, 0, 0, 136});
    EXPECT_EQ(panorama.width, 3);
    std::vector<float> values;
    for (std::size_t i = 0; i < panorama.rgb.size(); i += 3) values.push_back(panorama.rgb[i]);
    return values;
  };
  EXPECT_THAT(reds("+X 3 -Y 2"), ElementsAre(1, 3, 5, 2, 4, 6));
  EXPECT_THAT(reds("-X 3 +Y 2"), ElementsAre(6, 4, 2, 5, 3, 1));
}

TEST(RadianceReader, UndoesWhatTheHeaderSaysWasDone) {
  const auto with = [](const char* lines, const Bytes& texel = {16, 16, 16, 136}) {
    return radianceOf("-Y 1 +X 1", texel, lines).rgb;
  };
  const auto isNearly = [](const std::vector<float>& rgb) { return testing::Pointwise(testing::FloatNear(1.5), rgb); };
  EXPECT_THAT(with("EXPOSURE=4\nEXPOSURE=  5e-1\r\n\tEXPOSURE=100\nCOLORCORR=1 2\t4\n"), ElementsAre(8, 4, 2));
  EXPECT_THAT(with("EXPOSURE=0\nPRIMARIES=0 0 0 0 0 0 0 0\n"), ElementsAre(16, 16, 16));
  // Rec. 709's red, in XYZ and in Rec. 2020.
  EXPECT_THAT(with("FORMAT=32-bit_rle_xyze\n", {165, 85, 8, 136}), isNearly({400, 0, 0}));
  EXPECT_THAT(with("PRIMARIES=.708 .292 .17 .797 .131 .046 .3127 .329\n", {188, 21, 5, 136}), isNearly({300, 0, 0}));
  EXPECT_THAT(errorOf([&] { with("EXPOSURE=much\n"); }), HasSubstr("header: 'EXPOSURE=much' needs 1 number"));
  EXPECT_THAT(errorOf([&] { with("EXPOSURE=-1\n"); }), HasSubstr("must come to a factor"));
}

TEST(RadianceReader, ReadsTheOldRuns) {
  EXPECT_THAT(radianceOf("-Y 1 +X 260", {5, 5, 5, 136, 1, 1, 1, 3, 1, 1, 1, 1}).rgb,
              testing::AllOf(testing::SizeIs(780), testing::Each(5)));
}

RC_GTEST_PROP(RadianceReader, RunsAndLiteralsRoundTripAndNoPartOfThemLoads, ()) {
  Bytes red;
  Bytes coded;
  while (red.size() < 8) {
    const auto length = *rc::gen::inRange<std::uint8_t>(1, 32);
    const bool repeats = *rc::gen::arbitrary<bool>();
    const Bytes run = repeats ? Bytes(length, *rc::gen::arbitrary<std::uint8_t>())
                              : *rc::gen::container<Bytes>(length, rc::gen::arbitrary<std::uint8_t>());
    coded.push_back(length + (repeats ? 128 : 0));
    coded.insert(coded.end(), run.begin(), repeats ? run.begin() + 1 : run.end());
    red.insert(red.end(), run.begin(), run.end());
  }
  const auto width = static_cast<std::uint8_t>(red.size());
  coded.insert(coded.begin(), {2, 2, 0, width});
  for (const std::uint8_t value : {0, 0, 136})
    coded.insert(coded.end(), {static_cast<std::uint8_t>(128 + width), value});
  const std::string size = "-Y 1 +X " + std::to_string(width);
  const Panorama panorama = radianceOf(size, coded);
  for (std::size_t x = 0; x < red.size(); ++x) RC_ASSERT(panorama.rgb[3 * x] == red[x]);
  coded.resize(*rc::gen::inRange<std::size_t>(0, coded.size()));
  RC_ASSERT_THROWS_AS(radianceOf(size, coded), Error);
}

TEST(RadianceReader, DamageIsNamedWithItsPlace) {
  const auto error = [](const char* size, const Bytes& rows) { return errorOf([&] { radianceOf(size, rows); }); };
  EXPECT_THAT(error("-Y 1 +X 8", {2, 2, 0, 8, 137, 0}), HasSubstr("row 0: a run at byte"));
  EXPECT_THAT(error("-Y 1 +X 8", {2, 2, 0, 8, 0}), HasSubstr("does not fit the row"));
  EXPECT_THAT(error("-Y 1 +X 2", {5, 5, 5, 5, 1, 1, 1, 2}), HasSubstr("does not fit the row"));
  EXPECT_THAT(error("-Y 1 +X 8", {2, 2, 0, 9}), HasSubstr("claims 9 texels in a picture 8 wide"));
  EXPECT_THAT(error("-Y 2 +X 1", {5, 5, 5, 5}), HasSubstr("row 1: the file is cut off"));
  EXPECT_THAT(error("-Y 99999 +X 1", {}), HasSubstr("outside the limits"));
  EXPECT_THAT(error("two by two", {}), HasSubstr("is not a size"));
}

TEST(PanoramaFiles, AnExrIsReadInColorOrGreyAndMendedWhereItIsNotFinite) {
  const Scratch folder;
  const std::array<float, 6> rgb{1, 212992, 0.25F, INFINITY, NAN, -1};
  const Bytes color = encodeExr(2, 1, {{"R", &rgb[0], 12}, {"G", &rgb[1], 12}, {"B", &rgb[2], 12}});
  EXPECT_THAT(loadPanorama(folder.write("named wrongly.hdr", asText(color)))->rgb,
              ElementsAre(1, 212992, 0.25, 212992, 0, 0));
  EXPECT_THAT(decodeExr(encodeExr(1, 1, {{"Y", &rgb[2], 4}})).rgb, ElementsAre(0.25, 0.25, 0.25));
  EXPECT_THAT(errorOf([&] { decodeExr(encodeExr(1, 1, {{"Z", &rgb[2], 4}})); }), HasSubstr("neither an R nor a Y"));
  for (std::size_t size = 0; size < color.size(); size += 7) {
    EXPECT_THAT(errorOf([&] { loadPanorama(folder.write("cut.exr", asText(color).substr(0, size))); }),
                HasSubstr("cut.exr: "));
  }
}

TEST(PanoramaFiles, RealOnesLoadWithTheirSuns) {
  SKIP_WITHOUT_ASSETS();
  for (const auto& entry : std::filesystem::directory_iterator(asset("environments"))) {
    EXPECT_GT(std::ranges::max(loadPanorama(entry.path())->rgb), 0) << entry.path();
  }
  EXPECT_EQ(std::ranges::max(loadPanorama(asset("environments/spruit_sunrise_1k_HDR.hdr"))->rgb), 212992);
}

}  // namespace
}  // namespace kerare::test
