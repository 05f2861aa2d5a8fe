#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <spng.h>
#include <turbojpeg.h>
#include <webp/encode.h>

#include "io/bitmap_reader.hpp"
#include "io/exr.hpp"
#include "io/png_writer.hpp"
#include "io/radiance_reader.hpp"
#include "support/gltf_builder.hpp"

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

/// 16x16 of one colour.
Bytes jpegOf(const Bytes& texel, TJPF format, int flags = 0) {
  Bytes texels;
  for (int i = 0; i < 256; ++i) texels.insert(texels.end(), texel.begin(), texel.end());
  const std::unique_ptr<void, decltype(&tjDestroy)> encoder(tjInitCompress(), tjDestroy);
  Bytes bytes(1 << 16);
  std::uint8_t* start = bytes.data();
  unsigned long size = bytes.size();
  EXPECT_EQ(tjCompress2(encoder.get(), texels.data(), 16, 0, 16, format, &start, &size,
                        format == TJPF_GRAY ? TJSAMP_GRAY : TJSAMP_444, 100, flags | TJFLAG_NOREALLOC),
            0);
  bytes.resize(size);
  return bytes;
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

TEST(BitmapReader, ReadsColorGreyProgressiveAndCmykJpeg) {
  const auto first = [](const Bytes& jpeg) {
    const Bytes rgba = decodeBitmap(jpeg).rgba;
    return vec4(rgba[0], rgba[1], rgba[2], rgba[3]);
  };
  EXPECT_TRUE(isNear(first(jpegOf({200, 100, 50}, TJPF_RGB)), {200, 100, 50, 255}, 2));
  EXPECT_TRUE(isNear(first(jpegOf({200, 100, 50}, TJPF_RGB, TJFLAG_PROGRESSIVE)), {200, 100, 50, 255}, 2));
  EXPECT_TRUE(isNear(first(jpegOf({77}, TJPF_GRAY)), {77, 77, 77, 255}, 2));
  // As Adobe's tools store it: 255 is no ink.
  EXPECT_TRUE(isNear(first(jpegOf({255, 128, 0, 204}, TJPF_CMYK)), {204, 102, 0, 255}, 2));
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
  for (const Bytes& whole : {encodePng(2, 1, Bytes(8, 7)), jpegOf({200, 100, 50}, TJPF_RGB), webpRowOf(Bytes(8, 7))}) {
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

Panorama radianceOf(const std::string& size, const Bytes& rows) {
  return decodeRadiance(
      asBytes("#?RADIANCE\r\n# made by hand\nFORMAT=32-bit_rle_rgbe\n\n" + size + "\n" + std::string(asText(rows))));
}

TEST(RadianceReader, ReadsFlatRowsInEitherOrder) {
  const Bytes rows{128, 64, 32, 129, 1, 2, 3, 136, 9, 9, 9, 0, 208, 0, 0, 146};
  EXPECT_THAT(radianceOf("-Y 2 +X 2", rows).rgb, ElementsAre(1, 0.5, 0.25, 1, 2, 3, 0, 0, 0, 212992, 0, 0));
  EXPECT_THAT(radianceOf("+Y 2 -X 2", rows).rgb, ElementsAre(212992, 0, 0, 0, 0, 0, 1, 2, 3, 1, 0.5, 0.25));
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
