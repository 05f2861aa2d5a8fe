#include <fcntl.h>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <iterator>
#include <thread>
#include <utility>

#include "apps/program.hpp"
#include "kerare/material.hpp"
#include "support/display.hpp"

namespace kerare::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// While this lives, another process that opens the file waits, as it would for a slow disk.
class HeldFile {
 public:
  explicit HeldFile(const std::filesystem::path& path) : file_(::open(path.c_str(), O_WRONLY | O_CLOEXEC)) {
    // The usual signal would end the tests.
    fcntl(file_, F_SETSIG, SIGURG);
    EXPECT_EQ(fcntl(file_, F_SETLEASE, F_WRLCK), 0);
  }
  HeldFile(const HeldFile&) = delete;
  HeldFile& operator=(const HeldFile&) = delete;
  ~HeldFile() { ::close(file_); }

 private:
  int file_;
};

/// The real program in a real window, under the validation layer, worked with xdotool.
class Viewer : public ProgramTest {
 protected:
  // The layout's, at a scale of 1.
  static constexpr int side = 340, bar = 39;

  ~Viewer() override {
    if (viewer != 0 && kill(viewer, SIGKILL) == 0) static_cast<void>(await(viewer));
  }

  void open(const Words& arguments, const std::string& title = " - Kerare$") {
    viewer = start(Words{"env", "DISPLAY=" + display.name(), "sh", "-c", "exec \"$@\" >view.out 2>view.err", "sh"} +
                   kerare({"view", "--validate", "--size", "160x120"}) + arguments);
    ASSERT_TRUE(eventually([&] {
      window = std::strtoul(run(xdotool({"search", "--onlyvisible", "--name", title})).out.c_str(), nullptr, 10);
      return window != 0;
    })) << contentOf("view.err");
    act({"windowfocus", std::to_string(window)});
  }

  [[nodiscard]] Words xdotool(const Words& actions) const {
    return Words{"env", "DISPLAY=" + display.name(), "xdotool"} + actions;
  }
  void act(const Words& actions) const { succeed(xdotool(actions)); }
  void pointAt(int x, int y) const {
    act({"mousemove", "--window", std::to_string(window), std::to_string(x), std::to_string(y)});
  }
  void click(int x, int y) const {
    pointAt(x, y);
    act({"click", "1"});
  }
  void drag(const char* button) const {
    pointAt(side + 80, bar + 60);
    act({"mousedown", button, "mousemove_relative", "15", "5", "mousemove_relative", "15", "5", "mouseup", button});
  }

  /// Presses a key, and returns the line that the viewer prints for it.
  std::string answerTo(const char* key) const {
    const std::size_t before = contentOf("view.out").size();
    act({"key", key});
    EXPECT_TRUE(eventually([&] { return contentOf("view.out").find('\n', before) != std::string::npos; }))
        << contentOf("view.err");
    const std::string line = contentOf("view.out").substr(before);
    return line.substr(0, line.find('\n'));
  }
  std::string savedBy(const char* key) const { return answerTo(key).substr(std::string("Saved ").size()); }

  /// Whether `render`, given the viewer's own command line through a shell, makes the same file.
  [[nodiscard]] bool matchesItsCommandLine() const {
    const std::string screenshot = savedBy("F12");
    succeed({"sh", "-c", fmt::format("PATH=\"$0\":$PATH; {} -o rendered.png", answerTo("ctrl+c")), buildFolder()});
    return contentOf(screenshot) == contentOf("rendered.png");
  }

  [[nodiscard]] bool shows(const std::string& picture, short left = side, short top = bar) const {
    const auto bitmap = loadBitmap(folder / picture);
    std::vector<unsigned> expected;
    for (std::size_t i = 0; i < bitmap->rgba.size(); i += 4)
      expected.push_back(bitmap->rgba[i] << 16U | bitmap->rgba[i + 1] << 8U | bitmap->rgba[i + 2]);
    const xcb_rectangle_t area{left, top, static_cast<std::uint16_t>(bitmap->width),
                               static_cast<std::uint16_t>(bitmap->height)};
    return eventually([&] { return display.pixels(window, area) == expected; }, 20);
  }

