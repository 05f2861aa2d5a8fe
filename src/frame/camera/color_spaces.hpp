#pragma once

#include "core/fields.hpp"
#include "io/color_config.hpp"

namespace kerare {

/// What the scene's colours mean, and who fits them to the display.
struct ColorSpaceSettings {
  enum class Space { Srgb, DisplayP3, Rec2020, AcesCg };

  Space primaries = Space::Srgb;
  std::string configPath{};
  std::shared_ptr<const ColorConfig> config{};
  ColorView view{};

  void declare(Fields& fields) {
    fields.choice("color.primaries", primaries, {"srgb", "display_p3", "rec2020", "acescg"},
                  "Those of all the scene's colours and textures, in which light is worked out.");
    const auto assign = [this](std::string name) {
      config = name.empty() ? nullptr : loadColorConfig(pathOf(name));
      configPath = std::move(name);
    };
    fields.path("ocio.config", configPath, assign,
                "An OpenColorIO config, whose view takes the place of the tone curve.");
    fields.text("ocio.input", view.input, "Its colour space for the scene's light; empty for the role scene_linear.");
    fields.text("ocio.display", view.display, "Its display, whose signal is the picture's; empty for the first.");
    fields.text("ocio.view", view.view, "That display's view; empty for the first.");
    fields.text("ocio.look", view.look, "Looks in place of those of the view, with commas between them.");
  }
  void makeRaw() { *this = {.primaries = primaries}; }

  /// Whether there may be colours that sRGB lacks.
  [[nodiscard]] bool isWide() const { return primaries != Space::Srgb || config; }
};

}  // namespace kerare
