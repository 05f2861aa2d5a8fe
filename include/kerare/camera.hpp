#pragma once

#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "kerare/math.hpp"
#include "kerare/projection.hpp"

// <windows.h> defines these two as nothing.
#pragma push_macro("near")
#pragma push_macro("far")
#undef near
#undef far

namespace kerare {

/// A calibrated camera, in OpenCV's terms: X is right, Y is down, and the middle of the first pixel is at 0, 0.
struct Intrinsics {
  double fx = 1, fy = 1;  ///< the focal length, in pixels
  double cx = 0, cy = 0;  ///< the principal point, in pixels
  /// Of the picture that those are for, or zeros for any. They are scaled to a shot of another size.
  unsigned width = 0, height = 0;
  std::vector<double> distortion{};  ///< the first of k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3 and s4
  bool fisheye = false;              ///< the model of `cv::fisheye`, whose `distortion` is k1 to k4

  bool operator==(const Intrinsics&) const = default;
};

/// Where a picture is taken from, and through what lens. Places are in metres, in the scene's space.
struct Camera {
  Vec3 eye{0, 0, 1};
  Vec3 target{};  ///< its distance also tells the renderer at what scale to keep detail
  Vec3 up{0, 1, 0};
  double fov = 40;    ///< vertical, in degrees
  double height = 0;  ///< if above 0, the camera is orthographic and sees this many metres from bottom to top
  double near = 0;    ///< metres; 0 follows the scene's scale
  double far = 0;     ///< metres; 0 for no limit
  std::string name{};
  /// If above 0, the width over the height of what must be seen. A narrower picture then shows more than `fov` or
  /// `height`, above and below, and so crops nothing.
  double aspect = 0;
  /// Moves the picture right and up on its plane, as a shift lens does, in heights of the picture.
  double shiftX = 0, shiftY = 0;
  /// The camera stays level and shifts to its target, so that lines along `up` stay parallel. A view that is steeper
  /// than 80 degrees tilts all the same.
  bool upright = false;
  /// A panorama is always a still, and has no use for `fov`, `height`, `aspect` and the shifts.
  Projection projection = Projection::Flat;
  /// These take the place of `fov`, `height`, `aspect`, the shifts and `upright`.
  std::optional<Intrinsics> intrinsics{};

  /// The same view with no `aspect`, in a picture of this width over height.
  [[nodiscard]] Camera fittedTo(double pictureAspect) const {
    Camera fitted = *this;
    fitted.aspect = 0;
    if (!(aspect > pictureAspect)) return fitted;
    constexpr double half = std::numbers::pi / 360;
    fitted.height *= aspect / pictureAspect;
    fitted.shiftX *= pictureAspect / aspect;
    fitted.shiftY *= pictureAspect / aspect;
    if (height == 0) fitted.fov = std::fmin(std::atan(std::tan(fov * half) * aspect / pictureAspect) / half, 179.999);
    return fitted;
  }

  /// `near`, for code that includes windows.h, where that name is a macro.
  [[nodiscard]] double nearPlane() const { return near; }
  /// `far`, likewise.
  [[nodiscard]] double farPlane() const { return far; }
  /// The same camera with these for `near` and `far`.
  [[nodiscard]] Camera withPlanes(double nearest, double farthest) const {
    Camera clipped = *this;
    clipped.near = nearest;
    clipped.far = farthest;
    return clipped;
  }

  bool operator==(const Camera&) const = default;
};

/// One eye of a headset, as OpenXR's `XrView` describes it. It looks along its own -Z, and its pose is relative to the
/// camera, whose X is right, Y up and Z back.
struct Eye {
  Vec3 position{};  ///< metres
  Quat rotation{};
  /// Degrees from its axis to each edge of its picture. Those to the left and down are negative as a rule.
  double left = -45, right = 45, up = 45, down = -45;

  bool operator==(const Eye&) const = default;
};

/// The `fov` of a lens of this many millimetres on a full-frame camera, whose picture is 24 mm high.
inline double fovOfLens(double focalLength) { return std::atan(12 / focalLength) * 360 / std::numbers::pi; }

}  // namespace kerare

#pragma pop_macro("far")
#pragma pop_macro("near")