  [[nodiscard]] bool isTitled(const std::string& title) const {
    return eventually([&] { return run(xdotool({"getwindowname", std::to_string(window)})).out == title + "\n"; }, 30);
  }

  /// Whether this share of the bar of a load is filled, in a picture of this size.
  [[nodiscard]] bool showsBarAt(double share, xcb_rectangle_t picture) const {
    return eventually(
        [&] {
          const std::vector<unsigned> pixels = display.pixels(window, picture);
          const auto filled = static_cast<double>(std::ranges::count(pixels, 0x7fb4ffU));
          const auto empty = static_cast<double>(std::ranges::count(pixels, 0x3a4050U));
          return filled > 100 && std::abs(filled / (filled + empty) - share) < 0.02;
        },
        20);
  }

  /// In clock ticks, of all its threads.
  [[nodiscard]] long processorTime() const {
    std::ifstream status(fmt::format("/proc/{}/stat", viewer));
    const Words fields{std::istream_iterator<std::string>(status), {}};
    return std::stol(fields.at(13)) + std::stol(fields.at(14));
  }

  /// Returns what it printed on standard error.
  std::string close() {
    act({"key", "ctrl+q"});
    EXPECT_EQ(await(std::exchange(viewer, 0)).status, 0);
    return contentOf("view.err");
  }

  Display display{"1100x700"};
  pid_t viewer = 0;
  xcb_window_t window = 0;
};

TEST_F(Viewer, OrbitsResizesChangesASettingAndConvergesOnWhatRenderMakes) {
  open({"demo:materials", "--sun", "0.3,1,0.4:3", "--samples", "4"});
  const std::string first = savedBy("F12");
  succeed(kerare(
      {"render", "demo:materials", "--sun", "0.3,1,0.4:3", "--samples", "4", "--size", "160x120", "-o", "plain.png"}));
  EXPECT_TRUE(contentOf(first) == contentOf("plain.png"));
  EXPECT_TRUE(shows("plain.png"));

  drag("1");
  EXPECT_LT(psnrOf(first, savedBy("F12")), 25);

  act({"windowsize", std::to_string(window), std::to_string(side + 200), std::to_string(2 * bar + 180)});
  act({"key", "ctrl+f", "sleep", "0.5", "type", "shadows.enabled"});
  click(170, 150);
  const std::string line = answerTo("ctrl+c");
  EXPECT_THAT(line, HasSubstr("--size 200x180 "));
  EXPECT_THAT(line, HasSubstr("--set shadows.enabled=false"));
  EXPECT_EQ(display.clipboard(), line);
  pointAt(side + 1, 1);
  EXPECT_TRUE(matchesItsCommandLine());
  EXPECT_TRUE(shows("rendered.png"));

  succeed(kerare({"render", savedBy("ctrl+s"), "--size", "200x180", "-o", "saved.png"}));
  EXPECT_TRUE(contentOf("saved.png") == contentOf("rendered.png"));

  EXPECT_TRUE(eventually(
      [&] {
        const long before = processorTime();
        std::this_thread::sleep_for(std::chrono::seconds(1));
        return processorTime() == before;
      },
      5))
      << "it never comes to rest";
  EXPECT_EQ(close(), "");
}

TEST_F(Viewer, ConvergesOnThePathTracersPictureOnceTheCameraRests) {
  open({"demo:materials", "--preset", "reference", "--samples", "16", "--set", "paths.denoiser=wavelet"});
  drag("1");
  pointAt(side + 1, 1);
  EXPECT_TRUE(matchesItsCommandLine());
  EXPECT_TRUE(shows("rendered.png"));
  EXPECT_EQ(close(), "");
}

