#include "scene/calibration.hpp"

#include <algorithm>
#include <cmath>

#include "core/convert.hpp"
#include "core/error.hpp"

namespace kerare {
namespace {

constexpr double widestBentDirection = 3.732;  // the tangent of 75 degrees
constexpr double largestCoverSide = 4096;

/// A picture of another shape keeps what is seen from bottom to top, as it does with a `fov`.
dvec2 scaleToPicture(dvec2 calibrated, dvec2 picture) {
  const dvec2 scale = picture / calibrated;
  const bool sameShape = std::abs(calibrated.x * scale.y - picture.x) <= std::max(1.0, picture.x / picture.y);
  return sameShape ? scale : dvec2(scale.y);
}

}  // namespace

Calibration::Calibration(const Intrinsics& intrinsics, uvec2 pictureSize)
    : size(pictureSize), fisheye(intrinsics.fisheye) {
  const dvec2 calibrated = intrinsics.width > 0 ? dvec2(intrinsics.width, intrinsics.height) : dvec2(size);
  const dvec2 scale = scaleToPicture(calibrated, size);
  focal = dvec2(intrinsics.fx, intrinsics.fy) * scale;
  center = (dvec2(intrinsics.cx, intrinsics.cy) + 0.5 - calibrated / 2.0) * scale + dvec2(size) / 2.0;
  std::copy_n(intrinsics.distortion.begin(), std::min(intrinsics.distortion.size(), k.size()), k.begin());
  reach = bends() ? 0 : HUGE_VAL;
  // Outwards, for as long as the picture still spreads in each of four directions.
  const auto spreads = [&](double radius) {
    return std::ranges::all_of(std::array{dvec2(1, 0), dvec2(-1, 0), dvec2(0, 1), dvec2(0, -1)}, [&](dvec2 way) {
      const double slope = glm::dot(way, slopesAt(way * radius) * way);
      return slope > 0.02 && slope < 50;
    });
  };
  while (reach < widestBentDirection && (reach == 0 || spreads(reach * 1.02 + 0.005))) reach = reach * 1.02 + 0.005;
}

bool Calibration::bends() const { return fisheye || k != decltype(k){}; }

dvec2 Calibration::bent(dvec2 direction) const {
  const double r2 = glm::dot(direction, direction);
  if (fisheye) {
    const double radius = std::max(std::sqrt(r2), 1e-12);
    const double angle = std::atan(radius);
    const double a2 = angle * angle;
    return direction * (angle * (1 + a2 * (k[0] + a2 * (k[1] + a2 * (k[2] + a2 * k[3])))) / radius);
  }
  const double radial = (1 + r2 * (k[0] + r2 * (k[1] + r2 * k[4]))) / (1 + r2 * (k[5] + r2 * (k[6] + r2 * k[7])));
  const dvec2 tangential(k[3], k[2]);
  return direction * (radial + 2 * glm::dot(tangential, direction)) +
         r2 * (tangential + dvec2(k[8], k[10]) + r2 * dvec2(k[9], k[11]));
}

dmat2 Calibration::slopesAt(dvec2 direction) const {
  constexpr double step = 1e-6;
  const dvec2 here = bent(direction);
  return dmat2(bent(direction + dvec2(step, 0)) - here, bent(direction + dvec2(0, step)) - here) / step;
}

std::optional<dvec2> Calibration::pixelOf(dvec2 direction) const {
  if (glm::length(direction) > reach) return std::nullopt;
  return bent(direction) * focal + center;
}

dvec2 Calibration::directionOf(dvec2 pixel) const {
  const dvec2 wanted = (pixel - center) / focal;
  if (!bends()) return wanted;
  const auto seen = [&](dvec2 direction) {
    return direction * std::min(reach / (glm::length(direction) + 1e-30), 1.0);
  };
  dvec2 direction = seen(wanted);
  // Newton's method.
  for (int i = 0; i < 24; ++i) {
    const dvec2 error = bent(direction) - wanted;
    const dvec2 step = glm::inverse(slopesAt(direction)) * error;
    if (glm::length(error) < 1e-12 || !std::isfinite(step.x + step.y)) break;
    direction = seen(direction - step);
  }
  return direction;
}

Intrinsics Calibration::intrinsics() const {
  std::size_t count = fisheye ? 4 : (bends() ? 5 : 0);
  for (std::size_t i = count; i < k.size(); ++i) count = k[i] != 0 ? (i < 8 ? 8 : 12) : count;
  return {focal.x, focal.y, center.x - 0.5, center.y - 0.5, size.x, size.y, {k.data(), k.data() + count}, fisheye};
}

Calibration::Cover Calibration::cover() const {
  if (!bends()) return {-center / focal, (dvec2(size) - center) / focal, size};
  constexpr int steps = 16;
  constexpr double margin = 3;  // pixels, for the filter
  Cover all{dvec2(HUGE_VAL), dvec2(-HUGE_VAL), {}};
  double enlargement = 1;
  for (int i = 0; i < 4 * steps; ++i) {
    const int along = i / 4 + i % 2;
    const dvec2 place(along / double{steps}, i % 2);
    const dvec2 onBorder = i / 2 % 2 == 0 ? place : dvec2(1 - place.y, place.x);
    const dvec2 direction = directionOf(onBorder * (dvec2(size) + 2 * margin) - margin);
    all.low = glm::min(all.low, direction);
    all.high = glm::max(all.high, direction);
    const dmat2 slopes = slopesAt(direction);
    enlargement = std::max({enlargement, slopes[0][0], slopes[1][1]});
  }
  const dvec2 density = focal * std::min(enlargement, 2.0);
  all.low -= 1.0 / density;
  all.high += 1.0 / density;
  const dvec2 wanted = (all.high - all.low) * density;
  const double most = std::max(largestCoverSide, 1.0 * std::max(size.x, size.y));
  all.size = glm::max(uvec2(wanted * std::min(most / std::max(wanted.x, wanted.y), 1.0)), 1U);
  return all;
}

void checkIntrinsics(const Intrinsics& intrinsics) {
  const auto& [fx, fy, cx, cy, width, height, distortion, fisheye] = intrinsics;
  if (!(fx >= 1e-3 && fx <= 1e9 && fy >= 1e-3 && fy <= 1e9))
    failUsage("a focal length of {}, {} pixels is not from 0.001 to 1e9", fx, fy);
  if (!(std::abs(cx) <= 1e7 && std::abs(cy) <= 1e7))
    failUsage("a principal point of {}, {} is not from -1e7 to 1e7", cx, cy);
  if ((width == 0) != (height == 0)) failUsage("intrinsics for {}x{} pixels lack one of the sides", width, height);
  const std::size_t most = fisheye ? 4 : 12;
  for (std::size_t i = 0; i < distortion.size(); ++i) {
    if (!(std::abs(distortion[i]) <= 1e6))
      failUsage("a distortion coefficient of {} is not from -1e6 to 1e6", distortion[i]);
    if (i >= most && distortion[i] != 0)
      failUsage("{}", fisheye
                          ? "a fisheye has four distortion coefficients"
                          : "only the first twelve distortion coefficients may be other than 0: no sensor is tilted");
  }
}

bool bendsLines(const Camera& camera) {
  const auto& lens = camera.intrinsics;
  return lens && (lens->fisheye || std::ranges::any_of(lens->distortion, [](double k) { return k != 0; }));
}

std::optional<Calibration> bendingOf(const Camera& camera, uvec2 pictureSize) {
  return bendsLines(camera) ? std::optional(Calibration(*camera.intrinsics, pictureSize)) : std::nullopt;
}

Camera movedToPose(const dmat4& worldFromCamera, Axes axes, Camera camera) {
  const double flip = axes == Axes::Opencv ? -1 : 1;
  const dvec3 right = normalizeOr(dvec3(worldFromCamera[0]), dvec3(0));
  const dvec3 up = normalizeOr(dvec3(worldFromCamera[1]), dvec3(0)) * flip;
  const dvec3 back = normalizeOr(dvec3(worldFromCamera[2]), dvec3(0)) * flip;
  if (!(glm::length(worldFromCamera[3]) < 1e12) || !isFinite(worldFromCamera) ||
      glm::dot(glm::cross(right, up), back) < 0.999)
    failUsage("a camera's pose must be finite, and must neither mirror nor shear");
  if (glm::length(glm::transpose(worldFromCamera)[3] - dvec4(0, 0, 0, 1)) > 1e-4)
    failUsage("the last row of a camera's pose must be 0, 0, 0, 1; is it transposed?");
  const double distance = glm::distance(toGlm(camera.eye), toGlm(camera.target));
  camera.eye = toVec3(worldFromCamera[3]);
  camera.target = toVec3(toGlm(camera.eye) - back * (distance > 0 ? distance : 1));
  camera.up = toVec3(up);
  camera.upright = false;
  return camera;
}

void calibrate(Camera& camera, const Intrinsics& intrinsics) {
  checkIntrinsics(intrinsics);
  camera.intrinsics = intrinsics;
  const double halfHeight = intrinsics.height > 0 ? intrinsics.height / 2.0 : std::abs(intrinsics.cy + 0.5);
  camera.fov = std::clamp(glm::degrees(2 * std::atan(halfHeight / intrinsics.fy)), 0.001, 179.999);
}

}  // namespace kerare
