#include "renderer/engine.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <limits>
#include <utility>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "frame/camera/exposure_guess.hpp"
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
namespace {

Picture toPicture(ByteSpan texels, uvec2 size, PixelFormat format) {
  Picture picture{size.x, size.y, format};
  if (format == PixelFormat::Srgb8) {
    picture.srgb8.assign(texels.begin(), texels.end());
  } else if (format == PixelFormat::Hdr10) {
    picture.hdr10.resize(texels.size() / sizeof(std::uint16_t));
    std::memcpy(picture.hdr10.data(), texels.data(), texels.size());
  } else {
    picture.linear.resize(texels.size() / sizeof(float));
    std::memcpy(picture.linear.data(), texels.data(), texels.size());
  }
  return picture;
}

void prepareTarget(gpu::ImageRef& image, const gpu::Device& device, const Shot& shot) {
  const gpu::ImageDesc finished{{shot.width, shot.height}, formatOf(shot.format)};
  if (!image || image->desc() != finished) image = device.createImage(finished);
}

}  // namespace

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
  recovering([&] {
    const uint pipelines = device_.pipelineCount();
    work();
    report_.compiledPipelines = device_.pipelineCount() - pipelines;
    report_.uploadedBytes = uploader_.takeByteCount();
    report_.deviceBytes = device_.allocatedBytes();
    report_.streamedBytes = device_.poolBytes();
  });
}

