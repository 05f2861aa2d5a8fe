#pragma once

#include "renderer/bounce_settings.hpp"
#include "renderer/camera_settings.hpp"
#include "renderer/effect_settings.hpp"
#include "renderer/outdoor_steps.hpp"
#include "services/raster/rasterizer.hpp"
#include "stages/effects/hair/hair.hpp"
#include "stages/geometry/simulate/body.hpp"
#include "stages/geometry/streaming/streamer.hpp"
#include "stages/lighting/environment/environment.hpp"
#include "stages/lighting/lights/light_gatherer.hpp"
#include "stages/lighting/occlusion/occlusion.hpp"
#include "stages/lighting/shadows/shadows.hpp"
#include "stages/output/debug/debug.hpp"
#include "stages/output/stereo/stereo.hpp"

namespace kerare {

/// Every stage's settings. The defaults are the standard preset.
struct FrameSettings {
  uint samples = 8;
  bool raw = false;
  RasterSettings raster;
  BackgroundSettings background;
  EnvironmentSettings environment;
  LightSettings lights;
  ShadowSettings shadows;
  OcclusionSettings occlusion;
  BounceSettings bounce;
  OutdoorSettings outdoors;
  HairSettings hair;
  SimulationSettings simulation;
  StreamingSettings streaming;
  StereoSettings stereo;
  EffectSettings effects;
  CameraSettings camera;
  DebugSettings debug;

  /// The table refers to this object's members.
  Fields fields();

  /// What is left once `raw` or a debug view has turned the camera's effects off, and rays have replaced what stands in
  /// for them.
  [[nodiscard]] FrameSettings effective() const;
};

std::vector<std::string> presetNames();
FrameSettings presetSettings(std::string_view name);

inline constexpr std::string_view defaultPreset = "standard";

}  // namespace kerare