TEST_F(Viewer, ReloadsASavedSceneFileAndKeepsTheLastGoodOne) {
  std::filesystem::create_directory(folder / "it's $a");
  addTriangle("it's $a/\"t\".gltf");
  const auto save = [&](const std::string& color) {
    folder.write(
        "it's $a/new",
        fmt::format("version = 1\npreset = 'draft'\n[environment]\ncolor = {}\n[[model]]\nfile = '\"t\".gltf'\n"
                    "[[keyframe]]\ntime = 0\nexposure.scale = 0.5\n[[keyframe]]\ntime = 1\nexposure.scale = 1\n",
                    color));
    std::filesystem::rename(folder / "it's $a/new", folder / "it's $a/scene.toml");
  };
  save("[1, 0, 0]");
  open({"it's $a/scene.toml", "--animation", "slide", "--time", "0.25", "--look", "cinematic", "--set",
        "exposure.auto=false"});
  EXPECT_TRUE(matchesItsCommandLine());

  save("[0, 1, 0]");
  succeed({"sh", "-c", fmt::format("PATH=\"$0\":$PATH; {} -o green.png", answerTo("ctrl+c")), buildFolder()});
  EXPECT_LT(psnrOf("green.png", "rendered.png"), 10);
  EXPECT_TRUE(shows("green.png"));
  succeed(kerare({"render", savedBy("ctrl+s"), "--size", "160x120", "--time", "0.25", "-o", "saved.png"}));
  EXPECT_TRUE(contentOf("saved.png") == contentOf("green.png"));

  save("[0, 0, blue]");
  EXPECT_TRUE(eventually([&] { return !contentOf("view.err").empty(); }));
  EXPECT_TRUE(contentOf(savedBy("F12")) == contentOf("green.png"));
  save("[0, 1, 0]");
  EXPECT_TRUE(shows("green.png")) << "the message has not gone";
  EXPECT_THAT(close(), HasSubstr("scene.toml: line 4"));
}

TEST_F(Viewer, ChangesFieldsAndSavesThemAsItShowsThem) {
  folder.write("a.toml", "version = 1\npreset = 'draft'\nsky.hour = 15\nmodel.file = 'demo:materials'\n[[light]]\n");
  open({"a.toml", "--samples", "1"});
  act({"windowsize", std::to_string(window), std::to_string(side + 100), std::to_string(2 * bar + 420)});
  const std::string before = savedBy("F12");
  const auto press = [&](int x, int y) {
    click(x, y);
    act({"sleep", "0.5"});
  };
  const auto slide = [&](int row) {
    press(60, 246);
    press(230, row);
    press(60, 246);
  };
  slide(272);      // the sky's hour
  press(64, 375);  // the knot
  slide(332);      // its metallic
  press(27, 339);  // folds the model,
  press(54, 360);  // under which is the light
  slide(390);      // its inner angle
  const std::string saved = savedBy("ctrl+s");
  EXPECT_THAT(contentOf(saved),
              testing::AllOf(Not(HasSubstr("hour = 15")), HasSubstr("metallic = 0."), HasSubstr("inner_angle = ")));
  const std::string after = savedBy("F12");
  succeed(kerare({"render", saved, "--size", "100x420", "-o", "saved.png"}));
  EXPECT_TRUE(contentOf("saved.png") == contentOf(after));
  EXPECT_FALSE(contentOf(before) == contentOf(after));
  EXPECT_EQ(close(), "");
}

TEST_F(Viewer, OpensWhatIsDroppedPlaysItSelectsAndFlies) {
  addTriangle();
  display.setDotsPerInch(192);
  open({"demo:materials", "--preset", "draft"});
  EXPECT_TRUE(shows(savedBy("F12"), 2 * side, 2 * bar)) << "the interface is not twice as large";

  display.drop(window, folder / "t.gltf");
  EXPECT_TRUE(eventually([&] { return answerTo("ctrl+c").find("t.gltf") != std::string::npos; }));
  act({"key", "h"});
  const std::string bare = savedBy("F12");
  EXPECT_TRUE(shows(bare, 0, 0));

  const auto outlined = [&] { return std::ranges::count(display.pixels(window, {0, 0, 840, 276}), 0xffbe46U) > 20; };
  EXPECT_FALSE(outlined());
  click(420 - 15, 138 + 15);
  EXPECT_TRUE(eventually(outlined));
  click(5, 5);
  EXPECT_TRUE(eventually([&] { return !outlined(); }));

  const std::string still = answerTo("ctrl+c");
  act({"keydown", "s", "sleep", "0.2", "keyup", "s"});
  EXPECT_NE(answerTo("ctrl+c"), still);
  EXPECT_THAT(still, Not(HasSubstr("--time")));
  act({"key", "space"});
  EXPECT_TRUE(eventually([&] { return answerTo("ctrl+c").find("--time") != std::string::npos; }));
  EXPECT_TRUE(matchesItsCommandLine());
  EXPECT_EQ(close(), "");
}

