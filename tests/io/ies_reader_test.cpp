#include "io/ies_reader.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <cmath>
#include <numbers>

#include "support/files.hpp"

namespace kerare::test {
namespace {

double lumensOf(const LightProfile& profile) {
  const double step = std::numbers::pi / (profile.height - 1);
  double sum = 0;
  for (std::size_t i = 0; i < profile.candela.size(); ++i) {
    const std::size_t row = i / profile.width;
    sum += profile.candela[i] * std::sin(step * static_cast<double>(row));
  }
  return sum * step * 2 * std::numbers::pi / profile.width;
}

float candelaAt(const LightProfile& profile, unsigned polar, unsigned azimuth) {
  return profile.candela[polar * (profile.height - 1) / 180 * profile.width + azimuth * profile.width / 360];
}

/// A type C table that is even from pole to pole, with one value for each plane.
LightProfile planesOf(const std::vector<std::pair<int, int>>& planes) {
  std::string text = fmt::format("TILT=NONE\n1 -1 1 2 {} 1 2 0 0 0\n1 1 10\n0 180\n", planes.size());
  for (const auto& [angle, value] : planes) text += fmt::format("{} ", angle);
  for (const auto& [angle, value] : planes) text += fmt::format("{0} {0}\n", value);
  return decodeIes(asBytes(text));
}

constexpr std::string_view downlightIes =
    "IESNA:LM-63-2002\nTILT=NONE\n1 -1 1 2 1 1 2 0 0 0\n1 1 10\n0 90\n0\n100 100\n";

TEST(Ies, RealFilesGiveTheirLumens) {
  SKIP_WITHOUT_ASSETS();
  const auto expect = [](const std::string& name, double lumens, double share) {
    EXPECT_NEAR(lumensOf(*loadLightProfile(asset("ies/" + name + ".ies"))), lumens, lumens * share) << name;
  };
  // By Photometric Toolbox.
  expect("2002_rab_bilateral_uneven_crlf", 5834.2, 0.001);
  expect("2002_rab_quadrant_crlf", 753.8, 0.001);
  // As the files' headers state.
  expect("2002_rab_flood_type_b_crlf", 10601, 0.01);
  expect("1995_bega_0_345_crlf", 1221, 0.005);
  expect("1995_bega_90_270", 9600, 0.001);
  // The closed-form integral of each file's own table, taken as linear between its angles.
  expect("1986_erco_quadrant", 734.33, 0.002);
  expect("1991_halo_axial", 796.54, 0.002);
  expect("1991_lithonia_quadrant", 33.149, 0.002);
  expect("1995_infinity_axial_leading_space", 2976.5, 0.002);
  expect("1995_infinity_bilateral", 6484.4, 0.002);
  expect("2002_aec_street_full_crlf", 10579.9, 0.002);
  expect("2002_williams_bollard_axial", 2553.5, 0.002);
}

TEST(Ies, AHemisphereShinesAlongMinusZ) {
  const LightProfile profile = decodeIes(asBytes(downlightIes));
  EXPECT_EQ(candelaAt(profile, 0, 0), 100);
  EXPECT_EQ(candelaAt(profile, 91, 0), 0);
  EXPECT_NEAR(lumensOf(profile), 200 * std::numbers::pi, 0.05);
}

TEST(Ies, EachSymmetryIsUnfolded) {
  const auto around = [](const LightProfile& p) {
    return std::vector{candelaAt(p, 90, 0), candelaAt(p, 90, 90), candelaAt(p, 90, 180), candelaAt(p, 90, 270),
                       candelaAt(p, 90, 315)};
  };
  using testing::ElementsAre;
  EXPECT_THAT(around(planesOf({{0, 10}, {90, 20}})), ElementsAre(10, 20, 10, 20, 15));
  EXPECT_THAT(around(planesOf({{0, 10}, {90, 20}, {180, 40}})), ElementsAre(10, 20, 40, 20, 15));
  EXPECT_THAT(around(planesOf({{90, 10}, {180, 20}, {270, 40}})), ElementsAre(20, 10, 20, 40, 30));
  EXPECT_THAT(around(planesOf({{0, 10}, {90, 20}, {180, 40}, {270, 80}})), ElementsAre(10, 20, 40, 80, 45));
  EXPECT_THAT(around(planesOf({{0, 10}, {180, 30}, {270, 80}, {360, 10}})), ElementsAre(10, 20, 30, 80, 45));
}

TEST(Ies, TypeBHasUpAlongYAndRightAlongX) {
  const LightProfile profile =
      decodeIes(asBytes("TILT=NONE\n1 -1 1 2 2 2 2 0 0 0\n1 1 10\n-90 90\n-90 90\n0 180\n1800 1980\n"));
  EXPECT_NEAR(candelaAt(profile, 0, 0), 990, 0.01);
  EXPECT_NEAR(candelaAt(profile, 30, 90), 990 + 30, 0.01);
  EXPECT_NEAR(candelaAt(profile, 30, 0), 990 + 300, 0.01);
  EXPECT_EQ(candelaAt(profile, 120, 90), 0);
}

TEST(Ies, FactorsApplyAsTheEditionSays) {
  const std::string body = "\nTILT=INCLUDE\n1\n2\n0,90\n0.5,0.1\n1 900 3 2 1 1 2 0 0 0\n0.8 1.1 10\n0 90\n0\n100 100";
  EXPECT_FLOAT_EQ(decodeIes(asBytes("IESNA91" + body)).candela[0], 100 * 0.5 * 3 * 0.8 * 1.1);
  EXPECT_FLOAT_EQ(decodeIes(asBytes("IES:LM-63-2019" + body)).candela[0], 100 * 0.5 * 3 * 0.8);
}

TEST(Ies, ACommaIsADecimalMarkOrASeparatorAsTheCountsSay) {
  const auto with = [](const std::string& multiplier, const std::string& tables) {
    return decodeIes(asBytes("[NOTE] 1,5 m\nTILT=NONE\n1 -1 " + multiplier + " 2 1 1 2 0 0 0\n1 1 10\n" + tables));
  };
  EXPECT_EQ(with("1", "0 90\n0\n100,5 90,5").candela[0], 100.5);
  EXPECT_EQ(with("0,5", "0,0 90,0\n0,0\n100,5, 90,5").candela[0], 50.25);
  EXPECT_EQ(with("1", "0,90\n0\n100,5").candela[0], 100);
  EXPECT_THAT(errorOf([&] { with("1", "0 90\n0\n1,200.5 90"); }),
              testing::EndsWith("with commas between numbers: line 7: numbers are left over after the candela values"));
}

TEST(Ies, ErrorsNameFileLineAndCause) {
  const Scratch folder;
  const auto errorFor = [&](std::string_view text) {
    return errorOf([&] { loadLightProfile(folder.write("a.ies", text)); });
  };
  using testing::EndsWith;
  EXPECT_THAT(errorFor("hello"), EndsWith("a.ies: not an IES LM-63 file: it has no TILT= line"));
  EXPECT_THAT(errorFor(downlightIes.substr(0, downlightIes.size() - 4)),
              EndsWith("a.ies: line 7: the file is cut off in the candela values"));
  EXPECT_THAT(errorFor("TILT=NONE\n1 -1 x"), EndsWith("line 2: 'x' in the candela multiplier is not a number"));
  EXPECT_THAT(errorFor("TILT=NONE\n1 -1 1 2 1 1 2 0 0 0\n1 1 10\n90 0\n"), testing::HasSubstr("line 4: the vertical"));
  EXPECT_THAT(errorFor("TILT=NONE\n1 -1 1 1e9"), testing::HasSubstr("from 2 to 4096"));
}

RC_GTEST_PROP(Ies, DamageGivesAnErrorOrSoundCandela, ()) {
  std::string text(downlightIes);
  text[*rc::gen::inRange<std::size_t>(0, text.size())] = *rc::gen::elementOf(std::string("0123456789-e., \n"));
  LightProfile profile;
  errorOf([&] { profile = decodeIes(asBytes(text)); });
  RC_ASSERT(profile.candela.size() == std::size_t{profile.width} * profile.height);
  for (const float value : profile.candela) RC_ASSERT(value >= 0 && std::isfinite(value));
}

}  // namespace
}  // namespace kerare::test
