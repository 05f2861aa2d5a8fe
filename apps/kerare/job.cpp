#include "job.hpp"

#include <algorithm>

#include "architects.hpp"
#include "progress.hpp"
#include "text.hpp"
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
  const std::string color = value == "white" ? "1,1,1" : value;
  setFromFlag(settings, "--background", "background.color", value == "black" ? "0,0,0" : color,
              "environment, white, black, transparent or r,g,b");
}

/// A panorama is read while the inputs are.
std::shared_future<Environment> environmentFrom(const Options::Value& value) {
  const auto ready = [](const Environment& environment) {
    return std::async(std::launch::deferred, [environment] { return environment; });
  };
  if (!value) return {};
  if (*value == "none") return ready(Environment::none());
  if (*value == "studio") return ready(Environment::studio());
  if (value->starts_with("studio:")) return ready(studioNamed(value->substr(value->find(':') + 1)));
  if (value->find_first_not_of("0123456789+-.,eE ") != std::string::npos) {
    return std::async(std::launch::async, [path = *value] { return Environment{loadPanorama(path)}; });
  }
  const auto rgb = tryNumbers(*value, ',', 3);
  if (rgb.empty() || std::ranges::min(rgb) < 0 || std::ranges::max(rgb) > 1e20) {
    failUsage("--environment", *value, "a file, three amounts r,g,b, studio or none");
  }
  return ready({.color = {static_cast<float>(rgb[0]), static_cast<float>(rgb[1]), static_cast<float>(rgb[2])}});
}

std::optional<Recipe::Sun> sunFrom(const Options::Value& value) {
  if (!value) return std::nullopt;
  const std::size_t colon = value->find(':');
  const auto towards = tryNumbers(value->substr(0, colon), ',', 3);
  const auto lux = tryNumbers(colon == std::string::npos ? "" : value->substr(colon + 1), ',', 1);
  if (towards.empty() || lux.empty() || towards == std::vector(3, 0.0) || lux[0] < 0 || lux[0] > 1e20) {
    failUsage("--sun", *value, "a direction and a strength, x,y,z:LUX");
  }
  return Recipe::Sun{{towards[0], towards[1], towards[2]}, static_cast<float>(lux[0])};
}

bool isSetByFlag(const Options& options, const std::string& key) {
  return std::ranges::any_of(options.settings, [&](const std::string& s) { return s.starts_with(key + '='); }) ||
         (options.exposure && (key == "exposure.auto" || key == "exposure.scale")) ||
         (options.raw && (key == "raw" || key == "exposure.auto")) || (options.samples && key == "samples") ||
         (options.ground && key == "ground.mode") ||
         (options.background && (key == "background.mode" || key == "background.color"));
}

/// On a turntable, each outline slides over its surface and all that is behind it sweeps past, so TAA has no history
/// that fits.
bool drawsStills(const Options& options, const SceneFile& file) {
  return isSetByFlag(options, "samples") || options.cameras ||
         (options.turntable && !options.inBetween && !isSetByFlag(options, "taa.enabled")) ||
         std::ranges::count(file.keyframes, "samples", &SceneFile::Keyframe::key) > 0 ||
         std::ranges::any_of(file.changes, [](auto& change) { return change.first == "samples"; });
}

}  // namespace

PixelFormat Job::formatFor(const std::filesystem::path& path) const {
  const PixelFormat usual = VideoWriter::writes(path) ? PixelFormat::Srgb8 : Picture::formatFor(path);
  if (shot.format == PixelFormat::Srgb8) return usual;
  const bool deep = hasExtension(path, ".png") || hasExtension(path, ".avif");
  if (shot.format == PixelFormat::Srgb16 && !deep)
    failUsage("-o", path.string(), "a .png or an .avif, which --bits 16 needs");
  if (!deep && !VideoWriter::writes(path))
    failUsage("-o", path.string(), "a .png, an .avif, an .mp4 or a .webm, which --hdr needs");
  return shot.format;
}

Settings settingsFrom(const Options& options, SceneFile file) {
  file.preset = options.preset.value_or(file.preset);
  file.look = options.look.value_or(file.look);
  Settings settings = file.settings();
  if (options.raw) settings.set("raw", "true").set("exposure.auto", "false");
  if (options.exposure) {
    settings.set("exposure.auto", *options.exposure == "auto" ? "true" : "false");
    if (*options.exposure != "auto")
      setFromFlag(settings, "--exposure", "exposure.scale", *options.exposure, "auto or a scale above 0");
  }
  if (options.background) applyBackground(settings, *options.background);
  applyGroundFlags(settings, options);
  if (options.samples) settings.set("samples", parseCount("--samples", *options.samples, 1, 65536));
  for (const std::string& assignment : options.settings) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) failUsage("--set", assignment, "KEY=VALUE");
    settings.set(assignment.substr(0, equals), assignment.substr(equals + 1));
  }
  return settings;
}

