#include "stages/output/stereo/stereo.hpp"

#include <utility>

#include "shaders.hpp"
#include "stages/output/stereo/params.h"

namespace kerare {

Viewpoint viewOfEye(const Viewpoint& middle, const StereoSettings& settings, double focus, uint eye) {
  const double offset = static_cast<double>(settings.separation) * (eye - 0.5);
  Viewpoint view = middle;
  view.eye += middle.axes[0] * offset;
  view.size.x = (middle.size.x + eye) / 2;
  view.halfPlane.x *= static_cast<double>(view.size.x) / middle.size.x;
  view.shift.x -= offset / (settings.convergence > 0 ? static_cast<double>(settings.convergence) : focus);
  return view;
}

void aimEyes(StereoCulling& culling, const Viewpoint& middle, const StereoSettings& settings, double focus) {
  culling.eyes = {viewOfEye(middle, settings, focus, 0), viewOfEye(middle, settings, focus, 1)};
  Viewpoint& both = culling.both = middle;
  // With a few pixels to spare for jitter, and from far enough back that its sides pass both eyes.
  both.halfPlane =
      culling.eyes[1].halfPlane * (1.02 + 4.0 / dvec2(culling.eyes[0].size)) + (culling.eyes[0].shift - middle.shift);
  // Stepping back widens only a view that holds its own axis.
  both.halfPlane += glm::abs(std::exchange(both.shift, dvec2(0)));
  const double back = static_cast<double>(settings.separation) / 2 / both.halfPlane.x;
  both.eye += middle.axes[2] * back;
  if (both.far > 0) both.far += back;
}

void addEye(Graph& graph, uint eye, Image half, Image whole) {
  const uint left = eye * (whole.size().x / 2);
  Pass pass = graph.pass("place eye");
  pass.fullscreen(shaders::placeEye, PlaceEyeParams{pass.read(half), static_cast<int>(left)},
                  Canvas{{{whole, gpu::Load::Keep}}, {{left, 0}, half.size()}});
}

}  // namespace kerare
