// Planar reflections: the scene is drawn again from behind each mirror, and that picture is the specular light of the
// smooth surfaces which lie in it (Diefenbach and Badler 1997, "Multi-Pass Pipeline Rendering").
// Reads: the scene's mirrors and waters; the pictures drawn for them; the G-buffer; any screen-space reflections.
// Writes: the views to draw those from; specular light at full size, with how much of the lobe it covers.

#pragma once

#include "frame/camera/planar_reflection.hpp"
#include "frame/frame.hpp"
#include "frame/light/lighting.hpp"

namespace kerare {

struct MirrorSettings {
  uint limit = 4;

  void declare(Fields& fields) {
    fields.integer("mirrors.limit", limit, {0, 4},
                   "How many mirrors and waters get a view of their own: those that are largest on screen.");
  }
};

/// The views that this frame needs, as yet without pictures. Rays make those of mirrors needless. With `unseenToo`,
/// it plans them for what is out of sight as well.
std::vector<PlanarReflection> planReflections(const FrameContext& frame, const MirrorSettings& settings, bool traced,
                                              bool unseenToo);

/// The view that a level floor at this height reflects.
PlanarReflection planGroundReflection(const FrameContext& frame, double height);

/// `screen`, which may be empty, with what the mirrors show laid over it.
FilteredLight addMirrors(const Frame& frame, const Lighting& lighting, const FilteredLight& screen);

}  // namespace kerare
