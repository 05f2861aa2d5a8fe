#pragma once

#include "stages/camera/bloom/bloom.hpp"
#include "stages/camera/defocus/defocus.hpp"
#include "stages/camera/exposure/exposure.hpp"
#include "stages/camera/finish/finish.hpp"
#include "stages/camera/flares/flares.hpp"
#include "stages/camera/local_exposure/local_exposure.hpp"
#include "stages/camera/motion_blur/motion_blur.hpp"
#include "stages/camera/taa/taa.hpp"
#include "stages/output/display/display.hpp"
#include "stages/output/fxaa/fxaa.hpp"
#include "stages/output/smaa/smaa.hpp"
#include "stages/output/ui/ui.hpp"
#include "stages/output/upscale/upscale.hpp"

namespace kerare {

/// The settings of every stage between the lit picture and the finished one.
struct CameraSettings {
  ResolutionSettings resolution;
  TaaSettings taa;
  FxaaSettings fxaa;
  SmaaSettings smaa;
  ExposureSettings exposure;
  LocalExposureSettings localExposure;
  MotionBlurSettings motionBlur;
  DefocusSettings defocus;
  FlareSettings flares;
  BloomSettings bloom;
  FinishSettings finish;
  DisplaySettings display;
  UiSettings ui;

  void declare(Fields& fields);

  /// What is left of them. With `raw`, the picture is exposure times radiance.
  [[nodiscard]] CameraSettings effective(bool raw) const;
};

std::vector<std::string> lookNames();
/// Turns a set of effects on, whatever the preset.
void applyLook(CameraSettings& settings, std::string_view name);

}  // namespace kerare
