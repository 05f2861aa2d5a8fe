#include "renderer/views.hpp"

#include "core/convert.hpp"
#include "core/error.hpp"
#include "stages/camera/accumulate/accumulate.hpp"
#include "stages/camera/interlace/interlace.hpp"
#include "stages/camera/taa/taa.hpp"
#include "stages/output/smaa/smaa.hpp"
#include "stages/output/upscale/upscale.hpp"
#include "world/bounds_tree.hpp"

namespace kerare {
namespace {

/// Turns a view level, and shifts it so that its middle stays on the target.
void standUpright(Viewpoint& view, dvec3 toTarget, dvec3 up) {
  constexpr double steepest = 5.6713;  // the tangent of 80 degrees
  const double rise = glm::dot(toTarget, up);
  const dvec3 level = toTarget - up * rise;
  if (std::abs(rise) > steepest * glm::length(level)) return;
  view.axes = lookAlong(level, up);
  view.shift.y += view.perspective ? rise / glm::length(level) : rise;
}

void fitToIntrinsics(Viewpoint& view, const Intrinsics& intrinsics) {
  const auto [low, high, size] = Calibration(intrinsics, view.size).cover();
  view.halfPlane = (high - low) / 2.0;
  view.shift = (low + high) * dvec2(0.5, -0.5);
  view.size = size;
}

void checkProjection(const Shot& shot) {
  const Projection projection = shot.camera.projection;
  if (shot.camera.intrinsics) checkIntrinsics(*shot.camera.intrinsics);
  if (shot.camera.intrinsics && projection != Projection::Flat) failUsage("a panorama's camera cannot have intrinsics");
  if (projection == Projection::Equirectangular && shot.width != 2 * shot.height)
    failUsage("an equirectangular panorama is twice as wide as high, and {}x{} is not", shot.width, shot.height);
  if (projection == Projection::CubeMap && shot.height != 6 * shot.width)
    failUsage("a cube map is six times as high as wide, and {}x{} is not", shot.width, shot.height);
}

}  // namespace

void checkShot(const Shot& shot, uint largestSide) {
  const Camera& camera = shot.camera;
  if (shot.width == 0 || shot.height == 0 || std::max(shot.width, shot.height) > largestSide) {
    failUsage("a picture of {}x{} is outside this device's limits, 1 to {} a side", shot.width, shot.height,
              largestSide);
  }
  if (!(glm::length(toGlm(camera.eye)) + glm::length(toGlm(camera.target)) + glm::length(toGlm(camera.up)) < 1e18)) {
    failUsage("the camera's eye, target and up must be finite, and under 1e18");
  }
  if (camera.eye == camera.target) failUsage("the camera's eye and target are the same point");
  if (!(camera.fov > 0 && camera.fov < 180))
    failUsage("a field of view of {} degrees is not between 0 and 180", camera.fov);
  if (!(camera.height >= 0 && camera.near >= 0 && camera.far >= 0) ||
      !std::isfinite(camera.height + camera.near + camera.far)) {
    failUsage("the camera's height, near and far must be finite and not negative");
  }
  if (!(camera.aspect >= 0 && camera.aspect <= 1e6))
    failUsage("a camera's aspect of {} is not from 0 to 1e6", camera.aspect);
  if (!(std::abs(camera.shiftX) <= 100 && std::abs(camera.shiftY) <= 100))
    failUsage("a camera's shift of {}, {} is not from -100 to 100", camera.shiftX, camera.shiftY);
  checkProjection(shot);
  if (camera.far > 0 && camera.far <= camera.near) failUsage("the camera's far plane is not beyond its near plane");
  if (!(shot.timeStep >= 0)) failUsage("a time step of {} is not 0 or more", shot.timeStep);
}

Viewpoint viewpointOf(const Shot& shot, const Box& scene, const Box& surroundings) {
  const Camera camera = shot.camera.fittedTo(static_cast<double>(shot.width) / shot.height);
  const dvec3 eye = toGlm(camera.eye);
  const dvec3 forward = toGlm(camera.target) - eye;
  // Looking straight down or up, the top of the picture is where it would be after tilting there from facing -Z.
  const dvec3 up = normalizeOr(toGlm(camera.up), dvec3(0, 1, 0));
  const bool vertical = glm::length(glm::cross(up, glm::normalize(forward))) < 1e-9;
  const bool perspective = camera.height == 0 || camera.intrinsics;
  const double halfHeight = perspective ? std::tan(glm::radians(camera.fov) / 2) : camera.height / 2;
  Viewpoint view{.eye = eye,
                 .axes = lookAlong(forward, vertical ? dvec3(0, 0, glm::sign(forward.y)) : up),
                 .perspective = perspective,
                 .halfPlane = halfHeight * dvec2(static_cast<double>(shot.width) / shot.height, 1),
                 .near = camera.near,
                 .far = camera.far < 1e18 ? camera.far : 0,
                 .size = {shot.width, shot.height},
                 .shift = 2 * halfHeight * dvec2(camera.shiftX, camera.shiftY),
                 .layers = shot.layers};
  if (camera.intrinsics) {
    fitToIntrinsics(view, *camera.intrinsics);
  } else if (camera.upright) {
    standUpright(view, forward, up);
  }
  if (perspective) {
    // Reversed floats keep their precision at any depth, so the near plane can be far nearer than anything.
    const double scale =
        surroundings.radius() > 0 ? std::min(glm::length(forward), surroundings.radius()) : glm::length(forward);
    if (view.near == 0) view.near = std::min(scale, view.far > 0 ? view.far : scale) * 1e-5;
  } else {
    // Here depth is spread evenly, so the far plane comes in to just behind the scene.
    const double behind = view.near + 1.01 * farthestDistance(scene, eye) + 1e-9;
    view.far = view.far > 0 ? std::min(view.far, behind) : behind;
  }
  return view;
}

Calibration calibrationOf(const Shot& shot) {
  const uvec2 size(shot.width, shot.height);
  if (shot.camera.intrinsics) return {*shot.camera.intrinsics, size};
  const Viewpoint view = viewpointOf(shot, {}, {});
  const dvec2 center = dvec2(size) / 2.0 + dvec2(-1, 1) * view.shift * view.pixelsPerUnit() - 0.5;
  return {{view.pixelsPerUnit(), view.pixelsPerUnit(), center.x, center.y}, size};
}

FrameContext planPixels(FrameContext frame, const FrameSettings& settings, const FrameRole& role,
                        const Viewpoint& previous, float scale) {
  frame.renderScale = scale;
  frame.view.size = glm::max(uvec2(vec2(frame.outputSize) * scale + 0.5F), 1U);
  frame.interlaced = settings.of<ResolutionSettings>().interlace && !role.still && frame.view.size.x > 1;
  frame.temporal = settings.of<TaaSettings>().enabled && !role.still;
  frame.upscalesOverTime =
      frame.temporal && frame.view.size != frame.outputSize && settings.of<ResolutionSettings>().temporal;
  if (role.still) {
    frame.view.jitter = stillJitter(role.age, frame.samples);
  } else if (frame.temporal) {
    frame.samples = taaSamples;
    // Both halves of an interlaced picture sample at one place.
    frame.view.jitter = taaJitter(frame.interlaced ? frame.index / 2 : frame.index, frame.upscalesOverTime ? scale : 1);
  } else if (const SmaaSample sample = smaaSampleOf(frame, role, settings.of<SmaaSettings>());
             sample != SmaaSample::Center) {
    frame.view.jitter = smaaJitter(sample);
  }
  frame.wholeView = frame.view;
  frame.previousWholeView = role.age > 0 && !role.still ? previous : frame.view;
  if (role.past) frame.previousWholeView = role.past->view;
  if (frame.interlaced) frame.view = everyOtherColumn(frame.wholeView, frame.index);
  return frame;
}

}  // namespace kerare
