#pragma once

#include "stages/exposure/exposure.hpp"
#include "stages/finish/finish.hpp"
#include "stages/fxaa/fxaa.hpp"
#include "stages/raster/rasterizer.hpp"

namespace kerare {

/// Every stage's settings.
struct FrameSettings {
  uint samples = 1;
  bool raw = false;
  RasterSettings raster;
  BackgroundSettings background;
  FxaaSettings fxaa;
  ExposureSettings exposure;
  FinishSettings finish;

  /// The table refers to this object's members.
  Fields fields();

  /// What is left once `raw` has turned the camera's effects off.
  [[nodiscard]] FrameSettings effective() const;
};

std::vector<std::string> presetNames();
FrameSettings presetSettings(std::string_view name);

inline constexpr std::string_view defaultPreset = "draft";

}  // namespace kerare
