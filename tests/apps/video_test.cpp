// scripts/test-ffmpeg runs these with newer versions of ffmpeg too.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "apps/program.hpp"
#include "kerare/picture.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;

class Videos : public ProgramTest {
 protected:
  [[nodiscard]] std::string probe(const std::string& name, const std::string& entries) const {
    return succeed({"ffprobe", "-v", "error", "-show_entries", entries, "-of", "csv=p=0", name});
  }

  /// Red frames of 16x16, whose left halves have these alphas.
  void addFrames(const std::vector<std::uint8_t>& alphas) const {
    for (std::size_t frame = 0; frame < alphas.size(); ++frame) {
      Picture picture{16, 16};
      for (int i = 0; i < 256; ++i)
        picture.srgb8.insert(picture.srgb8.end(), {255, 0, 0, i % 16 < 8 ? alphas[frame] : std::uint8_t{255}});
      picture.save(folder / fmt::format("{}.png", frame));
    }
  }
};

TEST_F(Videos, CarryTheirColorTags) {
  addTriangle();
  for (const char* name : {"a.mp4", "a.webm"}) {
    const std::string tags = "stream=pix_fmt,color_range,color_space,color_transfer,color_primaries";
    succeed(render({"t.gltf", "--frames", "2", "-o", name}));
    EXPECT_THAT(probe(name, tags), HasSubstr("yuv420p,tv,bt709,iec61966-2-1,bt709")) << name;
    succeed(render({"t.gltf", "--frames", "2", "--hdr", "-o", name}));
    EXPECT_THAT(probe(name, tags), HasSubstr("yuv420p10le,tv,bt2020nc,smpte2084,bt2020")) << name;
  }
}

TEST_F(Videos, KeepAlphaThatBeginsAfterTheFirstFrame) {
  addFrames({255, 255, 0});
  for (const auto& [name, decoder] : {std::pair{"a.webm", "libvpx-vp9"}, {"a.gif", "gif"}}) {
    succeed(kerare({"encode", "#.png", "--frames", "3", "--fps", "10", "-q", "-o", name}));
    const std::string rgba =
        succeed({"ffmpeg", "-v", "error", "-c:v", decoder, "-i", name, "-pix_fmt", "rgba", "-f", "rawvideo", "-"});
    ASSERT_EQ(rgba.size(), 3 * 1024) << name;
    const auto alphaAt = [&](int frame, int x) {
      return static_cast<std::uint8_t>(rgba[1024 * frame + 512 + 4 * x + 3]);
    };
    EXPECT_GT(alphaAt(1, 2), 250) << name;
    EXPECT_LT(alphaAt(2, 2), 5) << name;
    EXPECT_GT(alphaAt(2, 13), 250) << name;
  }
}

TEST_F(Videos, KeepTheAlphaOfABackgroundThatAKeyframeClears) {
  addTriangle();
  folder.write("s.toml", R"(version = 1
    model.file = "t.gltf"
    keyframe = [{ time = 0, background.mode = "color" }, { time = 0.5, background.mode = "transparent" }])");
  succeed(render({"s.toml", "--frames", "2", "--fps", "1", "-o", "a.webm"}));
  const std::string rgba = succeed(
      {"ffmpeg", "-v", "error", "-c:v", "libvpx-vp9", "-i", "a.webm", "-pix_fmt", "rgba", "-f", "rawvideo", "-"});
  EXPECT_GT(static_cast<std::uint8_t>(rgba.at(3)), 250);
  EXPECT_LT(static_cast<std::uint8_t>(rgba.at(4 * 32 * 24 + 3)), 5);
}

TEST_F(Videos, AFastGifKeepsItsLengthWithDelaysThatBrowsersHonour) {
  addFrames(std::vector<std::uint8_t>(12, 255));
  for (const auto& [fps, frames] : {std::pair{"50", 12}, {"60", 10}, {"120", 5}, {"300", 2}}) {
    const Outcome outcome = run(kerare({"encode", "#.png", "--frames", "12", "--fps", fps, "-q", "-o", "a.gif"}));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err.find("at most 50 frames a second") != std::string::npos, frames < 12) << outcome.err;
    // Each frame's control block holds its delay, in hundredths of a second.
    const std::string gif = contentOf("a.gif");
    std::vector<int> delays;
    for (std::size_t at = 0; (at = gif.find("\x21\xf9\x04", at + 1)) != std::string::npos;)
      delays.push_back(gif[at + 4]);
    EXPECT_EQ(delays, std::vector(frames, 2)) << fps;
  }
}

TEST_F(Videos, AnFfmpegThatWritesNoVideoReplacesNothing) {
  addFrames({255});
  folder.write("a.mp4", "good");
  for (const std::string output : {"", "echo words"}) {
    permissions(folder.write("ffmpeg", "#!/bin/sh\n/bin/cat >/dev/null\n" + output), std::filesystem::perms::owner_all);
    expectFailure(
        Words{"env", "PATH=" + folder.path().string()} + kerare({"encode", "#.png", "--frames", "1", "-o", "a.mp4"}), 1,
        "a.mp4: ffmpeg failed: it reported no error, but wrote no video");
    EXPECT_EQ(contentOf("a.mp4"), "good");
  }
}

}  // namespace
}  // namespace kerare::test
