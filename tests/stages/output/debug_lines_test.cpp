#include <gmock/gmock.h>

#include "support/filming.hpp"
#include "support/sheets.hpp"

namespace kerare::test {
namespace {

TEST(DebugLines, HaveTheirWidthAndColourAndGoBehindThings) {
  Scene scene = darkScene();
  add(scene, sheetOf(), glowing({}), {{1, 0, 0}});
  scene.addDebugLine({{-9, 0, -1}, {9, 0, -1}, {0, 1, 0}, 4, 0.25F});
  scene.addDebugLine({{-9, 0.5, 0}, {9, 0.5, 0}, {0.5F, 0, 0}, 2});
  Shot shot = frontShot();
  shot.format = PixelFormat::Srgb8;
  const Picture picture = renderer().still(scene, shot, plainSettings());
  for (unsigned row = 27; row < 37; ++row) {
    const bool within = row >= 30 && row < 34;
    EXPECT_EQ(pixel(picture, 10, row).y, within ? 255 : 0) << row;
    EXPECT_NEAR(pixel(picture, 48, row).y, within ? 64 : 0, 1) << row;
  }
  EXPECT_NEAR(pixel(picture, 48, 24).x, 188, 1) << "a line on a surface shows";

  scene.clearDebugLines();
  renderer().still(scene, shot, plainSettings());
  EXPECT_FALSE(ran("debug lines"));
  EXPECT_THAT(errorOf([&] { scene.addDebugLine({.width = -1}); }), testing::HasSubstr("width"));
}

TEST(DebugLines, EndWhereTheirPointsProjectEvenFromBehindTheEye) {
  Scene scene = darkScene();
  const Shot shot = shotOf({0, 0, 4}, {}, 64, 90);
  scene.addDebugLine({{0, -1, 0}, {0, -1, 50}, {1, 1, 1}, 2});
  const Picture picture = renderer().still(scene, shot, plainSettings());
  ASSERT_NEAR(project(shot, {0, -1, 0}).value().y, 40, 1e-9);
  for (const unsigned row : {2U, 30U, 38U}) EXPECT_EQ(pixel(picture, 32, row).y, 0) << row;
  for (const unsigned row : {40U, 63U}) EXPECT_NEAR(pixel(picture, 32, row).y, 1, 2e-3) << row;
}

}  // namespace
}  // namespace kerare::test
