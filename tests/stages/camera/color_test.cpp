#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/convert.hpp"
#include "gpu/swapchain.hpp"
#include "io/cube_reader.hpp"
#include "support/filming.hpp"

namespace kerare::test {
namespace {

Picture flatPicture(Color radiance, const Settings& settings, PixelFormat format = PixelFormat::Srgb8,
                    unsigned size = 4) {
  Scene scene;
  scene.setEnvironment({.color = radiance});
  return renderer().still(scene, {.width = size, .height = size, .format = format}, settings);
}

vec3 bytesOfLight(vec3 light) {
  light = glm::clamp(light, 0.0F, 1.0F);
  return 255.0F * vec3(linearToSrgb(light.x), linearToSrgb(light.y), linearToSrgb(light.z));
}

void expectShown(Color radiance, Changes changes, vec3 bytes) {
  const vec3 shown = centerOf(flatPicture(radiance, plainSettings(changes)));
  EXPECT_LT(maxComponent(glm::abs(shown - bytes)), 0.7F)
      << changes.begin()->first << ": " << shown.x << " " << shown.y << " " << shown.z;
}

TEST(Colour, TheMatrixLevelsAndDisplayLimitsFollowTheirFormulas) {
  const Color color{0.5F, 0.25F, 0.125F};
  expectShown(color, {{"color.red", "0,1,1"}, {"color.blue", "1,0,0"}}, bytesOfLight({0.375, 0.25, 0.5}));
  expectShown(color, {{"color.saturation", "0"}}, bytesOfLight(vec3(luminance(toGlm(color)))));
  const vec3 encoded = bytesOfLight(toGlm(color)) / 255.0F;
  expectShown(
      color,
      {{"levels.black", "0.2"}, {"levels.white", "0.8"}, {"levels.gamma", "2,1,1"}, {"levels.output_white", "1,1,0.5"}},
      glm::pow((encoded - 0.2F) / 0.6F, vec3(0.5, 1, 1)) * vec3(255, 255, 127.5));
  expectShown(color, {{"display.gamma", "2"}, {"display.black", "0.1"}, {"display.white", "0.9"}},
              (0.1F + 0.8F * glm::sqrt(encoded)) * 255.0F);
}

TEST(Colour, GamutCompressionSoftensOnlyThePurestColours) {
  expectShown({1, 0.25F, 0.125F}, {{"tone.gamut_compression", "true"}}, bytesOfLight({1, 0.25, 0.125}));
  const auto left = [](double threshold, double limit) {
    const double scale =
        (limit - threshold) / std::pow(std::pow((1 - threshold) / (limit - threshold), -1.2) - 1, 1 / 1.2);
    return 1 - threshold - (1 - threshold) / std::pow(1 + std::pow((1 - threshold) / scale, 1.2), 1 / 1.2);
  };
  expectShown({0, 0, 1}, {{"tone.gamut_compression", "true"}},
              bytesOfLight({left(0.815, 1.147), left(0.803, 1.264), 1}));
}

TEST(Colour, VisionIsSimulatedAndCorrectionSeparatesWhatItConfuses) {
  expectShown({1, 0, 0}, {{"vision.type", "protanopia"}}, bytesOfLight({0.152286, 0.114503, 0}));
  expectShown({0, 0, 1}, {{"vision.type", "tritanopia"}}, bytesOfLight({0, 0.147602, 0.3039}));
  expectShown({0.5F, 0.5F, 0.5F}, {{"vision.type", "deuteranopia"}, {"vision.mode", "correct"}},
              bytesOfLight(vec3(0.5)));

  const auto through = [](vec3 light, const char* mode) {
    const vec3 bytes =
        centerOf(flatPicture(toColor(light), plainSettings({{"vision.type", "deuteranopia"}, {"vision.mode", mode}})));
    return vec3(srgbToLinear(bytes.x / 255), srgbToLinear(bytes.y / 255), srgbToLinear(bytes.z / 255));
  };
  const vec3 red(0.6, 0.17, 0.2);
  const vec3 green(0.15, 0.36, 0.19);
  EXPECT_LT(glm::distance(through(red, "simulate"), through(green, "simulate")), 0.02F);
  EXPECT_GT(glm::distance(through(through(red, "correct"), "simulate"), through(through(green, "correct"), "simulate")),
            0.2F);
}

TEST(Grain, HasItsDeviationKeepsTheMeanAndChangesWithTheFrame) {
  const float half = srgbToLinear(0.5F);
  Settings settings = plainSettings({{"grain.amount", "0.04"}});
  for (const double size : {0, 2}) {
    const Picture picture = flatPicture({half, half, half}, settings.set("grain.size", size), PixelFormat::Srgb8, 160);
    EXPECT_NEAR(meanOf(picture).y, 127.5, 0.7);
    EXPECT_NEAR(psnr(picture, flatPicture({half, half, half}, plainSettings(), PixelFormat::Srgb8, 160)),
                -20 * std::log10(0.04), 0.4);
  }
  EXPECT_EQ(greatestOf(flatPicture({}, settings)), 0);
  const auto numbered = [&](unsigned number) {
    return renderer().still(Scene(), {.width = 16, .height = 16, .frameNumber = number}, settings);
  };
  EXPECT_EQ(differingPixels(numbered(1), numbered(1)), 0);
  EXPECT_GT(differingPixels(numbered(1), numbered(2)), 200);
}

/// Sixteen steps of each channel, each in a pixel of its own.
Picture colourChart(const Settings& settings) {
  Bitmap chart{64, 64, {}};
  for (unsigned i = 0; i < 64 * 64; ++i) {
    for (const unsigned step : {i % 16, i / 16 % 16, i / 256, 15U})
      chart.rgba.push_back(static_cast<std::uint8_t>(17 * step));
  }
  Material material = glowing({1, 1, 1});
  material.emissiveTexture = {.bitmap = std::make_shared<const Bitmap>(chart),
                              .magnify = Texture::Filter::Nearest,
                              .minify = Texture::Filter::Nearest,
                              .mips = Texture::Mips::None};
  Scene scene = darkScene();
  add(scene, shapes::plane(), material);
  Shot shot = shotFromAbove(2, 64);
  shot.format = settings.get("raw") == "true" ? PixelFormat::Linear : PixelFormat::Srgb8;
  return renderer().still(scene, shot, settings);
}

/// Walks from a cell's first corner along the axes, the one that the colour lies farthest along first.
vec3 gradeOnHost(const CubeLut& lut, vec3 color) {
  const auto place = [&](const CubeLut::Part& part) {
    return glm::clamp((color - part.low) / (part.high - part.low), 0.0F, 0.999999F) * static_cast<float>(part.size - 1);
  };
  if (lut.curves.size > 0) {
    const vec3 at = place(lut.curves);
    for (int c = 0; c < 3; ++c)
      color[c] =
          std::lerp(lut.curves.entries[uvec3(at)[c]][c], lut.curves.entries[uvec3(at)[c] + 1][c], glm::fract(at[c]));
  }
  if (lut.cube.size > 0) {
    const vec3 fraction = glm::fract(place(lut.cube));
    uvec3 corner(place(lut.cube));
    const auto entry = [&] {
      return lut.cube.entries[(corner.z * lut.cube.size + corner.y) * lut.cube.size + corner.x];
    };
    std::array axes{0, 1, 2};
    std::ranges::sort(axes, {}, [&](int axis) { return -fraction[axis]; });
    color = entry();
    for (const int axis : axes) {
      color -= entry() * fraction[axis];
      ++corner[axis];
      color += entry() * fraction[axis];
    }
  }
  return glm::clamp(color, 0.0F, 1.0F);
}

void expectGraded(const Settings& settings, const std::function<vec3(vec3)>& grade) {
  const Picture light = colourChart(rawSettings());
  const Picture graded = colourChart(settings);
  float worst = 0;
  for (unsigned i = 0; i < 64 * 64; ++i) {
    const vec3 expected = 255.0F * grade(bytesOfLight(pixel(light, i % 64, i / 64)) / 255.0F);
    worst = std::max(worst, maxComponent(glm::abs(vec3(pixel(graded, i % 64, i / 64)) - expected)));
  }
  EXPECT_LT(worst, 0.8F) << settings.get("grade.lut");
}

std::string cubeOf(int size, const std::function<vec3(vec3)>& grade) {
  std::string text;
  for (int i = 0; i < size * size * size; ++i) {
    const vec3 entry = grade(vec3(i % size, i / size % size, i / size / size) / static_cast<float>(size - 1));
    text += fmt::format("{} {} {}\n", entry.x, entry.y, entry.z);
  }
  return text;
}

TEST(Grade, AnIdentityTableChangesNothing) {
  const Scratch scratch;
  const Picture plain = colourChart(plainSettings());
  for (const std::string& text :
       {"LUT_3D_SIZE 17\n" + cubeOf(17, std::identity()), std::string("LUT_1D_SIZE 2\n0 0 0\n1 1 1")}) {
    EXPECT_EQ(
        differingPixels(colourChart(plainSettings({{"grade.lut", scratch.write("a.cube", text).c_str()}})), plain), 0);
  }
}

TEST(Grade, CurvesFeedTheCubeAndTwoTablesBlend) {
  const Scratch scratch;
  const auto swapped = [](vec3 color) { return vec3(color.z, color.x, color.y); };
  const auto both = scratch.write(
      "both.cube", "LUT_1D_SIZE 2\nLUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE 0 2\n2 0 0\n0 2 1\n" + cubeOf(2, swapped));
  const auto expected = [&](vec3 color) { return swapped({1 - color.x, color.y, color.z / 2}); };
  Settings settings = plainSettings({{"grade.lut", both.c_str()}});
  expectGraded(settings, expected);
  settings.set("grade.next_lut", scratch.write("white.cube", "LUT_1D_SIZE 2\n1 1 1\n1 1 1").string());
  expectGraded(settings.set("grade.blend", 0.25).set("grade.amount", 0.5),
               [&](vec3 color) { return glm::mix(color, glm::mix(expected(color), vec3(1), 0.25F), 0.5F); });
}

TEST(Grade, EachSharedTableMatchesTheHost) {
  SKIP_WITHOUT_ASSETS();
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(asset("luts"))) {
    const auto lut = loadCubeLut(file);
    expectGraded(plainSettings({{"grade.lut", file.path().c_str()}}),
                 [&](vec3 color) { return gradeOnHost(*lut, color); });
    ++count;
  }
  EXPECT_GE(count, 5);
}

vec3 hdr10Of(Color radiance, const Settings& settings) {
  const Picture picture = flatPicture(radiance, settings, PixelFormat::Hdr10);
  return vec3(picture.hdr10.at(0), picture.hdr10[1], picture.hdr10[2]) / 65535.0F;
}

TEST(Hdr10, PqEncodesAHundredCandelaAsItsStandardSays) {
  Settings settings = plainSettings({{"display.paper_white", "100"}});
  for (const double sharpen : {0, 1}) {
    settings.set("display.sharpen", sharpen);
    EXPECT_NEAR(hdr10Of({1, 1, 1}, settings).y, 0.5081, 3e-4);
    EXPECT_NEAR(hdr10Of({10, 10, 10}, settings).y, 0.7518, 3e-4);
    EXPECT_NEAR(hdr10Of({99, 99, 99}, settings).y, 0.7518, 3e-4) << "the peak is 1000 cd/m²";
    // sRGB's red is 62.74, 6.91 and 1.64 cd/m² of Rec. 2020's primaries.
    EXPECT_LT(glm::distance(hdr10Of({1, 0, 0}, settings), vec3(0.4617, 0.2722, 0.1775)), 3e-3F);
  }
}

TEST(Hdr10, KeepsTheMiddleTonesOfTheCurveAndLetsHighlightsRiseToThePeak) {
  const auto encoded = [](float grey, const char* curve) {
    return hdr10Of({grey, grey, grey}, plainSettings({{"tone.curve", curve}})).y;
  };
  EXPECT_NEAR(encoded(0.18F, "neutral"), encoded(0.14F, "none"), 0.002);
  EXPECT_GT(encoded(3, "neutral"), encoded(2, "none"));
  EXPECT_GT(encoded(40, "neutral"), encoded(10, "neutral"));
  EXPECT_NEAR(encoded(4000, "neutral"), 0.7518, 0.001);
}

TEST(Hdr10, ASwapchainTakesOnlyADeepFormatThatIsPq) {
  std::vector<VkSurfaceFormatKHR> offered{{VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR},
                                          {VK_FORMAT_B8G8R8A8_UNORM, VK_COLOR_SPACE_HDR10_ST2084_EXT}};
  EXPECT_FALSE(gpu::findHdr10Format(offered));
  offered.push_back({VK_FORMAT_A2R10G10B10_UNORM_PACK32, VK_COLOR_SPACE_HDR10_ST2084_EXT});
  EXPECT_EQ(gpu::findHdr10Format(offered).value().format, VK_FORMAT_A2R10G10B10_UNORM_PACK32);
}

}  // namespace
}  // namespace kerare::test
