#include "director.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <tuple>

#include "architects.hpp"
#include "calibration.hpp"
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

Camera automaticCamera(const Aim& aim, const Inputs& inputs, double aspect) {
  if (aim.eye) {
    Camera camera{.eye = *aim.eye, .target = middleOf(inputs.scene.bounds())};
    if (camera.target == camera.eye) camera.target.z -= 1;
    return camera;
  }
  Framing framing = aim.framing.over(inputs.file);
  framing.fov = aim.fov.value_or(framing.fov);
  if (const auto& lens = aim.intrinsics) framing.fov = 2 * std::atan(lens->height / (2 * lens->fy)) / radiansPerDegree;
  const bool moves = aim.turntable || (aim.film && inputs.duration > 0);
  if (!moves && !aim.framing.any() && !inputs.file.framing) return inputs.scene.frame(aspect, framing.fov);
  framing.allRound = framing.allRound || aim.turntable;
  if (moves) framing.duration = std::max(framing.duration, inputs.duration);
  return frameScene(inputs.scene, aspect, framing);
}

}  // namespace

Aim::Aim(const Options& options)
    : camera(options.camera),
      film(options.command == Command::Render && isFilm(options)),
      turntable(options.turntable.has_value()),
      framing(options),
      intrinsics(intrinsicsFrom(options)),
      posed(posedCamerasFrom(options)),
      start(options.time ? parseNumber("--time", *options.time) : 0),
      fps(parseFps(options.fps)),
      keepsLens(options.pose.has_value()) {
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
  upright = options.upright;
  if (options.shift) {
    const auto amounts = tryNumbers(*options.shift, ',', 2);
    if (amounts.empty() || std::max(std::abs(amounts[0]), std::abs(amounts[1])) > 100)
      failUsage("--shift", *options.shift, "two numbers x,y from -100 to 100");
    shift = {amounts[0], amounts[1]};
  }
  if (options.panorama) {
    projection = options.panorama == "cube_map" ? Projection::CubeMap : Projection::Equirectangular;
    if (options.panorama != "cube_map" && options.panorama != "equirectangular")
      failUsage("--panorama", *options.panorama, "equirectangular or cube_map");
  }
}

Director::Director(const Aim& aim, const Inputs& inputs, double aspect)
    : aim_(aim), paths_(inputs.file.cameras), takes_{{-std::numeric_limits<double>::infinity(), 0}} {
  if (aim.keepsLens && !paths_.empty()) {
    const Matrix pose = poseOf(aim.posed[0], Axes::Opengl);
    paths_ = {{.keys = {{0, cameraAtPose(pose, Axes::Opengl, paths_[0].at(aim.start))}}}};
  } else if (!aim.posed.empty()) {
    paths_.clear();
    for (const Camera& camera : aim.posed) {
      if (!paths_.empty()) takes_.push_back({aim.start + static_cast<double>(paths_.size()) / aim.fps, paths_.size()});
      paths_.push_back({.keys = {{0, camera}}});
    }
  } else if (aim.camera) {
    takes_[0].camera = findCamera(inputs.cameraNames(), *aim.camera);
  } else if (aim.framing.any()) {
    paths_ = {{.keys = {{0, automaticCamera(aim, inputs, aspect)}}}};
  } else if (!inputs.file.cuts.empty() && !aim.eye) {
    const std::vector<std::string> names = inputs.cameraNames();
    for (const SceneFile::Cut& cut : inputs.file.cuts) takes_.push_back({cut.time, findCamera(names, cut.camera)});
  } else if (paths_.empty()) {
    Camera camera = automaticCamera(aim, inputs, aspect);
    if (aim.upright && !aim.eye) camera = backedOffForUpright(camera, inputs.scene.bounds(), aspect);
    paths_.push_back({.keys = {{0, camera}}});
  }
}

std::size_t Director::takeAt(double time) const {
  // A cut that is meant to fall on a frame must not miss it by a rounding error.
  const auto next = std::ranges::upper_bound(takes_, time + 1e-6, {}, &Take::start);
  return static_cast<std::size_t>(next - takes_.begin()) - 1;
}

Camera Director::cameraAt(const Scene& scene, double time) const {
  const std::size_t index = takes_[takeAt(time)].camera;
  Camera camera = index < paths_.size() ? paths_[index].at(time) : scene.cameras().at(index - paths_.size());
  camera.eye = aim_.eye.value_or(camera.eye);
  camera.target = aim_.target.value_or(camera.target);
  camera.fov = aim_.fov.value_or(camera.fov);
  if (aim_.fov && camera.height == 0) camera.aspect = 0;
  if (aim_.fov || aim_.intrinsics || aim_.projection) camera.intrinsics = aim_.intrinsics;
  camera.upright = camera.upright || aim_.upright;
  if (camera.intrinsics && (aim_.shift || aim_.upright))
    throw Error(Error::Kind::Usage,
                "--shift and --upright are not for a camera with intrinsics; --fov takes those away");
  if (aim_.shift) std::tie(camera.shiftX, camera.shiftY) = *aim_.shift;
  camera.projection = aim_.projection.value_or(camera.projection);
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
