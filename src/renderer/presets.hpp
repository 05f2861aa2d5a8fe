#pragma once

#include "frame/frame_settings.hpp"

namespace kerare {

inline constexpr std::string_view defaultPreset = "standard";
std::vector<std::string> presetNames();
FrameSettings presetSettings(std::string_view name);

std::vector<std::string> lookNames();
/// Turns a set of camera effects on, whatever the preset.
void applyLook(FrameSettings& settings, std::string_view name);

/// What is left once `raw` or a debug view has turned the camera's effects off, and rays have replaced what stands in
/// for them.
FrameSettings effectiveSettings(FrameSettings settings);

}  // namespace kerare