Recipe::Recipe(const Options& options) : options_(options), aim_(options), sun_(sunFrom(options.sun)) {
  settingsFrom(options);
  skyFrom(options);
  sectionsFrom(options);
  if (options.size) std::tie(shot_.width, shot_.height) = parseSize(*options.size);
  if (options.time) parseNumber("--time", *options.time);
  fps_ = parseFps(options.fps);
  if (options.hdr) shot_.format = PixelFormat::Hdr10;
  if (options.bits && options.bits != "8" && options.bits != "16") failUsage("--bits", *options.bits, "8 or 16");
  if (options.bits == "16") shot_.format = PixelFormat::Srgb16;
  shot_.timeStep = 1 / fps_;
  environment_ = environmentFrom(options.environment);
}

void Recipe::awaitShared() const {
  if (environment_.valid()) environment_.get();
}

Job Recipe::load(const std::vector<std::string>& paths) const {
  Inputs inputs = loadInputs(options_, paths);
  Scene& scene = inputs.scene;
  // Settled before the sun is added: only the inputs' own lights turn the studio off.
  scene.setEnvironment(turned(environment_.valid() ? environment_.get() : scene.environment(), options_, inputs.file));
  if (std::optional<Environment> dated = skyFrom(options_)) {
    // The weather of a scene file's own sky stays.
    const Sky own = scene.environment().sky.value_or(Sky());
    Sky& sky = dated->sky.value();
    std::tie(sky.speed, sky.haze, sky.clouds) = std::tie(own.speed, own.haze, own.clouds);
    if (!options_.north && scene.environment().sky) dated->rotation = scene.environment().rotation;
    scene.setEnvironment(*dated);
  }
  std::vector<Section> sections = scene.sections();
  std::ranges::copy(sectionsFrom(options_), std::back_inserter(sections));
  scene.setSections(sections);
  if (sun_) scene.addSun(sun_->towards, sun_->lux);
  const bool directed = options_.environment || sun_ || options_.exposure || options_.eye || options_.camera ||
                        !aim_.posed.empty() || std::ranges::any_of(paths, isSceneFile);
  Job job{.scene = scene,
          .settings = settingsFrom(options_, inputs.file),
          .shot = shot_,
          .director = Director(aim_, inputs, static_cast<double>(shot_.width) / shot_.height),
          .start = scene.time(),
          .fps = fps_,
          .duration = inputs.duration,
          .drawsStills = drawsStills(options_, inputs.file),
          .litByGuess = !directed && !scene.environment().panorama && scene.environment().color == Color(),
          .file = inputs.file};
  std::erase_if(job.file.keyframes, [&](const auto& keyframe) { return isSetByFlag(options_, keyframe.key); });
  job.settingsAt(job.start);
  if (aim_.film) holdGroundStill(job.settings, inputs);
  if (options_.cameras) {
    job.views = std::ssize(aim_.posed);
    job.duration = job.timeOf(job.views);
    if (options_.frames && parseFrames(*options_.frames).last >= aim_.posed.size())
      failUsage("--frames", *options_.frames, "among the " + std::to_string(job.views) + " of --cameras");
  }
  if (options_.aov && parseNumber("stereo.separation", job.settings.get("stereo.separation")) > 0)
    printMessage("warning: the layers of --aov are those of one camera between the eyes");
  const Projection projection = job.director.cameraAt(scene).projection;
  job.sizedByCamera = !options_.size && options_.command == Command::Render;
  if (options_.aov && projection != Projection::Flat)
    throw Error(Error::Kind::Usage, "--aov: a panorama has no data layers");
  if (!options_.size && options_.command == Command::Render) sizeForProjection(job.shot, projection);
  job.drawsStills = job.drawsStills || projection != Projection::Flat || job.settings.get("paths.enabled") == "true";
  return job;
}

Device::Device(const Options& options) {
  const RendererOptions chosen{.device = options.device.value_or(""),
                               .validate = options.validate,
                               .onBakeProgress = showBakeProgress(options.quiet)};
  renderer_ = std::async(std::launch::async, [chosen] { return std::make_unique<Renderer>(chosen); });
}

}  // namespace kerare::cli
