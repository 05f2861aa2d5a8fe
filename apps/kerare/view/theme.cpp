#include "view/theme.hpp"

#include <array>
#include <cmath>
#include <filesystem>
#include <functional>
#include <initializer_list>

namespace kerare::cli {
namespace {

void setColors(ImGuiStyle& style) {
  const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImColor(color);
  };
  paint(IM_COL32(227, 230, 236, 255), {ImGuiCol_Text});
  paint(IM_COL32(150, 159, 176, 255), {ImGuiCol_TextDisabled});
  paint(IM_COL32(27, 30, 38, 255), {ImGuiCol_WindowBg, ImGuiCol_Tab});
  paint(groundColor, {ImGuiCol_PopupBg});
  paint(0, {ImGuiCol_ScrollbarBg});
  paint(IM_COL32(43, 48, 61, 255), {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Border, ImGuiCol_Separator});
  paint(IM_COL32(48, 62, 88, 255), {ImGuiCol_Header, ImGuiCol_TabActive, ImGuiCol_ScrollbarGrab});
  paint(IM_COL32(60, 72, 98, 255),
        {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_TabHovered});
  paint(IM_COL32(66, 92, 138, 255), {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive});
  paint(IM_COL32(76, 116, 180, 255), {ImGuiCol_SliderGrab, ImGuiCol_PlotHistogram});
  paint(accentColor, {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive});
}

/// A font of the system's, or failing that ImGui's own, which has only Latin letters.
void addFont(ImFontAtlas& atlas, float scale) {
  // Latin, Greek, Cyrillic and punctuation.
  static constexpr std::array<ImWchar, 7> letters{0x20, 0x17f, 0x370, 0x4ff, 0x2010, 0x2030, 0};
  for (const char* file :
       {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
        "/usr/share/fonts/TTF/DejaVuSans.ttf", "C:/Windows/Fonts/segoeui.ttf"}) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) continue;
    atlas.AddFontFromFileTTF(file, std::round(15 * scale), nullptr, letters.data());
    return;
  }
  ImFontConfig config;
  config.SizePixels = 13 * std::round(scale);
  atlas.AddFontDefault(&config);
}

}  // namespace

std::shared_ptr<const Picture> applyTheme(float scale) {
  ImGuiStyle style;
  setColors(style);
  style.WindowPadding = {12, 8};
  style.FramePadding = {8, 4};
  style.ItemSpacing = {8, 6};
  style.WindowBorderSize = 0;
  style.FrameRounding = style.GrabRounding = style.PopupRounding = style.TabRounding = 4;
  style.ScrollbarSize = 11;
  style.ScaleAllSizes(scale);
  style.WindowMinSize = {1, 1};
  ImGui::GetStyle() = style;

  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  addFont(atlas, scale);
  unsigned char* texels = nullptr;
  int width = 0;
  int height = 0;
  atlas.GetTexDataAsRGBA32(&texels, &width, &height);
  Picture font{static_cast<unsigned>(width), static_cast<unsigned>(height)};
  font.srgb8.assign(texels, texels + std::size_t{4} * font.width * font.height);
  auto shared = std::make_shared<const Picture>(std::move(font));
  atlas.SetTexID(textureIdOf(shared.get()));
  return shared;
}

ImU32 colorOfName(const std::string& name) {
  return ImColor::HSV(static_cast<float>(std::hash<std::string>()(name) % 360) / 360, 0.55F, 0.52F);
}

void plainText(const std::string& text, ImU32 color) {
  ImGui::PushStyleColor(ImGuiCol_Text, color != 0 ? color : ImGui::GetColorU32(ImGuiCol_Text));
  ImGui::TextUnformatted(text.c_str());
  ImGui::PopStyleColor();
}

void softText(const std::string& text) {
  ImGui::PushTextWrapPos();
  plainText(text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
  ImGui::PopTextWrapPos();
}

void heading(const char* text) {
  ImGui::Spacing();
  plainText(text, accentColor);
  ImGui::Separator();
}

void tooltip(const std::string& text) {
  if (text.empty() || !ImGui::IsItemHovered() || ImGui::IsAnyMouseDown()) return;
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(26 * ImGui::GetFontSize());
  plainText(text);
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

bool selectableText(const std::string& text, bool selected) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const bool chosen = ImGui::Selectable("##row", selected);
  ImGui::GetWindowDrawList()->AddText(corner, ImGui::GetColorU32(ImGuiCol_Text), text.c_str());
  return chosen;
}

}  // namespace kerare::cli
