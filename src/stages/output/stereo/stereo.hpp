// Side-by-side stereo with off-axis projections (Bourke 1999, "Calculating Stereo Pairs"), or with the poses
// and the fields of view of a headset. Both eyes share one culling.
// Reads: the camera; each eye's finished picture.
// Writes: the views of the eyes and of their culling; the two pictures as one.

#pragma once

#include "core/fields.hpp"
#include "frame/camera/stereo.hpp"
#include "graph/graph.hpp"
#include "kerare/camera.hpp"

namespace kerare {

struct StereoSettings {
  float separation = 0;
  float convergence = 0;
  float outerAngle = 0, innerAngle = 45, upAngle = 45, downAngle = 45, cant = 0;
  std::vector<Eye> eyes{};  ///< of a headset, relative to the head; `wearHeadset` fills them in

  void declare(Fields& fields) {
    fields.number("stereo.separation", separation, {0, 1e6, "m"},
                  "The distance between two eyes, drawn side by side; 0 for one picture.");
    fields.number("stereo.convergence", convergence, {0, 1e12, "m"},
                  "The depth at which both see the same; 0 for that of the camera's target.");
    fields.number("stereo.outer_angle", outerAngle, {0, 70, "degrees"},
                  "How far each eye of a headset sees away from the nose; 0 for the camera's lens and a screen.");
    fields.number("stereo.inner_angle", innerAngle, {1, 70, "degrees"}, "How far it then sees towards the nose.");
    fields.number("stereo.up_angle", upAngle, {1, 70, "degrees"}, "The same upwards.");
    fields.number("stereo.down_angle", downAngle, {1, 70, "degrees"}, "The same downwards.");
    fields.number("stereo.cant", cant, {0, 15, "degrees"}, "How far it is then turned away from the nose.");
  }

  [[nodiscard]] bool isOn() const { return separation > 0 || !eyes.empty(); }
  [[nodiscard]] bool splits(const Viewpoint& view) const { return isOn() && view.perspective && view.size.x > 1; }
};

/// The left eye is 0. Both look the same way, and their pictures are shifted to meet (Bourke 1999, "Calculating Stereo
/// Pairs"), unless they are a headset's. `focus` is the distance to the camera's target.
Viewpoint viewOfEye(const Viewpoint& middle, const StereoSettings& settings, double focus, uint eye);

/// Sets `culling`'s views.
void aimEyes(StereoCulling& culling, const Viewpoint& middle, const StereoSettings& settings, double focus);

void addEye(Graph& graph, uint eye, Image half, Image whole);

}  // namespace kerare
