#pragma once

#include "frame/air/fog.hpp"
#include "frame/camera/background.hpp"
#include "frame/light/lighting.hpp"

namespace kerare {

/// The picture with every surface in it.
struct Composite {
  Image color;
  /// May be empty. Red: how far motion misleads TAA. Green: the share of the pixel that is unlit, and so is to be
  /// shown as it is.
  Image masks;
};

/// What is in the air between the transparent layers.
struct AirBetween {
  FogVolume fog;
  bool hasMeshParticles = false;  ///< they are in the opaque depth, and may hide a layer
};

/// Adds to `color` what deferred shading left out: the opaque materials that do not fit the G-buffer.
void addLayeredMaterials(Graph& graph, const FrameContext& frame, const Lighting& lighting,
                         const Visibility& visibility, Image color);

/// Which layers to draw: those behind `Visibility::water`, or all the others.
enum class LayerSide { BehindWater, Rest };

/// Adds the transparent layers, if there are any. They change `visibility` to the layer that covers most, and write its
/// depth into `depthTarget`.
Composite addTransparency(Graph& graph, const FrameContext& frame, const BackgroundSettings& background,
                          const Lighting& lighting, const Visibility& visibility, const Layers& layers, Image color,
                          Image depthTarget, const AirBetween& air, LayerSide side = LayerSide::Rest);

}  // namespace kerare
