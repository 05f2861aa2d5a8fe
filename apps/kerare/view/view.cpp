#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "commands.hpp"
#include "text.hpp"
#include "view/glfw.hpp"
#include "view/keys.hpp"
#include "view/panels.hpp"
#include "view/theme.hpp"

namespace kerare::cli {
namespace {

// At a scale of 1.
constexpr float sidePanelWidth = 340, barHeight = 39;

/// Lays out the window, and runs it until it is closed.
class Viewer {
 public:
  explicit Viewer(const Options& options)
      : window_({.device = options.device.value_or(""),
                 .validate = options.validate,
                 .onBakeProgress = [this](double share) { baked_ = share; }}),
        session_(options, window_.renderer(), baked_, Window::wake) {
    const Shot& shot = session_.document().job().shot;
    window_.open(shot.width + static_cast<unsigned>(side()), shot.height + 2 * static_cast<unsigned>(bar()));
  }

  /// False if a frame could not be drawn on the way.
  bool run() {
    while (!window_.closing() && !quitting_) {
      window_.wait(longestSleep());
      const double start = Activity::now();
      session_.drop(window_.takeDropped());
      session_.update();
      window_.beginFrame();
      drawInterface();
      window_.endFrame();
      session_.activity().finished(Activity::Lane::Window, "interface", start);
    }
    // The threads may take a moment to finish what they are in the middle of.
    window_.hide();
    const bool drewAll = !session_.progress().everFailed;
    if (session_.stopLoading()) return drewAll;
    // It might take minutes, and nothing of it is wanted.
    std::fflush(nullptr);
    std::_Exit(drewAll ? 0 : 1);
  }

 private:
  [[nodiscard]] float side() const { return hidden_ ? 0 : std::round(sidePanelWidth * window_.scale()); }
  [[nodiscard]] float bar() const { return hidden_ ? 0 : std::round(barHeight * window_.scale()); }

  /// None, unless something moves with no event to say so.
  [[nodiscard]] std::optional<double> longestSleep() const {
    if (viewport_.flying()) return 1.0 / 60;
    return session_.loading() ? std::optional(0.1) : std::nullopt;
  }

  static bool beginPane(const char* name, ImVec2 corner, ImVec2 size, ImGuiWindowFlags flags = 0) {
    ImGui::SetNextWindowPos(corner);
    ImGui::SetNextWindowSize(size);
    return ImGui::Begin(
        name, nullptr,
        flags | ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus);
  }

  /// Returns whether the settings are to be searched.
  bool obeyKeys(ImVec2 picture) {
    const ImGuiIO& io = ImGui::GetIO();
    const auto alone = [&](int key) { return !io.WantTextInput && !io.KeyCtrl && wasKeyPressed(key); };
    const auto withControl = [&](int key) { return io.KeyCtrl && wasKeyPressed(key); };
    if (wasKeyPressed(GLFW_KEY_F12)) session_.takeScreenshot();
    if (withControl(GLFW_KEY_Q)) quitting_ = true;
    if (session_.generation() == 0) return false;
    if (alone(GLFW_KEY_SPACE)) session_.play(!session_.playing());
    if (alone(GLFW_KEY_F)) frameSelection(session_, static_cast<double>(picture.x / picture.y));
    if (alone(GLFW_KEY_H)) hidden_ = !hidden_;
    if (withControl(GLFW_KEY_C) && !io.WantTextInput) ImGui::SetClipboardText(session_.shareCommandLine().c_str());
    if (withControl(GLFW_KEY_S)) session_.saveSceneFile();
    return withControl(GLFW_KEY_F);
  }

  void drawTabs() {
    if (!ImGui::BeginTabBar("tabs")) return;
    const auto tab = [](const char* name, bool select, const auto& draw) {
      if (!ImGui::BeginTabItem(name, nullptr, select ? ImGuiTabItemFlags_SetSelected : 0)) return;
      draw();
      ImGui::EndTabItem();
    };
    tab("Scene", false, [&] { scene_.draw(session_); });
    tab("Settings", searching_, [&] { settings_.draw(session_, std::exchange(searching_, false)); });
    tab("Targets", false, [&] { drawTargetsPanel(session_); });
    tab("Profiler", false, [&] { profiler_.draw(session_); });
    ImGui::EndTabBar();
  }

  [[nodiscard]] ImVec2 pictureSize() const {
    const ImVec2 whole = ImGui::GetIO().DisplaySize;
    return {std::max(whole.x - side(), 1.0F), std::max(whole.y - 2 * bar(), 1.0F)};
  }

  void drawInterface() {
    searching_ = obeyKeys(pictureSize()) || searching_;
    const ImVec2 whole = ImGui::GetIO().DisplaySize;
    const ImVec2 picture = pictureSize();
    // The panels that need these ask for them again.
    session_.probe.listsFrame = session_.probe.timed = false;
    if (!hidden_) {
      if (beginPane("toolbar", {0, 0}, {whole.x, bar()}) && session_.generation() > 0) drawToolbar(session_);
      ImGui::End();
      if (beginPane("side", {0, bar()}, {side(), picture.y})) drawTabs();
      ImGui::End();
    }
    session_.probe.continuous = session_.probe.continuous && session_.probe.timed;
    // With padding, the edges of the picture would not take the mouse.
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    if (beginPane("viewport", {side(), bar()}, picture,
                  ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollWithMouse))
      viewport_.draw(session_, window_);
    ImGui::End();
    ImGui::PopStyleVar();
    if (!hidden_) {
      if (beginPane("status", {0, whole.y - bar()}, {whole.x, bar()})) drawStatusBar(session_);
      ImGui::End();
    }
    if (whole.x > 0 && whole.y > 0) session_.draw(static_cast<unsigned>(picture.x), static_cast<unsigned>(picture.y));
    followTitle();
  }

  void followTitle() {
    const std::vector<std::string>& inputs = session_.document().options().inputs;
    std::string title = (inputs.empty() ? "" : std::filesystem::path(inputs[0]).filename().string() + " - ") + "Kerare";
    if (const auto step = session_.loading()) title += ": " + step->label();
    if (std::exchange(title_, title) != title) window_.setTitle(validUtf8(title));
  }

  std::atomic<double> baked_ = 0;
  Window window_;
  Session session_;
  Viewport viewport_;
  ScenePanel scene_;
  SettingsPanel settings_;
  ProfilerPanel profiler_;
  std::string title_;
  bool hidden_ = false, searching_ = false, quitting_ = false;
};

}  // namespace

bool runView(const Options& options) {
  if (options.hdr) throw Error(Error::Kind::Usage, "--hdr: the viewer shows only sRGB");
  // A mistake in the flags should not cost a window.
  Options flags = options;
  flags.environment.reset();
  static_cast<void>(Recipe(flags));
  return Viewer(options).run();
}

}  // namespace kerare::cli
