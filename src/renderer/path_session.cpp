#include "renderer/path_session.hpp"

#include <algorithm>
#include <bit>
#include <chrono>

#include "frame/camera/exposure_guess.hpp"
#include "renderer/step_timer.hpp"
#include "scene/between.hpp"
#include "stages/camera/accumulate/accumulate.hpp"
#include "stages/camera/defocus/defocus.hpp"
#include "stages/camera/exposure/exposure.hpp"
#include "stages/camera/motion_blur/motion_blur.hpp"

namespace kerare {
namespace {

// Noise is first judged from this many samples.
constexpr uint leastSamples = 16;

template <typename Value>
std::span<const Value> valuesIn(ByteSpan bytes) {
  return {reinterpret_cast<const Value*>(bytes.data()), bytes.size() / sizeof(Value)};
}

/// 0 if there are none.
float quantileOf(std::vector<float> values, double share) {
  if (values.empty()) return 0;
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::ranges::nth_element(values, place);
  return *place;
}

}  // namespace

PathSession::PathSession(Workshop workshop, Flight& flight, const FrameContext& frame, const FrameRole& role)
    : workshop_(std::move(workshop)),
      flight_(flight),
      settings_(flight.order.settings),
      frame_(frame),
      role_({.still = true, .number = role.still ? role.number : frame.index, .past = role.past}),
      resources_(workshop_.uploader.device()) {
  frame_.view.jitter = dvec2(0);
  frame_.index = 0;
  frame_.samples = leastSamples;
}

void PathSession::noteTimes(const std::vector<PassRecord>& passes) {
  for (const PassRecord& pass : passes) addTime(flight_.passes, pass.name, pass.milliseconds);
}

void PathSession::expose(PathFilm& film, const PathCamera& camera, uint most) {
  const std::vector<PathFilm::Batch> batches = film.planRound(most);
  for (const PathFilm::Batch& batch : batches) {
    FrameContext frame = frame_;
    frame.view = camera.view;
    frame.view.jitter = stillJitter(film.samples() / batch.samples % leastSamples, leastSamples);
    frame.previousView = frame.wholeView = frame.view;
    frame.preExposure = 1 / camera.white;
    Graph graph(resources_);
    addPathBatch(
        {frame, role_, graph, workshop_.uploader, workshop_.textures, settings_, workshop_.deviceStates, viewStates_},
        film, batch, camera);
    ++frame_.index;
    const SentGraph sent = graph.send(workshop_.commands, flight_.order.shot.timings ? Timing::EachPass : Timing::None);
    workshop_.commands.wait(sent.ticket);
    noteTimes(sent.passes());
  }
  film.finishRound(batches.at(0));
}

PathSession::Survey PathSession::survey() {
  constexpr uint side = 48;
  constexpr uint samples = 8;
  PathCamera camera{frame_.view, {.focus = static_cast<float>(frame_.focus)}, 1 / guessExposure(frame_)};
  camera.view.size = glm::min(camera.view.size, side);
  // An exposure that is far off must cut no light.
  camera.white *= 1024;
  PathFilm film(workshop_.uploader.device(), camera.view.size);
  while (film.samples() < samples) expose(film, camera, samples);
  Graph graph(resources_);
  const DevelopedFilm developed = film.addDevelop(graph, false);
  const auto light = valuesIn<vec4>(graph.readback(developed.light));
  const auto shape = valuesIn<vec4>(graph.readback(developed.shape));
  graph.run(workshop_.commands);

  const vec2 size(camera.view.size);
  const vec2 focusPoint = (0.5F + vec2(0.5F, -0.5F) * settings_.of<DefocusSettings>().focusPoint) * size;
  const GpuView view = camera.view.gpu();
  std::vector<float> luminances;
  std::vector<float> depths;
  for (uint i = 0; i < light.size(); ++i) {
    const vec2 pixel = vec2(i % camera.view.size.x, i / camera.view.size.x) + 0.5F;
    if (luminance(vec3(light[i])) > 0) luminances.push_back(luminance(vec3(light[i])));
    const vec2 plane = (pixel * view.planePerPixel + view.planeAtOrigin) * view.perspective;
    if (shape[i].w > 0 && glm::distance(pixel, focusPoint) < 0.05F * size.y + 1)
      depths.push_back(shape[i].w / glm::length(vec3(plane, 1)));
  }
  // Much as the meter will, it takes the brighter part of the picture for a light grey.
  const float bright = quantileOf(luminances, 0.75) / 0.3F;
  return {camera.white * (bright > 0 && !isLightKnown(frame_) ? bright : 1.0F / 1024), quantileOf(depths, 0.5)};
}

void PathSession::retireCleanTiles(PathFilm& film) {
  Graph graph(resources_);
  const auto noise = valuesIn<float>(graph.readback(film.addNoise(graph)));
  noteTimes(graph.run(workshop_.commands));
  film.retire(noise, settings_.of<PathSettings>().noise);
}

Viewpoint PathSession::moveToMoment(uint sample) {
  const Order& order = flight_.order;
  if (!order.earlier || !role_.past) return frame_.view;
  // However many samples are taken, these are evenly spread.
  const double open = glm::fract(0.5 + sample * std::numbers::phi) - 0.5;
  const double share = 1 + open * double{settings_.of<MotionBlurSettings>().shutterAngle} / 360;
  workshop_.showInWorld(contentBetween(order.earlier->content, order.content, share));
  const Viewpoint& past = role_.past->view;
  Viewpoint view = frame_.view;
  view.eye = glm::mix(past.eye, view.eye, share);
  view.axes = dmat3(matrixBetween(dmat4(past.axes), dmat4(view.axes), share));
  view.halfPlane = glm::mix(past.halfPlane, view.halfPlane, share);
  view.shift = glm::mix(past.shift, view.shift, share);
  return view;
}

PathCamera PathSession::cameraWith(bool hasLens) {
  const auto& defocus = settings_.of<DefocusSettings>();
  const auto& background = settings_.of<BackgroundSettings>();
  const Survey surveyed = frame_.metered || (hasLens && defocus.autofocus) ? survey() : Survey();
  float focus = defocus.focusDistance > 0 ? defocus.focusDistance : static_cast<float>(frame_.focus);
  if (defocus.autofocus && surveyed.depthAtFocus > 0) focus = surveyed.depthAtFocus;
  PathCamera camera{.view = frame_.view,
                    .aperture = {hasLens ? apertureRadius(defocus, frame_.view.uncropped(), focus) : 0, focus,
                                 defocus.blades, glm::radians(defocus.bladeAngle)},
                    .white = frame_.metered ? surveyed.white : 1 / settings_.of<ExposureSettings>().scale};
  if (!background.showsSky()) {
    const bool colored = background.mode == BackgroundSettings::Mode::Color;
    camera.backdrop = colored ? background.color : vec3(std::min(frame_.environmentLuminance / camera.white, 1.0F));
  }
  return camera;
}

TracedPicture PathSession::trace() {
  const auto began = std::chrono::steady_clock::now();
  const auto& paths = settings_.of<PathSettings>();
  const bool ownCamera = !hasUntracedContent(frame_.world.content(), frame_.world);
  const bool hasLens = ownCamera && settings_.of<DefocusSettings>().enabled;
  const bool hasShutter = ownCamera && role_.past && settings_.of<MotionBlurSettings>().enabled;

  PathCamera camera = cameraWith(hasLens);

  PathFilm film(workshop_.uploader.device(), frame_.view.size);
  for (uint checkAt = leastSamples; film.samples() < settings_.samples && film.activeShare() > 0;) {
    const double spent =
        paths.seconds > 0
            ? std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() / double{paths.seconds}
            : 0;
    if (spent >= 1 && film.samples() > 0) break;
    const double done = std::max(static_cast<double>(film.samples()) / settings_.samples, std::min(spent, 1.0));
    flight_.calledOff = flight_.order.goOn && !flight_.order.goOn(done);
    if (flight_.calledOff) break;
    if (hasShutter) camera.view = moveToMoment(film.samples());
    expose(film, camera, hasShutter ? 1 : std::min(checkAt, settings_.samples) - film.samples());
    if (film.samples() < checkAt) continue;
    if (paths.noise > 0 && film.samples() < settings_.samples) retireCleanTiles(film);
    checkAt += std::max(std::bit_floor(checkAt) / 2, leastSamples);
  }
  if (hasShutter) workshop_.showInWorld(flight_.order.content);
  if (flight_.calledOff) return {};
  TracedPicture picture{.white = camera.white, .backdrop = camera.backdrop};
  developPicture(film, paths.denoiser, workshop_.commands, workshop_.uploader, picture);
  return picture;
}

}  // namespace kerare
