#include "inspection/guide.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <glm/gtc/packing.hpp>

#include "gpu/commands.hpp"
#include "inspection/texels.hpp"
#include "platform/files.hpp"
#include "support/files.hpp"
#include "support/rendering.hpp"

namespace kerare::test {
namespace {

using gpu::Format;

TEST(StageGuide, ReadsTheExampleOfTheManual) {
  const std::string manual(asText(readFile(sourceFolder() / "docs/stages.md")));
  const std::size_t start = manual.find("# Sharpening");
  Guide guide;
  guide.add("sharpen", manual.substr(start, manual.find("```", start) - start));
  EXPECT_EQ(guide.stage("sharpen").title, "Sharpening");
  EXPECT_THAT(guide.pass("late sharpen").description, testing::StartsWith("Pushes each pixel"));
  EXPECT_EQ(guide.pass("resharpen").description, "");
  const std::vector<TexelView> views = guide.resource("previous surface").views;
  ASSERT_EQ(views.size(), 2U);
  EXPECT_EQ(views[1].label, "roughness");
  EXPECT_EQ(views[1].sources, (std::vector<TexelSource>{{TexelSource::Kind::Fraction, 56, 8}}));
  EXPECT_EQ(errorOf([&] { guide.add("bad", "# Bad\n| `x` | hdr r | |"); }),
            "bad/README.md: line 2: hdr takes 3 sources");
}

TEST(StageGuide, TakesTheOpeningOfAHeaderForAStageWithNoReadme) {
  Guide guide;
  guide.addFromHeader("edge_blur", "// Blurs\n// edges.\n// Reads: colour.\n// Writes: colour.\n#pragma once\n");
  EXPECT_EQ(guide.pass("edge blur").stage, "edge_blur");
  EXPECT_EQ(guide.pass("edge blur").description, "Blurs edges.");
  EXPECT_THAT(guide.passNames(), testing::ElementsAre("edge blur"));
}

TEST(StageGuide, LetsNoTestAskAboutAPassThatNoStageDeclares) {
  EXPECT_NO_THROW(ran("bloom"));
  EXPECT_THROW(ran("blom"), std::logic_error);
}

RC_GTEST_PROP(StageGuide, AnyViewIsRefusedOrStaysWithinItsTexel, ()) {
  const auto word =
      rc::gen::oneOf(rc::gen::element<std::string>("gray", "velocity", "a", "g", "f96", "f100", ";", "x:", "-"),
                     rc::gen::apply([](int a, int b) { return fmt::format("{}-{}", a, a + b); },
                                    rc::gen::inRange(0, 130), rc::gen::inRange(-1, 40)));
  std::string text = "gray";
  for (int words = *rc::gen::inRange(0, 4); words > 0; --words) text += " " + *word;
  std::vector<TexelView> described;
  static_cast<void>(errorOf([&] { described = parseViews(text); }));
  const auto format = static_cast<Format>(*rc::gen::inRange(0, static_cast<int>(Format::Depth32) + 1));
  const std::vector<TexelView> views = viewsFor(format, described);
  RC_ASSERT(!views.empty());
  for (const TexelView& view : views) {
    for (const TexelSource& source : view.sources) {
      const bool isChannel = source.kind == TexelSource::Kind::Channel;
      const uint end = isChannel ? source.first + 1 : source.first + source.bits;
      RC_ASSERT(end <= (isChannel ? kindOf(format).channels : 8 * gpu::bytesPerTexel(format)));
    }
  }
}

TEST(Texels, EveryHalfFloatReadsAsGlmReadsIt) {
  for (uint bits = 0; bits < 0x10000; ++bits) {
    const uint texel = bits << 16U;
    const double read = readTexel(gpu::bytesOfValue(texel), Format::Rg16f, {.first = 1});
    const double expected = glm::unpackHalf1x16(bits);
    ASSERT_TRUE(read == expected || (std::isnan(read) && std::isnan(expected))) << bits;
  }
}

TEST(Texels, PackedFormatsAndRangesOfBitsReadAsShadersReadThem) {
  const uint packed = glm::packF2x11_1x10({0.5F, 3, 1024});
  for (const auto& [channel, value] : {std::pair{0U, 0.5}, {1U, 3.0}, {2U, 1024.0}})
    EXPECT_EQ(readTexel(gpu::bytesOfValue(packed), Format::Rg11b10f, {.first = channel}), value);
  const uvec2 straddling(0xf0000000U, 0xfU);
  EXPECT_EQ(readTexel(gpu::bytesOfValue(straddling), Format::Rg32ui, parseViews("gray 28-35")[0].sources[0]), 1);
  EXPECT_EQ(readTexel(gpu::bytesOfValue(0xc1000000U), Format::R32ui, parseViews("gray h16")[0].sources[0]), -2.5);
  EXPECT_NEAR(readTexel(gpu::bytesOfValue(188U), Format::Rgba8Srgb, {}), 0.503, 1e-3);
}

}  // namespace
}  // namespace kerare::test
