#include "director.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "values.hpp"

namespace kerare::cli {
namespace {

constexpr double radiansPerDegree = std::numbers::pi / 180;

Vec3 middleOf(const Bounds& box) {
  return {(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2, (box.low.z + box.high.z) / 2};
}

std::size_t findCamera(const std::vector<std::string>& names, const std::string& wish) {
  const auto named = std::ranges::find(names, wish);
  if (named != names.end() && !wish.empty()) return static_cast<std::size_t>(named - names.begin());
  std::string known;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (wish == std::to_string(i)) return i;
    known += fmt::format("{}{} '{}'", i > 0 ? ", " : "", i, names[i]);
  }
  throw Error(Error::Kind::Usage, fmt::format("--camera: there is no camera '{}'; the inputs have {}", wish,
                                              known.empty() ? "none" : known));
}

/// Around all that the animation shows.
Bounds sweptBounds(Scene scene, double duration) {
  constexpr int steps = 16;
  Bounds all = scene.bounds();
  for (int i = 0; i < steps && duration > 0; ++i) {
    scene.setTime(duration * i / steps);
    const auto [low, high] = scene.bounds();
    all.low = {std::min(all.low.x, low.x), std::min(all.low.y, low.y), std::min(all.low.z, low.z)};
    all.high = {std::max(all.high.x, high.x), std::max(all.high.y, high.y), std::max(all.high.z, high.z)};
  }
  return all;
}

/// Moves the camera along its line of sight until it holds the box, from every side if it is to circle it.
Camera frameBox(Camera camera, const Bounds& box, double aspect, bool allRound) {
  const Vec3 middle = middleOf(box);
  const Vec3 half{box.high.x - middle.x, box.high.y - middle.y, box.high.z - middle.z};
  const Vec3 back{camera.eye.x - camera.target.x, camera.eye.y - camera.target.y, camera.eye.z - camera.target.z};
  const double heading = std::atan2(back.x, back.z) / radiansPerDegree;
  const double length = std::hypot(back.x, back.y, back.z);
  const double sine = back.y / length;
  const double cosine = std::hypot(back.x, back.z) / length;
  const double slope = std::tan(camera.fov / 2 * radiansPerDegree) * 0.98;
  double distance = 0;
  for (int degrees = 0; degrees < (allRound ? 360 : 1); degrees += 3) {
    for (int i = 0; i < 8; ++i) {
      const Vec3 corner{i % 2 == 0 ? half.x : -half.x, i % 4 < 2 ? half.y : -half.y, i < 4 ? half.z : -half.z};
      const Vec3 p = turnedAboutY(corner, {}, degrees - heading);
      const double aside = std::max(std::abs(p.x) / aspect, std::abs(p.y * cosine - p.z * sine));
      distance = std::max(distance, p.y * sine + p.z * cosine + aside / slope);
    }
  }
  if (distance == 0) return camera;
  const double scale = distance / length;
  camera.target = middle;
  camera.eye = {middle.x + back.x * scale, middle.y + back.y * scale, middle.z + back.z * scale};
  return camera;
}

Camera automaticCamera(const Aim& aim, const Inputs& inputs, double aspect) {
  if (aim.eye) {
    Camera camera{.eye = *aim.eye, .target = middleOf(inputs.scene.bounds())};
    if (camera.target == camera.eye) camera.target.z -= 1;
    return camera;
  }
  Camera camera = inputs.scene.frame(aspect, aim.fov.value_or(Camera().fov));
  if (!aim.turntable && !(aim.film && inputs.duration > 0)) return camera;
  return frameBox(camera, sweptBounds(inputs.scene, inputs.duration), aspect, aim.turntable);
}

}  // namespace

Aim::Aim(const Options& options)
    : camera(options.camera),
      film(options.command == Command::Render && isFilm(options)),
      turntable(options.turntable.has_value()) {
  if (options.eye) eye = parseVector("--eye", *options.eye);
  if (options.target) target = parseVector("--target", *options.target);
  if (options.fov) fov = parseNumber("--fov", *options.fov);
  if (options.fov && (fov <= 0 || fov >= 180)) failUsage("--fov", *options.fov, "an angle between 0 and 180");
  if (options.focalLength) {
    const double length = parseNumber("--focal-length", *options.focalLength);
    if (length < 0.01 || length > 1e6)
      failUsage("--focal-length", *options.focalLength, "millimetres from 0.01 to 1e6");
    fov = fovOfLens(length);
  }
  if (options.target && eye == target) failUsage("--target", *options.target, "apart from --eye");
}

Director::Director(const Aim& aim, const Inputs& inputs, double aspect)
    : aim_(aim), paths_(inputs.file.cameras), takes_{{-std::numeric_limits<double>::infinity(), 0}} {
  if (aim.camera) {
    takes_[0].camera = findCamera(inputs.cameraNames(), *aim.camera);
  } else if (!inputs.file.cuts.empty() && !aim.eye) {
    const std::vector<std::string> names = inputs.cameraNames();
    for (const SceneFile::Cut& cut : inputs.file.cuts) takes_.push_back({cut.time, findCamera(names, cut.camera)});
  } else if (paths_.empty()) {
    paths_.push_back({.keys = {{0, automaticCamera(aim, inputs, aspect)}}});
  }
}

std::size_t Director::takeAt(double time) const {
  // A cut that is meant to fall on a frame must not miss it by a rounding error.
  const auto next = std::ranges::upper_bound(takes_, time + 1e-6, {}, &Take::start);
  return static_cast<std::size_t>(next - takes_.begin()) - 1;
}

Camera Director::cameraAt(const Scene& scene) const {
  const std::size_t index = takes_[takeAt(scene.time())].camera;
  Camera camera = index < paths_.size() ? paths_[index].at(scene.time()) : scene.cameras().at(index - paths_.size());
  camera.eye = aim_.eye.value_or(camera.eye);
  camera.target = aim_.target.value_or(camera.target);
  camera.fov = aim_.fov.value_or(camera.fov);
  if (aim_.fov && camera.height == 0) camera.aspect = 0;
  return camera;
}

Vec3 turnedAboutY(const Vec3& point, const Vec3& about, double degrees) {
  const double c = std::cos(degrees * radiansPerDegree);
  const double s = std::sin(degrees * radiansPerDegree);
  const double x = point.x - about.x;
  const double z = point.z - about.z;
  return {about.x + c * x + s * z, point.y, about.z - s * x + c * z};
}

}  // namespace kerare::cli
