#include <gmock/gmock.h>

#include <random>

#include "core/convert.hpp"
#include "io/srgb_profile.hpp"
#include "platform/files.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

Picture painted(unsigned width, unsigned height, const std::function<ivec4(unsigned, unsigned)>& color) {
  Picture picture{width, height};
  for (unsigned i = 0; i < 4 * width * height; ++i)
    picture.srgb8.push_back(color(i / 4 % width, i / 4 / width)[static_cast<int>(i % 4)]);
  return picture;
}

Picture evenly(ivec4 color) {
  return painted(24, 16, [&](unsigned, unsigned) { return color; });
}

Picture ramps() {
  return painted(67, 45,
                 [](unsigned x, unsigned y) { return ivec4(3 * x, 5 * y, 128 + 60 * std::sin(0.2 * (x + y)), 255); });
}

class PictureFormats : public testing::Test {
 protected:
  Picture through(const Picture& picture, const std::string& name, unsigned quality = 90) const {
    picture.save(folder / name, quality);
    return Picture::loadInFull(folder / name);
  }

  Scratch folder;
};

TEST_F(PictureFormats, AnExrSaysThatItMustBeLoadedInFull) {
  Picture{.width = 1, .height = 1, .format = PixelFormat::Linear, .linear = {2, 1, 0, 1}}.save(folder / "light.exr");
  EXPECT_THAT([&] { Picture::load(folder / "light.exr"); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("light.exr: an EXR holds linear light")));
}

TEST_F(PictureFormats, QualityBuysDetailWithBytes) {
  for (const char* name : {"a.jpg", "a.JPEG", "a.webp", "a.avif"}) {
    const double coarse = psnr(through(ramps(), name, 20), ramps());
    const auto bytes = std::filesystem::file_size(folder / name);
    const double fine = psnr(through(ramps(), name), ramps());
    EXPECT_GT(fine, std::max(coarse + 2, 36.0)) << name;
    EXPECT_GT(std::filesystem::file_size(folder / name), bytes) << name;
    EXPECT_EQ(through(evenly(ivec4(255)), name).srgb8, evenly(ivec4(255)).srgb8) << name;
  }
}

TEST_F(PictureFormats, At100WebpAndAvifLoseNothing) {
  std::mt19937 random(3);
  for (const unsigned side : {1, 2, 19}) {
    const Picture noise =
        painted(side, side + 1, [&](unsigned, unsigned) { return ivec4(static_cast<int>(random() % 256)); });
    for (const char* name : {"a.webp", "a.avif"}) EXPECT_EQ(through(noise, name, 100).srgb8, noise.srgb8) << name;
  }
}

TEST_F(PictureFormats, AJpegLiesOnWhiteAndTheOthersKeepAlpha) {
  const Picture shadow = evenly({0, 0, 0, 128});
  EXPECT_NEAR(centerOf(through(shadow, "a.jpg")).g, 255 * linearToSrgb(127 / 255.0F), 1);
  EXPECT_EQ(centerOf(through(evenly(ivec4(0)), "a.jpg")), vec4(255));
  for (const char* name : {"a.webp", "a.avif"}) EXPECT_EQ(centerOf(through(shadow, name)).a, 128);
}

TEST_F(PictureFormats, EachNamesItsColourSpace) {
  const auto bytesOf = [&](const char* name) {
    through(ramps(), name);
    return std::string(asText(readFile(folder / name)));
  };
  const std::string profile(asText(srgbProfile()));
  EXPECT_EQ(srgbProfile()[2] * 256 + srgbProfile()[3], profile.size());
  EXPECT_EQ(profile.substr(36, 4), "acsp");
  EXPECT_THAT(bytesOf("a.jpg"), HasSubstr(std::string("ICC_PROFILE\0\1\1", 14) + profile));
  EXPECT_THAT(bytesOf("a.webp"), HasSubstr(profile));
  EXPECT_THAT(bytesOf("a.avif"), HasSubstr(std::string("colrnclx\0\1\0\15", 12)));
}