TEST_F(Viewer, ShowsHowFarALoadHasComeAndAnswersMeanwhile) {
  const Words files{"a.gltf", "b.gltf", "c.gltf", "d.gltf"};
  for (const std::string& file : files) addTriangle(file);
  std::optional<HeldFile> second(folder / "b.gltf");
  std::optional<HeldFile> last(folder / "d.gltf");
  open(files + Words{"--preset", "draft"}, "^Kerare: Reading b.gltf, 25%$");
  EXPECT_TRUE(showsBarAt(0.25, {side, bar, 160, 120}));
  second.reset();
  EXPECT_TRUE(isTitled("Kerare: Reading d.gltf, 75%"));
  act({"windowsize", std::to_string(window), std::to_string(side + 600), std::to_string(2 * bar + 120)});
  EXPECT_TRUE(showsBarAt(0.75, {side + 100, bar, 400, 120}));
  last.reset();
  EXPECT_TRUE(isTitled("a.gltf - Kerare"));

  last.emplace(folder / "d.gltf");
  addTriangle("new");
  std::filesystem::rename(folder / "new", folder / "a.gltf");
  EXPECT_TRUE(isTitled("a.gltf - Kerare: Reading d.gltf, 75%"));
  EXPECT_TRUE(showsBarAt(0.75, {side, bar, 600, 120}));
  last.reset();
  EXPECT_TRUE(isTitled("a.gltf - Kerare"));
  EXPECT_EQ(close(), "");
}

TEST_F(Viewer, ClosesWhileItReads) {
  addTriangle();
  folder.write("s.toml", "version = 1\nmodel.file = 't.gltf'\n");
  const HeldFile held(folder / "t.gltf");
  const auto expectToCloseSoon = [&] {
    const auto began = std::chrono::steady_clock::now();
    EXPECT_EQ(close(), "");
    // The system lets go of a held file after 45.
    EXPECT_LT(std::chrono::steady_clock::now() - began, std::chrono::seconds(10));
  };
  open({"s.toml"}, "^Kerare: Reading s.toml$");
  expectToCloseSoon();
  open({"demo:materials", "--preset", "draft"});
  display.drop(window, folder / "t.gltf");
  EXPECT_TRUE(isTitled("demo:materials - Kerare: Reading t.gltf"));
  expectToCloseSoon();
}

TEST_F(Viewer, ShowsARenderTargetAndTheProfiler) {
  open({"demo:materials", "--preset", "draft", "--size", "160x420"});
  const std::string lit = savedBy("F12");
  click(245, 58);
  click(175, 58);
  static_cast<void>(savedBy("F12"));
  // The first target that is not the picture itself is the filtered environment.
  click(60, 159);
  const auto target = loadBitmap(folder / savedBy("F12"));
  EXPECT_EQ(target->width, 1120U);
  click(60, 117);
  EXPECT_TRUE(contentOf(savedBy("F12")) == contentOf(lit));
  EXPECT_EQ(close(), "");
}

TEST_F(Viewer, SaysInOneLineWhyItCannotOpen) {
  expectFailure(Words{"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY"} + kerare({"view", "demo:materials"}), 1,
                "`kerare render`");
  expectFailure(Words{"env", "DISPLAY=" + display.name()} + kerare({"view", "missing.glb"}), 1, "missing.glb");
  expectFailure(kerare({"view", "demo:materials", "--size", "big"}), 2, "--size");
}

}  // namespace
}  // namespace kerare::test
