#include "stages/camera/finish/color_management.hpp"

#include "io/primaries.hpp"

namespace kerare {
namespace {

struct HeldViewTable {
  std::shared_ptr<const ColorConfig> config;
  ColorView view;
  gpu::ImageRef image;
};

CubeLut bakeViewTable(const ColorConfig& config, const ColorView& view) {
  std::array<float, VIEW_TABLE_SIDE> steps{};
  for (std::size_t i = 0; i < steps.size(); ++i)
    steps[i] = (std::exp2(VIEW_TABLE_STOPS * static_cast<float>(i) / (VIEW_TABLE_SIDE - 1)) - 1) / VIEW_TABLE_GAIN;
  CubeLut lut{.cube = {.size = VIEW_TABLE_SIDE}};
  for (const float blue : steps) {
    for (const float green : steps) {
      for (const float red : steps) lut.cube.entries.emplace_back(red, green, blue);
    }
  }
  applyColorView(config, view, lut.cube.entries);
  // A little beyond the display's range is kept, so that its ends are not rounded off between entries.
  for (vec3& entry : lut.cube.entries) entry = glm::mix(glm::clamp(entry, -4.0F, 4.0F), vec3(0), glm::isnan(entry));
  return lut;
}

}  // namespace

void fitToColorSpaces(Display& display, const ColorSpaceSettings& settings) {
  if ((display.flags & DISPLAY_HDR10) == 0 || !settings.isWide()) return;
  display.flags |= DISPLAY_WIDE;
  if (settings.config) display.constants.peak = 10000 / display.constants.paperWhite;
}

mat3 pictureFromScene(const ColorSpaceSettings& settings, const Display& display) {
  constexpr std::array spaces{rec709Primaries, displayP3Primaries, rec2020Primaries, acesCgPrimaries};
  const Primaries& scene = spaces.at(static_cast<std::size_t>(settings.primaries));
  const Primaries& picture = (display.flags & DISPLAY_WIDE) != 0 ? rec2020Primaries : rec709Primaries;
  return scene == picture ? dmat3(1) : glm::inverse(rec709From(picture)) * rec709From(scene);
}

Lut addViewTable(const Frame& frame, const Display& display) {
  const auto& settings = frame.settings<ColorSpaceSettings>();
  if (!settings.config || (display.flags & DISPLAY_LINEAR) != 0) {
    frame.viewStates.forget<HeldViewTable>();
    return {};
  }
  auto& held = frame.viewState<HeldViewTable>();
  if (held.config != settings.config || held.view != settings.view)
    held = {settings.config, settings.view, uploadLut(frame.uploader, bakeViewTable(*settings.config, settings.view))};
  return {frame.graph.import("view table", held.image),
          {.cube = {vec3((VIEW_TABLE_SIDE - 1) / VIEW_TABLE_STOPS), vec3(0), VIEW_TABLE_SIDE}}};
}

}  // namespace kerare
