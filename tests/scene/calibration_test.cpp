#include "scene/calibration.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "support/files.hpp"

namespace kerare::test {
namespace {

double anyBetween(double low, double high) {
  return std::lerp(low, high, *rc::gen::resize(100, rc::gen::inRange(0, 1001)) / 1000.0);
}

RC_GTEST_PROP(Calibration, EachDirectionThatIsSeenLiesInTheCoverAndIsFoundAgain, ()) {
  const Calibration lens(
      {anyBetween(200, 900),
       anyBetween(200, 900),
       anyBetween(250, 400),
       anyBetween(200, 300),
       0,
       0,
       {anyBetween(-0.4, 0.4), anyBetween(-0.1, 0.1), anyBetween(-0.005, 0.005), anyBetween(-0.005, 0.005)},
       *rc::gen::arbitrary<bool>()},
      {640, 480});
  const dvec2 direction(anyBetween(-1, 1), anyBetween(-1, 1));
  const std::optional<dvec2> pixel = lens.pixelOf(direction);
  if (!pixel || *pixel != glm::clamp(*pixel, dvec2(0), dvec2(lens.size))) return;
  RC_ASSERT(glm::distance(lens.directionOf(*pixel), direction) < 1e-8);
  RC_ASSERT(direction == glm::clamp(direction, lens.cover().low, lens.cover().high));
}

TEST(Calibration, IsScaledToAnotherSizeAboutTheCornerOfThePicture) {
  const Intrinsics given{500, 400, 99.5, 59.5, 640, 480};
  EXPECT_EQ(Calibration(given, {320, 240}).intrinsics(), (Intrinsics{250, 200, 49.5, 29.5, 320, 240}));
  // A wider picture shows more at both sides.
  EXPECT_EQ(Calibration(given, {840, 480}).intrinsics(), (Intrinsics{500, 400, 199.5, 59.5, 840, 480}));
}

TEST(Calibration, SeesNothingBeyondWhereItFoldsOver) {
  // r - r³ / 3 turns back at 1.
  const Calibration lens({100, 100, 0, 0, 0, 0, {-1.0 / 3}}, {640, 480});
  EXPECT_TRUE(lens.pixelOf({0.95, 0}));
  EXPECT_FALSE(lens.pixelOf({1.01, 0}));
  EXPECT_THAT(errorOf([] { checkIntrinsics({.distortion = std::vector(14, 0.1)}); }), testing::HasSubstr("tilted"));
}

}  // namespace
}  // namespace kerare::test
