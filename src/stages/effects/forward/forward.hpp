// Forward shading of glTF's layered materials, and order-independent transparency from a linked list for each pixel
// (Yang et al. 2010, "Real-Time Concurrent Linked List Construction on the GPU"), with screen-space refraction.
// Reads: the visibility buffer and its transparent layers; the lighting; the fog; the lit picture.
// Writes: the picture with those surfaces; its reactive and unlit masks; the dominant layer's depth and id.

#pragma once

#include "frame/air/fog.hpp"
#include "frame/camera/background.hpp"
#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"
#include "frame/light/traced_glass.hpp"

namespace kerare {

/// The picture with every surface in it.
struct Composite {
  Image color;
  /// May be empty. Red: TAA's reactive mask. Green: the fraction of the pixel that is unlit, and so is to be
  /// shown as it is.
  Image masks;
};

/// What is in the air between the transparent layers.
struct AirBetween {
  FogVolume fog;
  bool hasMeshParticles = false;  ///< they are in the opaque depth, and may hide a layer
};

/// Adds to `color` what deferred shading left out: the opaque materials that do not fit the G-buffer.
Image addLayeredMaterials(const Frame& frame, const Lighting& lighting, const Visibility& visibility, Image color);

/// The lit opaque surfaces, and what later steps know of them.
struct LitSurfaces {
  Image color;
  GBuffer gbuffer;
};

/// In place of deferred shading: all opaque surfaces and the sky. The G-buffer's pass runs only if something reads it.
LitSurfaces addForwardPipeline(const Frame& frame, const Lighting& lighting, const Visibility& visibility,
                               Image colorTarget, Image depthTarget);

/// Which layers to draw: those behind `Visibility::water`, or all the others.
enum class LayerSide { BehindWater, Rest };

struct TransparencyJob {
  const Lighting& lighting;
  const Visibility& visibility;  ///< is changed to the layer that covers most,
  const Layers& layers;
  Image color;
  Image depthTarget;  ///< whose depth goes here
  AirBetween air{};
  LayerSide side = LayerSide::Rest;
  TracedGlass glass{};
};

/// Adds the transparent layers, if there are any.
Composite addTransparency(const Frame& frame, const TransparencyJob& job);

}  // namespace kerare
