#include <fmt/format.h>

#include <algorithm>

#include "view/panels.hpp"
#include "view/theme.hpp"

namespace kerare::cli {
namespace {

constexpr const char* controls =
    "Drag: orbit\nShift+drag, or middle button: pan\nWheel: closer and farther\nRight button: look around\n"
    "W A S D Q E: fly, faster with Shift\nClick: select\nDouble-click: look there\nF: fill the view with the "
    "selection\n"
    "Space: play and pause\nH: hide all but the picture\nCtrl+Q: quit\nDrop a model, a scene file or a panorama to "
    "open it";

void caption(const char* text) {
  ImGui::AlignTextToFramePadding();
  plainText(text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
  ImGui::SameLine();
}

void drawPresets(Session& session) {
  caption("Preset");
  ImGui::SetNextItemWidth(7.5F * ImGui::GetFontSize());
  const std::string present = session.document().preset().empty() ? "standard" : session.document().preset();
  if (!ImGui::BeginCombo("##preset", present.c_str())) return;
  for (const std::string& preset : Settings::presets()) {
    if (ImGui::Selectable(preset.c_str(), preset == present))
      session.attempt([&] { session.document().setPreset(preset); });
  }
  ImGui::EndCombo();
}

void drawShortcutToSetting(Session& session, const char* label, const std::string& key) {
  static const std::vector<SettingInfo> infos = Settings::describe();
  const SettingInfo& info = *std::ranges::find(infos, key, &SettingInfo::key);
  ImGui::SameLine(0, ImGui::GetFontSize());
  caption(label);
  ImGui::SetNextItemWidth(9.5F * ImGui::GetFontSize());
  settingWidget(session, info, session.document().settings().get(key));
  tooltip(info.help);
}

bool action(const char* label, const char* help) {
  ImGui::SameLine();
  const bool pressed = ImGui::Button(label);
  tooltip(help);
  return pressed;
}

std::string stateOf(const Session& session) {
  const Painter::Progress& progress = session.progress();
  if (!progress.picture) return "";
  if (session.converged()) return fmt::format("converged at {}×{}", progress.picture->width, progress.picture->height);
  if (progress.refined) return fmt::format("refining, {:.0f}%", 100 * *progress.refined);
  return fmt::format("{:.0f} ms at {:.0f}% size", progress.milliseconds, 100 * progress.scale);
}

void drawTimeline(Session& session) {
  if (ImGui::Button(session.playing() ? "Pause###play" : "Play###play", {4 * ImGui::GetFontSize(), 0}))
    session.play(!session.playing());
  ImGui::SameLine();
  double time = session.document().scene().time();
  const double start = 0;
  const double end = session.document().job().duration;
  ImGui::SetNextItemWidth(ImGui::GetWindowWidth() * 0.4F);
  if (ImGui::SliderScalar("##time", ImGuiDataType_Double, &time, &start, &end,
                          fmt::format("%.2f s of {:.2f}", end).c_str(), ImGuiSliderFlags_AlwaysClamp)) {
    session.play(false);
    session.attempt([&] { session.document().setTime(time); });
  }
  ImGui::SameLine();
}

}  // namespace

void drawToolbar(Session& session) {
  drawPresets(session);
  drawShortcutToSetting(session, "Debug view", "debug.view");
  drawShortcutToSetting(session, "Freeze culling", "debug.freeze_culling");
  ImGui::SameLine();
  ImGui::Spacing();
  if (action("Screenshot", "F12. Saves the converged picture in the current folder.")) session.takeScreenshot();
  if (action("Copy command line", "Ctrl+C. The `kerare render` command that makes this picture."))
    ImGui::SetClipboardText(session.shareCommandLine().c_str());
  if (action("Save scene file", "Ctrl+S. The inputs, camera and settings as a new TOML file in the current folder."))
    session.saveSceneFile();
  ImGui::SameLine(0, ImGui::GetFontSize());
  plainText("Controls", accentColor);
  tooltip(controls);
}

void drawStatusBar(Session& session) {
  if (session.document().job().duration > 0) drawTimeline(session);
  caption(session.news().empty() ? "Drag to orbit, scroll to come closer, click to select" : session.news().c_str());
  const std::string state = stateOf(session);
  ImGui::SameLine(
      std::max(ImGui::GetContentRegionMax().x - ImGui::CalcTextSize(state.c_str()).x, ImGui::GetCursorPosX()));
  plainText(state);
}

}  // namespace kerare::cli
