#pragma once

#include "stages/effects/forward/forward.hpp"
#include "stages/effects/hair/draw_hair.hpp"
#include "stages/effects/water/water.hpp"

namespace kerare {

/// The hair and the transparent surfaces behind water, and then the water, for one frame.
struct WaterSteps {
  Graph& graph;
  const FrameContext& frame;
  const BackgroundSettings& background;
  const Visibility& visibility;
  const Layers& layers;
  const WaterSurfaces& water;
  const Ripples& ripples;

  /// Draws the hairs that are seen through water, and returns the others.
  [[nodiscard]] std::vector<PosedHair> addSunkenHair(std::vector<PosedHair> hairs, const Lighting& lighting,
                                                     float white, Image color) const;

  /// Then returns the picture with the rest, and gives the G-buffer their depth. Unless more layers follow, that is
  /// written into `depthTarget`.
  Image add(Lighting& lighting, Image color, Image depthTarget) const;
};

}  // namespace kerare
