#include "product.hpp"

#include <algorithm>
#include <cmath>

#include "values.hpp"

namespace kerare::cli {

FramingFlags::FramingFlags(const Options& options) {
  if (options.azimuth) azimuth = parseNumber("--azimuth", *options.azimuth);
  if (options.elevation) {
    elevation = parseNumber("--elevation", *options.elevation);
    if (std::abs(*elevation) > 90) failUsage("--elevation", *options.elevation, "an angle from -90 to 90");
  }
  if (options.margin) {
    margin = parseNumber("--margin", *options.margin);
    if (*margin < 0 || *margin >= 0.5) failUsage("--margin", *options.margin, "a fraction from 0 to below 0.5");
  }
  if (options.environmentRotation) parseNumber("--environment-rotation", *options.environmentRotation);
}

Framing FramingFlags::over(const SceneFile& file) const {
  Framing framing = file.framing.value_or(Framing());
  framing.azimuth = azimuth.value_or(framing.azimuth);
  framing.elevation = elevation.value_or(framing.elevation);
  framing.margin = margin.value_or(framing.margin);
  return framing;
}

double turnOf(const Environment& environment, const Options& options, const SceneFile& file) {
  double degrees =
      options.environmentRotation ? parseNumber("--environment-rotation", *options.environmentRotation) : 0;
  if (!studioNameOf(environment).empty() && !options.eye && !options.camera)
    degrees += FramingFlags(options).over(file).azimuth - Framing().azimuth;
  return std::fmod(degrees, 360);
}

Environment turned(Environment environment, const Options& options, const SceneFile& file) {
  environment.rotation += static_cast<float>(turnOf(environment, options, file));
  return environment;
}

void applyGroundFlags(Settings& settings, const Options& options) {
  if (!options.ground) return;
  const std::string& value = *options.ground;
  if (value != "none" && value != "shadow" && value != "reflection")
    failUsage("--ground", value, "none, shadow or reflection");
  settings.set("ground.mode", value == "none" ? "none" : "shadow");
  if (value != "reflection") {
    settings.set("ground.reflection", 0);
  } else if (settings.get("ground.reflection") == "0") {
    settings.set("ground.reflection", 0.5);
  }
}

void holdGroundStill(Settings& settings, const Inputs& inputs) {
  constexpr int steps = 32;
  if (settings.get("ground.mode") == "none" || settings.get("ground.auto") != "true") return;
  Scene scene = inputs.scene;
  double lowest = scene.bounds().low.y;
  bool changes = false;
  for (int i = 0; i < steps && inputs.duration > 0; ++i) {
    scene.setTime(inputs.duration * i / steps);
    const double low = scene.bounds().low.y;
    changes = changes || low != lowest;
    lowest = std::min(lowest, low);
  }
  if (changes) settings.set("ground.auto", "false").set("ground.height", std::clamp(lowest, -1e9, 1e9));
}

}  // namespace kerare::cli
