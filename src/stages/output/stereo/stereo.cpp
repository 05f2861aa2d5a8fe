#include "stages/output/stereo/stereo.hpp"

#include <utility>

#include "core/convert.hpp"
#include "shaders.hpp"
#include "stages/output/stereo/params.h"

namespace kerare {
namespace {

Viewpoint viewInHeadset(Viewpoint view, const Eye& own, uint eye) {
  const dvec2 low = glm::tan(glm::radians(dvec2(own.left, own.down)));
  const dvec2 high = glm::tan(glm::radians(dvec2(own.right, own.up)));
  view.eye += view.axes * toGlm(own.position);
  view.axes *= dmat3(toMatrix({.rotation = own.rotation}));
  view.size.x = (view.size.x + eye) / 2;
  view.halfPlane = (high - low) / 2.0;
  view.shift = (high + low) / 2.0;
  return view;
}

/// A view along the head's axis that is as steep as any edge of the eyes', from so far back that it holds them both.
Viewpoint viewAround(Viewpoint head, const std::array<Viewpoint, 2>& eyes) {
  head.halfPlane = head.shift = dvec2(0);
  dvec2 depths(1);  // the least and the greatest along that axis, of what an eye sees at a depth of 1
  for (const Viewpoint& eye : eyes) {
    for (const dvec2 corner : {dvec2(-1, -1), dvec2(-1, 1), dvec2(1, -1), dvec2(1, 1)}) {
      const dvec3 ray = eye.axes * dvec3(eye.shift + corner * eye.halfPlane, -1) * head.axes;
      head.halfPlane = glm::max(head.halfPlane, glm::abs(dvec2(ray) / ray.z) * (1.02 + 8.0 / dvec2(eye.size)));
      depths = {std::min(depths.x, -ray.z), std::max(depths.y, -ray.z)};
    }
  }
  double back = 0;
  for (const Viewpoint& eye : eyes) {
    const dvec3 place = (eye.eye - head.eye) * head.axes;
    const dvec2 needed = glm::abs(dvec2(place)) / head.halfPlane + place.z;
    back = std::max({back, needed.x, needed.y});
  }
  head.eye += head.axes[2] * back;
  head.near *= depths.x;
  if (head.far > 0) head.far = head.far * depths.y + 2 * back;
  return head;
}

}  // namespace

Viewpoint viewOfEye(const Viewpoint& middle, const StereoSettings& settings, double focus, uint eye) {
  if (!settings.eyes.empty()) return viewInHeadset(middle, settings.eyes[eye], eye);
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
  if (!settings.eyes.empty()) {
    culling.both = viewAround(middle, culling.eyes);
    return;
  }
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
