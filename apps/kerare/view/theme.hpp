#pragma once

#include <imgui.h>

#include <bit>
#include <memory>
#include <string>

#include "kerare/picture.hpp"

namespace kerare::cli {

inline constexpr ImU32 accentColor = IM_COL32(127, 180, 255, 255);
inline constexpr ImU32 alarmColor = IM_COL32(255, 140, 125, 255);
inline constexpr ImU32 selectionColor = IM_COL32(255, 190, 70, 255);
inline constexpr ImU32 trackColor = IM_COL32(58, 64, 80, 255);
inline constexpr ImU32 groundColor = IM_COL32(18, 20, 26, 255);

/// ImGui's name for a texture is a pointer in some versions, and an integer in others.
inline ImTextureID textureIdOf(const Picture* picture) { return std::bit_cast<ImTextureID>(picture); }

/// Sets ImGui's style and font for a screen of this scale, and returns the font's picture.
std::shared_ptr<const Picture> applyTheme(float scale);

/// The same for the same name.
ImU32 colorOfName(const std::string& name);

// These show any text as it is, where ImGui's own would read `%` or `##` in it.
void plainText(const std::string& text, ImU32 color = 0);
void softText(const std::string& text);
void heading(const char* text);
/// For the item before.
void tooltip(const std::string& text);
/// A row of a list.
bool selectableText(const std::string& text, bool selected);

}  // namespace kerare::cli
