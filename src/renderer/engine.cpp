#include "renderer/engine.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <utility>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "gpu/shader_sources.hpp"
#include "renderer/data_frame.hpp"
#include "renderer/device_choice.hpp"
#include "renderer/frame.hpp"
#include "renderer/list_sizes.hpp"
#include "renderer/memory_check.hpp"
#include "renderer/outdoor_world.hpp"
#include "renderer/step_timer.hpp"
#include "renderer/steps/geometry_steps.hpp"
#include "renderer/steps/output_steps.hpp"
#include "renderer/views.hpp"
#include "shaders.hpp"
#include "stages.hpp"

namespace kerare {

Engine::Engine(const RendererOptions& options) : Engine(gpu::Device(deviceOptionsOf(options)), options) {}

Engine::Engine(gpu::Device device, const RendererOptions& options)
    : device_(std::move(device)),
      commands_(device_),
      uploader_(device_, commands_),
      state_(std::make_unique<State>()),
      onBakeProgress_(options.onBakeProgress) {}

void Engine::guarded(const Shot& shot, const std::function<void()>& work) {
  checkShot(shot, device_.capabilities().maxImageSide);
  report_ = {};
  measured(work);
}

void Engine::measured(const std::function<void()>& work) {
  recovering([&] {
    const uint pipelines = device_.pipelineCount();
    work();
    report_.compiledPipelines += device_.pipelineCount() - pipelines;
    report_.uploadedBytes += uploader_.takeByteCount();
    report_.deviceBytes = device_.allocatedBytes();
    report_.streamedBytes = device_.poolBytes() + bytesOutsideThePool(state_->world);
  });
}

void Engine::recovering(const std::function<void()>& work) {
  const auto reset = [&] {
    state_ = std::make_unique<State>();
    held_.clear();
    heldPixels_ = 0;
    commands_.abandon();
  };
  try {
    work();
  } catch (const std::bad_alloc&) {
    reset();
    fail(Error::Kind::Device, "cannot draw: out of memory");
  } catch (...) {
    reset();
    throw;
  }
}

void Engine::draw(Flight& flight, const FrameContext& frame, const FrameRole& role, Delivery delivery) {
  View& view = viewOf(flight.order.shot);
  keepPace(flight.order.settings);
  takeFeedback(view, feedbackLatency - 1);
  if (flight.order.settings.of<StereoSettings>().splits(frame.view)) {
    if (flight.order.isBent()) failUsage("a camera with distortion cannot draw in stereo");
    drawBothEyes(flight, frame, role, delivery);
  } else {
    view.rightEye.reset();
    view.stereo = {};
    drawView(view, flight, frame, role, delivery);
  }
  if (!flight.order.sendsLater) inFlight_.push_back(flight.latest->sent.ticket);
}

FrameContext Engine::planFrame(View& view, const FrameContext& context, const FrameSettings& settings,
                               const FrameRole& role) {
  const auto& resolution = settings.of<ResolutionSettings>();
  float scale = role.still ? resolution.greatestScale() : view.stages.of<DynamicResolution>().scale(resolution);
  if (!role.still && settings.of<TaaSettings>().enabled && resolution.isAutomatic())
    scale = automaticScale(context.outputSize);
  FrameContext frame = planPixels(context, settings, role, view.previousWhole, scale);
  frame.previousView = view.previous.value_or(frame.view);
  frame.previousRevision = view.previous ? view.revision : frame.world.revision();
  frame.previousMaterialRevision = view.previous ? view.materialRevision : frame.world.materials().revision();
  frame.previousPreExposure = view.preExposure;
  frame.metered = settings.of<ExposureSettings>().automatic;
  frame.preExposure = frame.metered ? view.exposure : settings.of<ExposureSettings>().scale;
  const float lodError = settings.of<RasterSettings>().lodError * (role.still ? frame.footprint() : 1);
  frame.lodErrors = state_->stages.of<OutdoorWorld>().lodErrors(frame, lodError);
  return frame;
}

void Engine::drawView(View& view, Flight& flight, const FrameContext& context, FrameRole role, Delivery delivery) {
  const auto began = std::chrono::steady_clock::now();
  const FrameContext frame = planFrame(view, context, flight.order.settings, role);
  const std::optional<FrameSettings> overPaths = tracePicture(view, flight, frame, role);
  const FrameSettings& settings = overPaths ? *overPaths : flight.order.settings;
  const auto reflections = drawReflections(view, flight, frame, role);
  role.reflections = reflections ? &*reflections : nullptr;
  StepTimer timer(report_);
  std::optional<MemoryCheck> memory;
  if (view.sizeThatFits != frame.outputSize) memory.emplace(device_);
  const uint eye = role.stereo != nullptr ? role.stereo->eye : 0;
  Graph graph(view.resources, role.intoTexture || eye == 1 ? nullptr : capture_);
  const Image whole = graph.import("finished", delivery != Delivery::None ? flight.image : nullptr);
  const Shot& shot = flight.order.shot;
  const std::optional<Calibration> lens = whole ? bendingOf(shot.camera, {shot.width, shot.height}) : std::nullopt;
  role.lens = lens ? &*lens : nullptr;
  role.target = whole && (lens || role.stereo != nullptr)
                    ? graph.image(lens ? "unbent picture" : "one eye", frame.outputSize, whole.format())
                    : whole;
  const Frame steps{frame, role, graph, uploader_, state_->world.textures(), settings, state_->stages, view.stages};
  const auto [gain, depth, color, visibility] = addFrame(steps);
  if (flight.order.data && !frame.tile && flight.order.overview == nullptr)
    addSharedData(steps, visibility, *flight.order.data);
  if (whole && role.stereo != nullptr) addEye(graph, eye, role.target, whole);
  graph.skip("stereo", "stereo.separation is 0");
  const bool transparent = settings.of<BackgroundSettings>().mode == BackgroundSettings::Mode::Transparent;
  if (lens) addBending(graph, *lens, shot.format, transparent, role.target, whole);
  graph.skip("bending", "the camera has no distortion");
  graph.skip("streaming",
             settings.of<StreamingSettings>().budget > 0 ? "it has run before the frame" : "streaming.budget is 0");
  if (memory) memory->require(graph, flight.order.shot, !role.still || frame.samples > 1);
  view.sizeThatFits = frame.outputSize;
  if (flight.order.keepsDepth) flight.depthOf(role.stereo != nullptr, eye) = graph.keep(depth, view.depth);
  view.gain = gain ? graph.memoryOf(gain) : nullptr;
  Outcome outcome{.gain = gain ? graph.readLater(gain) : Readback(),
                  .watch = view.stages.of<ListSizes>().takeWatch(),
                  .preExposure = frame.preExposure,
                  .scale = frame.renderScale};
  timer.finished("describe the frame");
  send(graph, flight, delivery == Delivery::Last ? whole : Image(), std::move(outcome));
  timer.finished("record");

  flight.latest->milliseconds =
      std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
  if (!role.still) view.feedback.push_back(flight.latest);
  view.remember(frame);
}

void Engine::View::remember(const FrameContext& frame) {
  previous = frame.view;
  previousWhole = frame.wholeView;
  revision = frame.world.revision();
  materialRevision = frame.world.materials().revision();
  preExposure = frame.preExposure;
  scale = frame.renderScale;
}

void Engine::send(Graph& graph, Flight& flight, Image finished, Outcome outcome) {
  const Order& order = flight.order;
  if (finished && order.shot.readsBack) flight.texels = graph.readLater(finished);
  if (inspect) inspect(graph);
  const bool steersResolution = !order.still && order.settings.of<ResolutionSettings>().frameTime > 0;
  const Timing timing = order.shot.timings ? Timing::EachPass : (steersResolution ? Timing::Whole : Timing::None);
  outcome.sent = order.sendsLater ? graph.hold(commands_, timing) : graph.send(commands_, timing);
  flight.latest = flight.unheard.emplace_back(std::make_shared<Outcome>(std::move(outcome)));
  if (!order.sendsLater) return;
  held_.push_back(flight.latest);
  heldPixels_ += 1.0 * order.shot.width * order.shot.height;
  if (heldPixels_ > mostSamplesSentTogether) sendHeld();
}

void Engine::sendHeld() {
  if (held_.empty()) return;
  const gpu::Ticket ticket = commands_.send();
  for (const std::shared_ptr<Outcome>& outcome : std::exchange(held_, {})) outcome->sent.ticket = ticket;
  heldPixels_ = 0;
  inFlight_.push_back(ticket);
}

bool Engine::drawIfCovered(Flight& flight) {
  const Content& content = flight.order.content;
  const Shot& shot = flight.order.shot;
  const FrameSettings& settings = flight.order.settings;
  if (content.ui.size() == 0 || flight.order.overview != nullptr || flight.order.isBent()) return false;
  View& view = viewOf(shot);
  auto& ui = view.stages.of<UiStage>();
  auto& assets = state_->stages.of<SharedUi>();
  const FrameContext frame = contextOf(shot);
  const bool stereo = settings.of<StereoSettings>().splits(frame.view);
  // The eyes of a picture of odd width differ in size.
  const auto plan = [&](uint eye) {
    const uvec2 size =
        stereo ? viewOfEye(frame.view, settings.of<StereoSettings>(), frame.focus, eye).size : frame.outputSize;
    return ui.plan(assets, settings.of<UiSettings>(), content, size, nullptr, shot.layers) && ui.covers()
               ? std::optional(size)
               : std::nullopt;
  };
  if (!plan(0) || (stereo && !plan(1))) return false;

  keepPace(settings);
  Graph graph(view.resources, capture_);
  const Image whole = graph.import("finished", flight.image);
  const Display display = displayOf(frame, settings.of<DisplaySettings>(), settings.of<BackgroundSettings>(), 0);
  for (uint eye = 0; eye < (stereo ? 2 : 1); ++eye) {
    const Image target = stereo ? graph.image("one eye", plan(eye).value(), whole.format()) : whole;
    addUiAlone(graph, uploader_, ui, *assets, display, target);
    if (stereo) addEye(graph, eye, target, whole);
  }
  send(graph, flight, whole, {});
  if (!flight.order.sendsLater) inFlight_.push_back(flight.latest->sent.ticket);
  // The world comes back as after a cut.
  view.previous.reset();
  return true;
}

std::shared_ptr<Flight> Engine::await(Order order) {
  order.awaited = order.shot.readsBack = true;
  return start(std::move(order));
}

Picture Engine::capture(Order order, bool uncached, Capture& capture) {
  if (uncached) viewOf(order.shot).stages.forget<ShadowStage>();
  capture_ = &capture;
  const std::shared_ptr<void> restore(nullptr, [this](void*) { capture_ = nullptr; });
  return await(std::move(order))->picture();
}

void Engine::releaseView(unsigned view) {
  state_->views.erase(view);
  // What its frames hold goes with the last of them.
  if (!inFlight_.empty() && device_.isDone(inFlight_.back())) commands_.wait(inFlight_.back());
}

void Engine::append(const std::function<void(gpu::Commands&)>& record) {
  recovering([&] { record(commands_); });
}

void Engine::rehearse(const Content& content, const Camera& camera, const FrameSettings& settings) {
  const Shot shot{.camera = camera, .width = 64, .height = 64, .view = std::numeric_limits<unsigned>::max()};
  const auto frozen = state_->stages.of<FrozenCulling>();
  guarded(shot, [&] {
    // Some passes run only where there is a history.
    const auto drawTwice = [&](const Content& shown) {
      Flight flight{.order = {shown, shot, settings, false, true}, .image = device_.createImage({uvec2(64)})};
      flight.order.rehearsal = true;
      for (int i = 0; i < 2; ++i) drawFrame(flight, false);
      if (settings.of<InterpolationSettings>().enabled && holdsFramesAround(shot)) {
        for (const double fraction : {0.5, 1.0}) {
          flight.order.shot.between = fraction;
          drawBetween(flight);
        }
      }
      hear(flight, flight.latest->sent.ticket);
      for (const PassInfo& pass : flight.passes) addTime(report_.passes, pass.name, pass.milliseconds);
    };
    drawTwice(content);
    if (viewOf(shot).previous) return;
    // Widgets have hidden the world, which is to come out from behind them.
    Content bare = content;
    bare.ui = {};
    drawTwice(bare);
  });
  releaseView(shot.view);
  state_->stages.of<FrozenCulling>() = frozen;
}

uint Engine::reloadShaders() {
  const auto sources = gpu::ShaderSources::find();
  if (!sources) return 0;
  // Files are stamped by a coarser clock, which may lag.
  const auto now = std::filesystem::file_time_type::clock::now() - std::chrono::milliseconds(20);
  const uint replaced = sources->reload(device_, shaders::all(), shadersAsOf_);
  shadersAsOf_ = std::max(shadersAsOf_, now);
  // Shadow maps and filtered environments hold the work of the old shaders.
  if (replaced > 0) state_ = std::make_unique<State>();
  return replaced;
}

}  // namespace kerare