TEST_F(PictureFormats, SixteenBitsAreRenderedAndKept) {
  Scene scene = darkScene();
  scene.setEnvironment({.color = {0.25F, 0.5F, 0.001953125F}});
  Shot shot = shotOf({0, 0, 1}, {}, 9);
  shot.format = PixelFormat::Srgb16;
  const Picture deep = renderer().still(scene, shot, rawSettings());
  EXPECT_NEAR(deep.srgb16[0], 65535 * linearToSrgb(0.25F), 8);
  EXPECT_NEAR(deep.srgb16[2], 65535 * linearToSrgb(0.001953125F), 2);
  EXPECT_EQ(through(deep, "a.png").srgb16, deep.srgb16);
  EXPECT_THAT(std::string(asText(readFile(folder / "a.png"))), HasSubstr("sRGB"));
  EXPECT_EQ(Picture::load(folder / "a.png").srgb8[0], 137);
  EXPECT_NEAR(through(deep, "a.avif", 100).srgb16[1], deep.srgb16[1], 33);
  const Picture hdr{.width = 9, .height = 9, .format = PixelFormat::Hdr10, .hdr10 = deep.srgb16};
  EXPECT_NEAR(through(hdr, "a.avif").hdr10.at(1), deep.srgb16[1], 256);
  EXPECT_THAT(errorOf([&] { through(deep, "b.jpg"); }), HasSubstr("b.jpg: a JPEG or a WebP takes"));
}

TEST_F(PictureFormats, AnExrComesBackWithItsAlpha) {
  const Picture light{
      .width = 2, .height = 1, .format = PixelFormat::Linear, .linear = {0.5F, 7, 0, 1, 0.1F, 0, 0, 0.25F}};
  EXPECT_EQ(through(light, "a.exr").linear, light.linear);
}

TEST_F(PictureFormats, WhatCannotBeWrittenLeavesNoFile) {
  EXPECT_THAT(errorOf([&] { through(ramps(), "a.jpg", 0); }), HasSubstr("quality"));
  const auto row = [](unsigned width) { return Picture{width, 1, PixelFormat::Srgb8, Bytes(4UL * width)}; };
  EXPECT_THAT(errorOf([&] { through(row(16384), "a.webp"); }), HasSubstr("16383"));
  EXPECT_THAT(errorOf([&] { through(row(70000), "a.jpg"); }), HasSubstr("65500"));
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST_F(PictureFormats, ADamagedAvifIsAnErrorOrAPicture) {
  through(ramps(), "a.avif");
  const std::string whole(asText(readFile(folder / "a.avif")));
  std::mt19937 random(5);
  for (int trial = 0; trial < 100; ++trial) {
    std::string damaged = whole.substr(0, trial % 2 == 0 ? whole.size() : random() % whole.size() + 1);
    char& byte = damaged[random() % damaged.size()];
    byte = static_cast<char>(byte ^ 1 << random() % 8);
    EXPECT_THAT(errorOf([&] { compare(Picture::load(folder.write("b.avif", damaged)), ramps()); }),
                testing::AnyOf("no error", HasSubstr("b.avif: "), HasSubstr("differ in size")));
  }
}

TEST(Compare, EvenColoursHaveTheErrorsOfTheFormulas) {
  const Comparison same = compare(ramps(), ramps());
  EXPECT_TRUE(std::isinf(same.psnr));
  EXPECT_EQ(same.flip, 0);
  EXPECT_EQ(centerOf(same.difference), vec4(0, 0, 0, 255));
  EXPECT_NEAR(compare(evenly({100, 100, 100, 255}), evenly({110, 110, 110, 255})).psnr, 20 * std::log10(25.5), 1e-3);
  // FLIP is scaled by the distance from green to blue, which is 41.28. Black and white are 100^0.7 apart.
  EXPECT_NEAR(compare(evenly({0, 255, 0, 255}), evenly({0, 0, 255, 255})).flip, 1, 1e-4);
  EXPECT_NEAR(compare(evenly({0, 0, 0, 255}), evenly(ivec4(255))).flip,
              0.95 + 0.05 * (std::pow(100, 0.7) / 41.28 - 0.4) / 0.6, 1e-3);
}

TEST(Compare, AlphaCountsAndFormatsMix) {
  EXPECT_NEAR(compare(evenly(ivec4(0)), evenly({0, 0, 0, 255})).psnr, 10 * std::log10(2), 1e-3);
  const Picture light{
      .width = 24, .height = 16, .format = PixelFormat::Linear, .linear = std::vector<float>(24UL * 16 * 4, 5)};
  EXPECT_GT(compare(light, evenly(ivec4(255))).psnr, 100);
  EXPECT_THAT(errorOf([] { compare(ramps(), evenly(ivec4(0))); }), HasSubstr("67x45 and 24x16"));
  EXPECT_THAT(errorOf([] { compare({}, {}); }), HasSubstr("0 values"));
}

}  // namespace
}  // namespace kerare::test
