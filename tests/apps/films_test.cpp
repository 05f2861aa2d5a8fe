#include <fmt/format.h>
#include <gmock/gmock.h>

#include <csignal>
#include <thread>

#include "apps/program.hpp"
#include "kerare/light.hpp"

namespace kerare::test {
namespace {

class Films : public ProgramTest {
 protected:
  void SetUp() override { addTriangle(); }

  /// Stops a long film once it is under way.
  void interrupt(const std::string& output, int signal) const {
    const pid_t child = start(render({"t.gltf", "--frames", "100000", "-o", output}));
    const auto underWay = [&] {
      if (output.ends_with(".png")) return filesIn().size() > 4;
      std::error_code gone;
      for (const auto& file : std::filesystem::directory_iterator(fmt::format("/proc/{}/fd", child), gone)) {
        const bool ours = read_symlink(file, gone).parent_path() == canonical(folder.path());
        if (ours && file.is_regular_file(gone) && read_symlink(file, gone).extension() != ".gltf") return true;
      }
      return false;
    };
    for (int wait = 0; wait < 6000 && !underWay(); ++wait) std::this_thread::sleep_for(std::chrono::milliseconds(10));
    kill(child, signal);
    EXPECT_EQ(await(child).status, 128 + signal);
  }
};

TEST_F(Films, FileNShowsTimeN) {
  const Words view{"t.gltf", "--eye", "2,0,8", "--target", "2,0,0", "--exposure", "1"};
  succeed(render(view + Words{"--frames", "2:3", "--fps", "4", "--time", "0.5", "-o", "-#1 '%d_##.png"}));
  EXPECT_THAT(filesIn(), testing::ElementsAre("-#1 '%d_02.png", "-#1 '%d_03.png", "t.gltf"));
  succeed(render(view + Words{"--time", "1.25", "-o", "still.png"}));
  EXPECT_GT(psnrOf("-#1 '%d_03.png", "still.png"), 45);
  EXPECT_LT(psnrOf("-#1 '%d_02.png", "still.png"), 35);
}

TEST_F(Films, TheirBytesDoNotDependOnHowManyFramesAreInFlight) {
  for (const std::string frames : {"1", "3"}) {
    succeed(render({"t.gltf", "--eye", "0,0,3", "--target", "0,0,0", "--preset", "standard", "--frames", "12", "--set",
                    "device.frames_in_flight=" + frames, "-o", frames + "-##.png"}));
  }
  EXPECT_NE(contentOf("1-00.png"), contentOf("1-11.png"));
  for (int frame = 0; frame < 12; ++frame)
    EXPECT_EQ(contentOf(fmt::format("1-{:02}.png", frame)), contentOf(fmt::format("3-{:02}.png", frame)));
}

TEST_F(Films, ATurntablesFrameIsAsGoodAsAStill) {
  const Words view{"t.gltf", "--animation", "none", "--preset", "standard", "--exposure", "1", "--target", "0,0,0"};
  succeed(render(view + Words{"--eye", "0,1,4", "--turntable=4", "--frames", "4", "-o", "turn#.png"}));
  succeed(render(view + Words{"--eye", "0,1,4", "-o", "still.png"}));
  EXPECT_EQ(contentOf("turn0.png"), contentOf("still.png"));
}

TEST_F(Films, ACutFallsOnItsFrameAndATurntableGoesRound) {
  folder.write("s.toml", R"(version = 1
    model.file = "demo:materials"
    camera = [{ eye = [0, 2, 9] }, { name = "side", eye = [9, 2, 0] }]
    cut = [{ time = 0.1, camera = "side" }])");
  succeed(render({"s.toml", "--frames", "4", "--samples", "2", "-o", "cut#.png"}));
  succeed(render({"s.toml", "--frames", "4", "--samples", "2", "--camera", "0", "--turntable", "-o", "turn#.png"}));
  EXPECT_GT(psnrOf("cut2.png", "turn0.png"), 45);
  EXPECT_GT(psnrOf("cut3.png", "turn1.png"), 45);
  EXPECT_LT(psnrOf("cut3.png", "cut2.png"), 30);
}

TEST_F(Films, FourPiecesMatchTheWhole) {
  std::filesystem::copy(sourceFolder() / "tests/apps/shot.toml", folder / "shot.toml");
  const Words shot = render({"shot.toml", "--preset", "standard", "--size", "64x36", "--fps", "12"});
  succeed(shot + Words{"--frames", "96", "-o", "whole#.png"});
  for (const char* piece : {"72:95", "48:71", "24:47", "0:23"}) succeed(shot + Words{"--frames", piece, "-o", "#.png"});
  double worst = INFINITY;
  for (int i = 0; i < 96; ++i) worst = std::min(worst, psnrOf(fmt::format("{}.png", i), fmt::format("whole{}.png", i)));
  RecordProperty("worst_db", std::to_string(worst));
  EXPECT_GE(worst, 45);
}

TEST_F(Films, CollidingParticlesAreTheSameInPieces) {
  folder.write("sparks.toml", R"(version = 1
    terrain = { hills = 3, resolution = 33, size = [8, 1, 8] }
    particles = { position = [0, 1.2, 0], rate = 60, life = 3, spread = 90, gravity = [0, -4, 0], collision = "depth", bounce = 0.6, diameter = 0.2, emission = 4 })");
  const Words shot =
      render({"sparks.toml", "--set", "taa.enabled=true", "--set", "taa.blend=0.5", "--eye", "0,3,5", "--target",
              "0,0,0", "--exposure", "1", "--fps", "8", "--turntable=48", "--size", "48x32"});
  succeed(shot + Words{"--frames", "42", "-o", "whole#.png"});
  for (const char* frame : {"41", "12"}) {
    succeed(shot + Words{"--frames", fmt::format("{0}:{0}", frame), "-o", "#.png"});
    EXPECT_GE(psnrOf(fmt::format("{}.png", frame), fmt::format("whole{}.png", frame)), 50) << frame;
  }
}

TEST_F(Films, AKillLeavesWholeFilesAndSkipExistingResumes) {
  interrupt("a.mp4", SIGKILL);
  EXPECT_THAT(filesIn(), testing::ElementsAre("t.gltf"));
  interrupt("#.png", SIGKILL);
  const std::size_t made = filesIn().size() - 1;
  for (std::size_t i = 0; i < made; ++i) EXPECT_EQ(loadBitmap(folder / fmt::format("{}.png", i))->width, 32);

  const std::string lost = contentOf("1.png");
  std::filesystem::remove(folder / "1.png");
  folder.write("0.png", "kept");
  succeed(render({"t.gltf", "--frames", std::to_string(made + 2), "--skip-existing", "-o", "#.png"}));
  EXPECT_EQ(contentOf("0.png"), "kept");
  EXPECT_EQ(contentOf("1.png"), lost);
  EXPECT_EQ(filesIn().size(), made + 3);
}

TEST_F(Films, AFullDiskLeavesWhatWasThere) {
  if (run({"unshare", "-rm", "true"}).status != 0) GTEST_SKIP() << "no mount namespace, and so no small disk";
  std::filesystem::create_directory(folder / "disk");
  const std::string onFullDisk =
      R"(mount -t tmpfs -o size=4k none disk && echo before >"disk/$0" && "$@"; echo $?; ls -A disk; cat disk/*)";
  for (const std::string name : {"0.png", "0.mp4", "0.webm", "0.gif"}) {
    const Outcome outcome = run(Words{"unshare", "-rm", "sh", "-c", onFullDisk, name} +
                                render({"t.gltf", "--frames", "0:0", "-o", "disk/" + name}));
    EXPECT_EQ(outcome.out, "1\n" + name + "\nbefore\n");
    EXPECT_THAT(outcome.err, testing::MatchesRegex("kerare: disk/" + name + ": [ -~]*No space left[ -~]*\n"));
  }
}

TEST_F(Films, EachKindOfVideoHasItsFramesAndColours) {
  const Words film{"t.gltf", "--size", "33x25", "--raw", "--background", "0.5,0.2,0.05", "--fps", "5/2"};
  for (const std::string kind : {".mp4", ".webm", ".gif"}) {
    const std::string name = "-a 'b' %d:" + kind;
    succeed(render(film + Words{"-o", name}));
    const std::string rgb = succeed({"ffmpeg", "-v", "error", "-i", "file:" + name, "-fps_mode", "passthrough",
                                     "-pix_fmt", "rgb24", "-f", "rawvideo", "-"});
    ASSERT_EQ(rgb.size(), 5 * 3 * (kind == ".mp4" ? 34 * 26 : 33 * 25)) << kind;
    for (const auto& [channel, value] : {std::pair{0, 188}, {1, 124}, {2, 63}}) {
      EXPECT_NEAR(static_cast<std::uint8_t>(rgb[channel]), value, 4) << kind;
    }
  }
  succeed(render(film + Words{"--frames", "5", "-o", "#.png"}));
  succeed(kerare({"encode", "#.png", "--frames", "5", "--fps", "2.5", "-q", "-o", "b.gif"}));
  EXPECT_EQ(contentOf("b.gif"), contentOf("-a 'b' %d:.gif"));
  expectFailure(kerare({"encode", "#.png", "--frames", "6", "-q", "-o", "c.gif"}), 1, "5.png: cannot read");
}

TEST_F(Films, AnAbsentOrDyingFfmpegIsAnError) {
  const Words command = Words{"env", "PATH=" + folder.path().string()} + render({"t.gltf", "-o", "a.mp4"});
  expectFailure(command, 1, "a.mp4: cannot start ffmpeg, which encodes video: it is not on the PATH");
  permissions(folder.write("ffmpeg", "#!/bin/sh\necho 'no codec' >&2\nexit 1\n"), std::filesystem::perms::owner_all);
  expectFailure(command, 1, "a.mp4: ffmpeg failed: no codec");
  EXPECT_THAT(filesIn(), testing::ElementsAre("ffmpeg", "t.gltf"));
}

TEST_F(Films, ProgressIsPlainLinesOffATerminal) {
  const Outcome outcome = run(kerare({"render", "t.gltf", "--size", "32x24", "--preset", "draft", "--frames", "3"}));
  EXPECT_THAT(outcome.err, testing::MatchesRegex("(kerare: [12]/3 [ -~]*\n)*kerare: 3 frames in [0-9:]+\n"));
  EXPECT_THAT(filesIn(), testing::Contains("t_0002.png"));
}

}  // namespace
}  // namespace kerare::test
