// The lens models of OpenCV: Brown 1966, "Decentering Distortion of Lenses", with rational and thin prism terms, and
// Kannala and Brandt 2006, "A Generic Camera Model and Calibration Method".
#pragma once

#include <array>
#include <optional>

#include "core/math.hpp"
#include "kerare/camera_poses.hpp"

namespace kerare {

/// Intrinsics in a picture of one size. A direction is x / z and y / z in OpenCV's axes, and pixels count from the
/// picture's top left corner.
struct Calibration {
  /// The intrinsics must have been checked.
  Calibration(const Intrinsics& intrinsics, uvec2 pictureSize);

  /// Whether straight lines come out bent.
  [[nodiscard]] bool bends() const;
  /// Nothing beyond `reach`.
  [[nodiscard]] std::optional<dvec2> pixelOf(dvec2 direction) const;
  /// Where no direction lands on the pixel, the one at `reach` that comes nearest.
  [[nodiscard]] dvec2 directionOf(dvec2 pixel) const;
  [[nodiscard]] Intrinsics intrinsics() const;

  /// An unbent picture that holds all of this one, with pixels that are no larger.
  struct Cover {
    dvec2 low, high;  ///< directions
    uvec2 size;
  };
  [[nodiscard]] Cover cover() const;

  uvec2 size;
  dvec2 focal, center;
  std::array<double, 12> k{};
  bool fisheye;
  double reach =
      0;  ///< the longest direction that is seen: beyond it the model folds over, or it is too far to the side

 private:
  [[nodiscard]] dvec2 bent(dvec2 direction) const;
  [[nodiscard]] dmat2 slopesAt(dvec2 direction) const;
};

void checkIntrinsics(const Intrinsics& intrinsics);

bool bendsLines(const Camera& camera);
/// Nothing unless it does. This searches for the lens's reach.
std::optional<Calibration> bendingOf(const Camera& camera, uvec2 pictureSize);

/// As `cameraAtPose`.
Camera movedToPose(const dmat4& worldFromCamera, Axes axes, Camera camera);

/// Also gives the camera the nearest `fov`, for what knows nothing of intrinsics.
void calibrate(Camera& camera, const Intrinsics& intrinsics);

}  // namespace kerare
