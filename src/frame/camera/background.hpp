#pragma once

#include "core/fields.hpp"

namespace kerare {

struct BackgroundSettings {
  enum class Mode { Environment, Color, Transparent };

  Mode mode = Mode::Environment;
  vec3 color{0};
  float blur = 0;

  [[nodiscard]] bool showsSky() const { return mode == Mode::Environment; }

  void declare(Fields& fields) {
    fields.choice("background.mode", mode, {"environment", "color", "transparent"},
                  "What the camera sees behind the scene.");
    fields.color("background.color", color, {0, 65504},
                 "The linear colour of the `color` mode, untouched by exposure and tone curve.");
    fields.number("background.blur", blur, {0, 1}, "Shows a panorama as a surface of this roughness would reflect it.");
  }
};

}  // namespace kerare