void Engine::recovering(const std::function<void()>& work) {
  const auto reset = [&] {
    state_ = std::make_unique<State>();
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

void Engine::draw(const Shot& shot, const FrameContext& frame, const FrameSettings& settings, const FrameRole& role,
                  Delivery delivery) {
  View& view = viewOf(shot);
  if (delivery != Delivery::None) prepareTarget(view.image, device_, shot);
  if (settings.of<StereoSettings>().splits(frame.view)) {
    drawBothEyes(shot, frame, settings, role, delivery);
    return;
  }
  view.rightEye.reset();
  view.stereo = {};
  drawView(view, shot, frame, settings, role, delivery);
}

FrameContext Engine::planFrame(View& view, const FrameContext& context, const FrameSettings& settings,
                               const FrameRole& role) {
  const auto& resolution = settings.of<ResolutionSettings>();
  const float scale = role.still ? resolution.scale : view.stages.of<DynamicResolution>().scale(resolution);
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

void Engine::drawView(View& view, const Shot& shot, const FrameContext& context, const FrameSettings& settings,
                      FrameRole role, Delivery delivery) {
  const auto began = std::chrono::steady_clock::now();
  const FrameContext frame = planFrame(view, context, settings, role);
  StepTimer timer(report_);
  std::optional<MemoryCheck> memory;
  if (view.sizeThatFits != frame.outputSize) memory.emplace(device_);
  Graph graph(view.resources, role.stereo != nullptr && role.stereo->eye == 1 ? nullptr : capture_);
  const Image whole = graph.import("finished", delivery != Delivery::None ? view.image : nullptr);
  role.target = whole && role.stereo != nullptr ? graph.image("one eye", frame.outputSize, whole.format()) : whole;
  const Buffer gain =
      addFrame({frame, role, graph, uploader_, state_->world.textures(), settings, state_->stages, view.stages});
  if (whole && role.stereo != nullptr) addEye(graph, role.stereo->eye, role.target, whole);
  graph.skip("stereo", "stereo.separation is 0");
  graph.skip("streaming",
             settings.of<StreamingSettings>().budget > 0 ? "it has run before the frame" : "streaming.budget is 0");
  if (memory) memory->require(graph, shot, !role.still || frame.samples > 1);
  view.sizeThatFits = frame.outputSize;
  const ByteSpan gainBytes = gain ? graph.readback(gain) : ByteSpan();
  const ByteSpan texels = delivery == Delivery::Host ? graph.readback(whole) : ByteSpan();
  if (inspect) inspect(graph);
  timer.finished("describe the frame");
  for (const PassRecord& pass : graph.run(commands_, shot.timings))
    addTime(report_.passes, pass.name, pass.milliseconds);
  timer.finished("record and wait");

  if (delivery == Delivery::Host) view.picture = toPicture(texels, whole.size(), shot.format);
  view.stages.of<DynamicResolution>().took(
      std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count());
  view.incomplete = !view.stages.of<ListSizes>().sufficed();
  view.previous = frame.view;
  view.previousWhole = frame.wholeView;
  view.revision = frame.world.revision();
  view.materialRevision = frame.world.materials().revision();
  view.preExposure = frame.preExposure;
  const float metered = gain ? valueIn<float>(gainBytes) : 1;
  view.sawNothing = metered < 0;
  view.exposure = glm::clamp(frame.preExposure * std::abs(metered), 1e-15F, 1e15F);
  report_.exposure = static_cast<double>(view.exposure);
}

bool Engine::drawIfCovered(const Content& content, const Shot& shot, const FrameSettings& settings, Delivery delivery) {
  if (content.ui.size() == 0) return false;
  View& view = viewOf(shot);
  auto& ui = view.stages.of<UiStage>();
  auto& assets = state_->stages.of<SharedUi>();
  const FrameContext frame = contextOf(shot);
  const bool stereo = settings.of<StereoSettings>().splits(frame.view);
  // The eyes of a picture of odd width differ in size.
  const auto plan = [&](uint eye) {
    const uvec2 size =
        stereo ? viewOfEye(frame.view, settings.of<StereoSettings>(), frame.focus, eye).size : frame.outputSize;
    return ui.plan(assets, settings.of<UiSettings>(), content, size, nullptr) && ui.covers() ? std::optional(size)
                                                                                             : std::nullopt;
  };
  if (!plan(0) || (stereo && !plan(1))) return false;

  prepareTarget(view.image, device_, shot);
  Graph graph(view.resources, capture_);
  const Image whole = graph.import("finished", view.image);
  const Display display = displayOf(frame, settings.of<DisplaySettings>(), settings.of<BackgroundSettings>(), 0);
  for (uint eye = 0; eye < (stereo ? 2 : 1); ++eye) {
    const Image target = stereo ? graph.image("one eye", plan(eye).value(), whole.format()) : whole;
    addUiAlone(graph, uploader_, ui, *assets, display, target);
    if (stereo) addEye(graph, eye, target, whole);
  }
  const ByteSpan texels = delivery == Delivery::Host ? graph.readback(whole) : ByteSpan();
  if (inspect) inspect(graph);
  for (const PassRecord& pass : graph.run(commands_, shot.timings))
    addTime(report_.passes, pass.name, pass.milliseconds);
  if (delivery == Delivery::Host) view.picture = toPicture(texels, whole.size(), shot.format);
  // The world comes back as after a cut.
  view.previous.reset();
  return true;
}

/// Draws a picture that has no past. If the meter shows the guessed exposure to be far off, it is drawn again.
void Engine::drawFirst(View& view, const FrameContext& frame, const std::function<void()>& drawPicture) {
  constexpr int maxAttempts = 3;
  constexpr float faintLightFactor = 65536;
  // Unlit pixels take no gain, so their edges are right only if the pre-exposure nearly is.
  const float toleratedStops = frame.showsUnlit() ? 0.5F : 5;
  const bool mayHideLight = frame.world.content().lights.size() > 0 && !frame.surroundings.empty();
  const float guess = guessExposure(frame);
  float exposure = guess;
  for (int attempt = 1; attempt <= maxAttempts; attempt += view.incomplete ? 0 : 1) {
    view.resources.forgetHistory();
    view.previous.reset();
    view.frames = 0;
    view.exposure = exposure;
    view.incomplete = false;
    drawPicture();
    if (view.incomplete) continue;
    if (view.sawNothing) view.exposure = guess;
    // A black picture may be one whose only light in view is far fainter than the guess. That is tried once.
    if (view.sawNothing ? attempt > 1 || !mayHideLight
                        : std::abs(std::log2(view.exposure / view.preExposure)) < toleratedStops)
      return;
    exposure = view.sawNothing ? std::min(guess * faintLightFactor, 1e15F) : view.exposure;
  }
}

void Engine::drawNext(const Content& content, const Shot& shot, const FrameSettings& settings, Delivery delivery) {
  adoptStorage(settings);
  if (drawIfCovered(content, shot, settings, delivery)) return;
  FrameContext frame = prepare(content, shot, settings);
  stream(shot, frame, settings, false);
  View& view = viewOf(shot);
  const auto drawPicture = [&] {
    const uint age = view.frames++;
    frame.index = shot.frameNumber.value_or(age);
    draw(shot, frame, settings, {.age = age}, delivery);
  };
  const bool follows = !shot.cut && view.previous && view.image && view.image->desc().size == frame.outputSize;
  updateProbes(frame, settings, follows);
  if (follows) drawPicture();
  if (!follows || view.incomplete) drawFirst(view, frame, drawPicture);
}

Picture Engine::still(const Content& content, const Shot& shot, const FrameSettings& settings, const Earlier* earlier) {
  return *stillUnlessCalledOff(content, shot, settings, earlier, {});
}

std::optional<Picture> Engine::stillUnlessCalledOff(const Content& content, const Shot& shot,
                                                    const FrameSettings& settings, const Earlier* earlier,
                                                    const std::function<bool(double)>& goOn) {
  bool calledOff = false;
  guarded(shot, [&] {
    adoptStorage(settings);
    if (drawIfCovered(content, shot, settings, Delivery::Host)) return;
    FrameRole role{.still = true, .number = shot.frameNumber.value_or(0)};
    if (earlier != nullptr) role.past = rewind(shot, *earlier, settings);
    FrameContext frame = prepare(content, shot, settings);
    stream(shot, frame, settings, true);
    updateProbes(frame, settings, false);
    frame.samples = settings.samples;
    View& view = viewOf(shot);
    // Only the last sample needs it, but a size that the device refuses should not wait for that.
    prepareTarget(view.image, device_, shot);
    drawFirst(view, frame, [&] {
      for (uint sample = 0; sample < settings.samples && !view.incomplete; ++sample) {
        calledOff = calledOff || (goOn && !goOn(static_cast<double>(sample) / settings.samples));
        if (calledOff) return;
        frame.index = role.age = sample;
        draw(shot, frame, settings, role, sample + 1 == settings.samples ? Delivery::Host : Delivery::None);
      }
    });
    view.previous.reset();
  });
  if (calledOff) return std::nullopt;
  return std::move(viewOf(shot).picture);
}

Picture Engine::capture(const Content& content, const Shot& shot, const FrameSettings& settings, bool uncached,
                        Capture& capture) {
  if (uncached) viewOf(shot).stages.forget<ShadowStage>();
  capture_ = &capture;
  const std::shared_ptr<void> restore(nullptr, [this](void*) { capture_ = nullptr; });
  return frame(content, shot, settings);
}

void Engine::rehearse(const Content& content, const Camera& camera, const FrameSettings& settings) {
  const Shot shot{.camera = camera, .width = 64, .height = 64, .view = std::numeric_limits<unsigned>::max()};
  const auto frozen = state_->stages.of<FrozenCulling>();
  guarded(shot, [&] {
    // Some passes run only where there is a history.
    for (int i = 0; i < 2; ++i) drawNext(content, shot, settings, Delivery::Device);
    if (viewOf(shot).previous) return;
    // Widgets have hidden the world, which is to come out from behind them.
    Content bare = content;
    bare.ui = {};
    for (int i = 0; i < 2; ++i) drawNext(bare, shot, settings, Delivery::Device);
  });
  state_->views.erase(shot.view);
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

Picture Engine::frame(const Content& content, const Shot& shot, const FrameSettings& settings) {
  guarded(shot, [&] { drawNext(content, shot, settings, Delivery::Host); });
  return std::move(viewOf(shot).picture);
}

gpu::ImageRef Engine::frameOnDevice(const Content& content, const Shot& shot, const FrameSettings& settings) {
  guarded(shot, [&] {
    drawNext(content, shot, settings, Delivery::Device);
    commands_.use(viewOf(shot).image, gpu::Use::DrawRead);
    commands_.submit();
  });
  return viewOf(shot).image;
}

DataLayers Engine::dataLayers(const Content& content, const Shot& shot, const Content& earlier,
                              const Camera& earlierCamera) {
  DataLayers layers;
  guarded(shot, [&] {
    const Past past = rewind(shot, {earlier, earlierCamera}, {});
    updateWorld(content, shot, {});
    FrameContext frame = contextOf(shot);
    frame.previousView = past.view;
    frame.previousRevision = past.revision;
    if (!state_->dataResources) state_->dataResources.emplace(device_);
    GraphResources scratch(device_);
    Graph growth(scratch);
    state_->stages.of<OutdoorWorld>().addProceduralMeshes(growth, frame);
    growth.run(commands_);
    layers = drawDataLayers(*state_->dataResources, commands_, frame, {});
  });
  return layers;
}

}  // namespace kerare
