#include "job.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "values.hpp"

namespace kerare::cli {
namespace {

void setFromFlag(Settings& settings, std::string_view flag, std::string_view key, std::string_view value,
                 std::string_view expected) {
  try {
    settings.set(key, value);
  } catch (const Error&) {
    failUsage(flag, value, expected);
  }
}

void applyBackground(Settings& settings, const std::string& value) {
  if (value == "environment" || value == "transparent") {
    settings.set("background.mode", value);
    return;
  }
  settings.set("background.mode", "color");
  setFromFlag(settings, "--background", "background.color", value == "black" ? "0,0,0" : value,
              "environment, black, transparent or r,g,b");
}

std::optional<Environment> environmentFrom(const Options::Value& value) {
  if (!value) return std::nullopt;
  if (*value == "none") return Environment::none();
  if (*value == "studio") return Environment::studio();
  if (value->find_first_not_of("0123456789+-.,eE ") != std::string::npos) return Environment{loadPanorama(*value)};
  const auto rgb = tryNumbers(*value, ',', 3);
  if (rgb.empty() || std::ranges::min(rgb) < 0 || std::ranges::max(rgb) > 1e20) {
    failUsage("--environment", *value, "a file, three amounts r,g,b, studio or none");
  }
  return Environment{.color = {static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2])}};
}

struct Sun {
  Vec3 towards;
  float lux;
};

std::optional<Sun> sunFrom(const Options::Value& value) {
  if (!value) return std::nullopt;
  const std::size_t colon = value->find(':');
  const auto towards = tryNumbers(value->substr(0, colon), ',', 3);
  const auto lux = tryNumbers(colon == std::string::npos ? "" : value->substr(colon + 1), ',', 1);
  if (towards.empty() || lux.empty() || towards == std::vector(3, 0.0) || lux[0] < 0 || lux[0] > 1e20) {
    failUsage("--sun", *value, "a direction and a strength, x,y,z:LUX");
  }
  return Sun{{towards[0], towards[1], towards[2]}, static_cast<float>(lux[0])};
}

Camera findCamera(const Scene& scene, const std::string& wish) {
  const std::vector<Camera> cameras = scene.cameras();
  if (const auto named = std::ranges::find(cameras, wish, &Camera::name); named != cameras.end() && !wish.empty())
    return *named;
  std::string known;
  for (std::size_t i = 0; i < cameras.size(); ++i) {
    if (wish == std::to_string(i)) return cameras[i];
    known += fmt::format("{}{} '{}'", i > 0 ? ", " : "", i, cameras[i].name);
  }
  throw Error(Error::Kind::Usage, fmt::format("--camera: there is no camera '{}'; the inputs have {}", wish,
                                              known.empty() ? "none" : known));
}

/// The camera's flags, parsed.
struct Aim {
  std::optional<Vec3> eye, target;
  std::optional<double> fov;

  explicit Aim(const Options& options) {
    if (options.eye) eye = parseVector("--eye", *options.eye);
    if (options.target) target = parseVector("--target", *options.target);
    if (options.fov) fov = parseNumber("--fov", *options.fov);
    if (options.fov && (fov <= 0 || fov >= 180)) failUsage("--fov", *options.fov, "an angle between 0 and 180");
    if (options.target && eye == target) failUsage("--target", *options.target, "apart from --eye");
  }
};

Camera cameraFrom(const Options& options, const Aim& aim, const Scene& scene, double aspect) {
  Camera camera;
  if (options.camera) {
    camera = findCamera(scene, *options.camera);
  } else if (aim.eye) {
    const auto [low, high] = scene.bounds();
    camera.eye = *aim.eye;
    camera.target = {(low.x + high.x) / 2, (low.y + high.y) / 2, (low.z + high.z) / 2};
    if (camera.target == camera.eye) camera.target.z -= 1;
  } else {
    camera = scene.frame(aspect, aim.fov.value_or(camera.fov));
  }
  camera.target = aim.target.value_or(camera.target);
  camera.fov = aim.fov.value_or(camera.fov);
  return camera;
}

}  // namespace

Settings settingsFrom(const Options& options) {
  Settings settings = options.preset ? Settings(*options.preset) : Settings();
  if (options.raw) settings.set("raw", "true").set("exposure.auto", "false");
  if (options.exposure) {
    settings.set("exposure.auto", *options.exposure == "auto" ? "true" : "false");
    if (*options.exposure != "auto")
      setFromFlag(settings, "--exposure", "exposure.scale", *options.exposure, "auto or a scale above 0");
  }
  if (options.background) applyBackground(settings, *options.background);
  if (options.samples) settings.set("samples", parseCount("--samples", *options.samples, 1, 65536));
  for (const std::string& assignment : options.settings) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) failUsage("--set", assignment, "KEY=VALUE");
    settings.set(assignment.substr(0, equals), assignment.substr(equals + 1));
  }
  return settings;
}

Job loadJob(const Options& options) {
  Job job{.settings = settingsFrom(options)};
  if (options.size) std::tie(job.shot.width, job.shot.height) = parseSize(*options.size);
  const Aim aim(options);
  const auto sun = sunFrom(options.sun);
  const auto environment = environmentFrom(options.environment);

  for (const std::string& input : options.inputs) job.scene.load(input);
  // Settled before the sun is added: only the inputs' own lights turn the studio off.
  job.scene.setEnvironment(environment.value_or(job.scene.environment()));
  if (sun) job.scene.addSun(sun->towards, sun->lux);
  job.shot.camera = cameraFrom(options, aim, job.scene, static_cast<double>(job.shot.width) / job.shot.height);
  return job;
}

RendererOptions rendererOptionsFrom(const Options& options) {
  return {.device = options.device.value_or(""),
          .validate = options.validate,
          .timings = options.command == Command::Bench};
}

}  // namespace kerare::cli
