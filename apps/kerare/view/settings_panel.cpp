#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "values.hpp"
#include "view/panels.hpp"
#include "view/theme.hpp"
#include "view/widgets.hpp"

namespace kerare::cli {
namespace {

using Edit = std::optional<std::string>;

Edit editNumber(const SettingInfo& info, const std::string& value) {
  double number = parseNumber(info.key, value);
  if (!numberWidget({info.low, info.high, info.type == SettingInfo::Type::Integer, info.unit}, number))
    return std::nullopt;
  return fmt::format("{}", number);
}

Edit editColor(const SettingInfo& info, const std::string& value) {
  const Vec3 given = parseVector(info.key, value);
  std::array rgb{given.x, given.y, given.z};
  if (!colorWidget({info.low, info.high}, rgb)) return std::nullopt;
  return fmt::format("{},{},{}", rgb[0], rgb[1], rgb[2]);
}

/// True when the text is entered, or with `live` whenever it changes.
bool editText(const char* hint, std::string& text, bool live) {
  text.resize(text.size() + 4096);
  const bool changed = ImGui::InputTextWithHint("##text", hint, text.data(), text.size(),
                                                live ? 0 : ImGuiInputTextFlags_EnterReturnsTrue);
  text.resize(text.find('\0'));
  return changed;
}

Edit editSetting(const SettingInfo& info, std::string value) {
  using Kind = SettingInfo::Type;
  if (info.type == Kind::Choice) return choiceWidget(info.choices, value) ? Edit(value) : std::nullopt;
  if (info.type == Kind::Integer || info.type == Kind::Number) return editNumber(info, value);
  if (info.type == Kind::Color) return editColor(info, value);
  if (info.type != Kind::Flag)
    return editText(info.type == Kind::Text ? "a name, then Enter" : "a file, then Enter", value, false) ? Edit(value)
                                                                                                         : std::nullopt;
  bool on = value == "true";
  return ImGui::Checkbox("##value", &on) ? Edit(on ? "true" : "false") : std::nullopt;
}

std::string groupOf(const SettingInfo& info) {
  const std::size_t dot = info.key.find('.');
  return dot == std::string::npos ? "general" : info.key.substr(0, dot);
}

void drawSettingRow(Session& session, const SettingInfo& info, const std::string& value) {
  const bool edited = session.document().edits().contains(info.key);
  std::string label = info.key.substr(info.key.find('.') + 1);
  std::ranges::replace(label, '_', ' ');
  ImGui::AlignTextToFramePadding();
  plainText(label, edited ? accentColor : 0);
  tooltip(info.key + "\n" + info.help + (edited ? "\nRight-click to undo the change." : ""));
  if (edited && ImGui::IsItemClicked(ImGuiMouseButton_Right))
    session.attempt([&] { session.document().unset(info.key); });
  ImGui::SameLine(ImGui::GetWindowWidth() * 0.46F);
  ImGui::SetNextItemWidth(-1);
  settingWidget(session, info, value);
}

}  // namespace

void settingWidget(Session& session, const SettingInfo& info, const std::string& value) {
  ImGui::PushID(info.key.c_str());
  if (const Edit edit = editSetting(info, value); edit && edit != value)
    session.attempt([&] { session.document().set(info.key, *edit); });
  ImGui::PopID();
}

void SettingsPanel::draw(Session& session, bool search) {
  const Document& document = session.document();
  const std::tuple now(session.generation(), document.revision(),
                       document.file().keyframes.empty() ? 0 : document.scene().time());
  if (std::exchange(valuesAsOf_, now) != now || values_.empty()) {
    std::vector<std::string> groups;
    groups.reserve(infos_.size());
    for (const SettingInfo& info : infos_) groups.push_back(groupOf(info));
    std::ranges::stable_sort(infos_, {},
                             [&](const SettingInfo& info) { return std::ranges::find(groups, groupOf(info)); });
    values_.clear();
    for (const SettingInfo& info : infos_) values_.push_back(document.settings().get(info.key));
  }
  if (search) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-1);
  editText("Search (Ctrl+F)", filter_, true);

  ImGui::BeginChild("settings");
  std::string group;
  for (std::size_t i = 0; i < infos_.size(); ++i) {
    const SettingInfo& info = infos_[i];
    if ((info.key + " " + info.help).find(filter_) == std::string::npos) continue;
    if (std::exchange(group, groupOf(info)) != groupOf(info)) heading(group.c_str());
    drawSettingRow(session, info, values_[i]);
  }
  ImGui::EndChild();
}

}  // namespace kerare::cli
