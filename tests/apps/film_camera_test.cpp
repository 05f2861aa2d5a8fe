#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstring>

#include "apps/program.hpp"
#include "kerare/picture.hpp"

namespace kerare::test {
namespace {

class FilmCamera : public ProgramTest {
 protected:
  void SetUp() override { addTriangle(); }
};

TEST_F(FilmCamera, PiecesOfACinematicFilmWithKeyframesMatchTheWhole) {
  folder.write("warm.cube", "LUT_1D_SIZE 2\n0.1 0 0\n1 0.9 0.6");
  folder.write("s.toml", R"(version = 1
    look = "cinematic"
    settings = { dof.focal_length = 900, resolution.interlace = true, resolution.frame_time = 0.001 }
    model.file = "demo:materials"
    camera.key = [{ time = 0, eye = [-3, 2, 6], target = [-3, 0, 0] }, { time = 4, eye = [2, 1, 3], target = [0, 1, 0] }]
    keyframe = [{ time = 0, grade.lut = "", lens.vignette = 0 }, { time = 4, grade.lut = "warm.cube", lens.vignette = 3 }])");
  const Words shot = render({"s.toml", "--size", "64x36", "--fps", "8"});
  succeed(shot + Words{"--frames", "32", "-o", "whole#.png"});
  succeed(shot + Words{"--frames", "24:31", "-o", "#.png"});
  for (int i = 24; i < 32; ++i) EXPECT_GE(psnrOf(fmt::format("{}.png", i), fmt::format("whole{}.png", i)), 45) << i;
}

TEST_F(FilmCamera, KeyframesReachAStillUnlessAFlagOverridesThem) {
  folder.write("s.toml", R"(version = 1
    environment.color = 1
    keyframe = [{ time = 0, exposure.scale = 0.1 }, { time = 2, exposure.scale = 0.9 }])");
  succeed(render({"s.toml", "--raw", "--time", "1", "-o", "a.png"}));
  succeed(render({"s.toml", "--raw", "--time", "1", "--exposure", "1", "-o", "b.png"}));
  EXPECT_EQ(Picture::load(folder / "a.png").srgb8[0], 188);
  EXPECT_EQ(Picture::load(folder / "b.png").srgb8[0], 255);
}

TEST_F(FilmCamera, AStillOfAnAnimationHasTheMotionBlurOfTheFilmsFrame) {
  const Words view{"t.gltf",
                   "--eye",
                   "2,0,4",
                   "--target",
                   "2,0,0",
                   "--exposure",
                   "1",
                   "--fps",
                   "2",
                   "--set",
                   "motion_blur.max_length=50"};
  const Words blur{"--set", "motion_blur.enabled=true", "--set", "fxaa.enabled=false"};
  succeed(render(view + blur + Words{"--frames", "2:2", "-o", "#.png"}));
  succeed(render(view + blur + Words{"--time", "1", "-o", "still.png"}));
  succeed(render(view + Words{"--time", "1", "-o", "sharp.png"}));
  EXPECT_GT(psnrOf("still.png", "2.png"), 45);
  EXPECT_LT(psnrOf("still.png", "sharp.png"), 36);
}

TEST_F(FilmCamera, Hdr10ReachesPngsAndVideosWithItsTags) {
  const Words film{
      "t.gltf",   "--size", "65x64", "--hdr", "--raw", "--background", "1,1,1", "--set", "display.paper_white=100",
      "--frames", "2"};
  succeed(render(film + Words{"-o", "#.png"}));
  EXPECT_THAT(contentOf("0.png"), testing::HasSubstr(std::string("cICP\x09\x10\x00\x01", 8)));
  EXPECT_NEAR(Picture::load(folder / "0.png").hdr10.at(0) / 65535.0, 0.5081, 2e-4);
  succeed(render(film + Words{"-o", "a.mp4"}));
  succeed(kerare({"encode", "#.png", "--frames", "2", "-q", "-o", "a.webm"}));

  for (const std::string name : {"0.png", "a.mp4", "a.webm"}) {
    const std::string texels =
        succeed({"ffmpeg", "-v", "error", "-i", name, "-pix_fmt", "rgb48", "-f", "rawvideo", "-"});
    std::uint16_t first = 0;
    std::memcpy(&first, texels.data(), sizeof first);
    EXPECT_NEAR(first / 65535.0, 0.5081, 0.003) << name;
    if (name == "0.png") continue;
    EXPECT_THAT(succeed({"ffprobe", "-v", "error", "-show_entries",
                         "stream=pix_fmt,color_space,color_transfer,color_primaries", "-of", "csv", name}),
                testing::HasSubstr("yuv420p10le,bt2020nc,smpte2084,bt2020"));
  }
  expectFailure(render(film + Words{"-o", "a.gif"}), 2, "a.gif: a video holds sRGB");
  expectFailure(render(film + Words{"-o", "#.exr"}), 2, "--hdr");
}

}  // namespace
}  // namespace kerare::test
