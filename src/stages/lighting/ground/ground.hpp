// A shadow catcher: an unseen floor that shows only the share of its light which the scene blocks (Debevec 1998,
// "Rendering Synthetic Objects into Real Scenes"). Rays find that share in a map of the floor, with interleaved
// sampling (Keller and Heidrich 2001), and it is kept until the scene or its light changes.
// Reads: the lights and the environment; the scene for rays; the view from under the floor.
// Writes: the shadow's map; a layer with premultiplied alpha; the picture with that layer behind all else.

#pragma once

#include <functional>

#include "frame/frame.hpp"
#include "frame/light/light_set.hpp"

namespace kerare {

class RayScene;

struct GroundSettings {
  enum class Mode { None, Shadow };

  Mode mode = Mode::None;
  bool automatic = true;
  float height = 0;
  float opacity = 0.9F;
  float reach = 1;
  float border = 0.3F;
  float reflection = 0;
  float reflectionFade = 0.4F;
  uint resolution = 512;
  uint rays = 16;

  [[nodiscard]] bool hasShadow() const { return mode != Mode::None && opacity > 0; }
  [[nodiscard]] bool hasReflection() const { return mode != Mode::None && reflection > 0; }

  void declare(Fields& fields) {
    fields.choice("ground.mode", mode, {"none", "shadow"}, "An unseen floor that catches the scene's shadow.");
    fields.flag("ground.auto", automatic, "The floor touches the lowest vertex.");
    fields.number("ground.height", height, {-1e9, 1e9, "m"}, "Where the floor lies without that.");
    fields.number("ground.opacity", opacity, {0, 1}, "How dark the shadow is where all light is blocked.");
    fields.number("ground.reach", reach, {0.05, 16},
                  "How far beside the scene the shadow ends, in the scene's heights.");
    fields.number("ground.border", border, {0, 0.5},
                  "The floor fades out within this fraction of the picture's shorter side, along each edge.");
    fields.number("ground.reflection", reflection, {0, 1}, "How opaque the scene's mirror image is at the floor.");
    fields.number("ground.reflection_fade", reflectionFade, {0.01, 1000},
                  "How much of the scene's height that image shows before it has faded.");
    fields.integer("ground.resolution", resolution, {32, 4096}, "Texels along the longer side of the shadow's map.");
    fields.integer("ground.rays", rays, {1, 256}, "From each of those texels.");
  }
};

struct GroundInputs {
  const LightSet& lights;
  const Panorama* sky;  ///< small, and without the sun that is among the lights; null for an even environment
  /// Brings the scene for rays up to date. It is called only if the shadow is out of date.
  std::function<const RayScene&()> rays;
};

/// Knows where the scene stands, and looks at its vertices again only when they change.
class GroundFooting {
 public:
  /// Around the vertices, from the floor up. Empty if nothing is above the floor.
  Box standing(const Content& content, const GroundSettings& settings);

 private:
  Table<Instance> instances_;
  Box bounds_;
};

/// The floor's shadow and reflection in every pixel, whatever stands in front: pre-exposed, with premultiplied alpha.
/// Empty if there is no floor.
Image addGroundLayer(const Frame& frame, const GroundInputs& inputs);

/// `color` with that layer between the background and all else. Where the background is the sky, `depth` tells the two
/// apart, and otherwise the colour's alpha does.
Image addGroundBehind(const Frame& frame, Image layer, Image color, Image depth);

}  // namespace kerare
