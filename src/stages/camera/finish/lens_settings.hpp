#pragma once

#include "core/fields.hpp"
#include "frame/camera/tile.hpp"
#include "frame/camera/viewpoint.hpp"
#include "shaderlib/warp.h"

namespace kerare {

struct RadialBlurSettings {
  enum class Anchor { Screen, World };

  float amount = 0;
  Anchor anchor = Anchor::Screen;
  vec3 center{0};
  uint samples = 16;
};

struct GradientSettings {
  enum class Mode { Multiply, Add };

  float amount = 0;
  Mode mode = Mode::Multiply;
  vec3 from{1}, to{0.2F};
  float angle = 90;
};

/// What the lens, and filters in front of it, do to the light.
struct LensSettings {
  float distortion = 0;
  float panini = 0;
  float aberration = 0;
  float vignette = 0;
  RadialBlurSettings radialBlur;
  GradientSettings gradient;

  void declare(Fields& fields);
  [[nodiscard]] bool bends() const { return distortion != 0 || panini > 0; }
};

/// It zooms in just enough for the picture to have no empty border.
GpuWarp warpOf(const LensSettings& settings, const Viewpoint& part, const Tile& tile);

/// Around all that the lens reads to finish a rectangle, in fractions of the picture.
Box sourcesOf(const LensSettings& settings, const Viewpoint& view, dvec2 low, dvec2 high);

/// In fractions of the picture. Nothing if it lies behind the camera.
std::optional<dvec2> radialCenterOf(const RadialBlurSettings& settings, const Viewpoint& view);

}  // namespace kerare
