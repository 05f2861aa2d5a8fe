// Side-by-side stereo with off-axis projections (Bourke 1999, "Calculating Stereo Pairs"). Both eyes share one culling.
// Reads: the camera; each eye's finished picture.
// Writes: the views of the eyes and of their culling; the two pictures as one.

#pragma once

#include "core/fields.hpp"
#include "frame/camera/stereo.hpp"
#include "graph/graph.hpp"

namespace kerare {

struct StereoSettings {
  float separation = 0;
  float convergence = 0;

  void declare(Fields& fields) {
    fields.number("stereo.separation", separation, {0, 1e6, "m"},
                  "The distance between two eyes, drawn side by side; 0 for one picture.");
    fields.number("stereo.convergence", convergence, {0, 1e12, "m"},
                  "The depth at which both see the same; 0 for that of the camera's target.");
  }

  [[nodiscard]] bool splits(const Viewpoint& view) const {
    return separation > 0 && view.perspective && view.size.x > 1;
  }
};

/// The left eye is 0. Both look the same way, and their pictures are shifted to meet (Bourke 1999, "Calculating Stereo
/// Pairs"). `focus` is the distance to the camera's target.
Viewpoint viewOfEye(const Viewpoint& middle, const StereoSettings& settings, double focus, uint eye);

/// Sets `culling`'s views.
void aimEyes(StereoCulling& culling, const Viewpoint& middle, const StereoSettings& settings, double focus);

void addEye(Graph& graph, uint eye, Image half, Image whole);

}  // namespace kerare
