#pragma once

#include "core/fields.hpp"

namespace kerare {

struct Levels {
  vec3 black{0}, white{1}, gamma{1};
  vec3 outputBlack{0}, outputWhite{1};

  bool operator==(const Levels&) const = default;
};

/// What becomes of the light on its way to a display's range of colours.
struct ColorSettings {
  enum class Curve { Neutral, Segmented, Hable, Aces, None };
  enum class Vision { Normal, Protanopia, Deuteranopia, Tritanopia };
  enum class VisionMode { Simulate, Correct };

  bool compressGamut = false;
  Curve curve = Curve::Neutral;
  vec3 red{1, 0, 0}, green{0, 1, 0}, blue{0, 0, 1};
  float saturation = 1;
  Levels levels;
  Vision vision = Vision::Normal;
  VisionMode visionMode = VisionMode::Simulate;

  void declare(Fields& fields);

  /// Both are for linear light.
  [[nodiscard]] mat3 colorMatrix() const;
  [[nodiscard]] mat3 visionMatrix() const;
};

}  // namespace kerare
