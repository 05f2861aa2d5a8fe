#pragma once

#include <optional>

#include "frame/camera/reprojection.h"
#include "kerare/math.hpp"

namespace kerare {

/// A camera or a light's view, with every choice made.
struct Viewpoint {
  dvec3 eye{0};
  dmat3 axes{1};  ///< right, up and back
  bool perspective = true;
  dvec2 halfPlane{1};  ///< half of what is seen: at a depth of 1 in perspective, and in metres otherwise
  double near = 0.1;
  double far = 0;  ///< 0 for no limit, which needs perspective
  uvec2 size{1};
  dvec2 jitter{0};  ///< where each pixel samples, from its centre, in pixels

  dvec2 shift{0};  ///< how far to the right of its axis and above it the picture lies, in the units of `halfPlane`
  uint layers = allLayers;
  /// If it is a mirror's view: the plane, relative to the eye, on whose positive side lies all that it shows.
  std::optional<dvec4> mirror{};
  /// If it is a tile: its top left corner and its size, as fractions of the whole picture.
  dvec2 partOrigin{0}, partSize{1};

  /// Some of its pixels, as a view of their own.
  [[nodiscard]] Viewpoint cropped(gpu::Rect pixels) const;
  /// The view that it was cropped from, or else itself.
  [[nodiscard]] Viewpoint uncropped() const;
  /// The farthest that the picture reaches from its axis, in the units of `halfPlane`.
  [[nodiscard]] dvec2 reach() const { return halfPlane + glm::abs(shift); }
  /// The eye, or the one that a mirror's view stands for.
  [[nodiscard]] dvec3 observer() const { return mirror ? eye - dvec3(*mirror) * (2 * mirror->w) : eye; }
  /// Whether a box lies wholly behind its mirror.
  [[nodiscard]] bool isBehindMirror(const Box& box) const;

  /// From positions relative to the eye to Vulkan's clip space, with depth reversed.
  [[nodiscard]] dmat4 clipFromRelative() const;
  /// The same, from positions relative to another point.
  [[nodiscard]] dmat4 clipFrom(dvec3 origin) const { return clipFromRelative() * translation(origin - eye); }
  /// Depth in metres is (x d + y) / (z d + w), for the depth d of clip space.
  [[nodiscard]] vec4 depthFromClip() const;
  [[nodiscard]] double pixelsPerUnit() const { return size.y / (2 * halfPlane.y); }
  [[nodiscard]] GpuView gpu() const;
  [[nodiscard]] GpuReprojection reprojection(Viewpoint before) const;

  /// Whether a sphere may be in view.
  [[nodiscard]] bool sees(dvec3 center, double radius) const;
  /// The pixels that a box may cover, which are none if it is out of view.
  [[nodiscard]] gpu::Rect pixelsOf(const Box& box) const;

  bool operator==(const Viewpoint&) const = default;
};

}  // namespace kerare
