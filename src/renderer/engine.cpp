#include "renderer/engine.hpp"

#include <algorithm>
#include <cstring>

#include "core/convert.hpp"
#include "core/error.hpp"
#include "renderer/lens.hpp"
#include "stages/accumulate/accumulate.hpp"

namespace kerare {
namespace {

template <typename Value>
Value valueIn(ByteSpan bytes) {
  Value value{};
  std::memcpy(&value, bytes.data(), sizeof value);
  return value;
}

Picture toPicture(ByteSpan texels, uvec2 size, PixelFormat format) {
  Picture picture{size.x, size.y, format};
  if (format == PixelFormat::Srgb8) {
    picture.srgb8.assign(texels.begin(), texels.end());
  } else {
    picture.linear.resize(texels.size() / sizeof(float));
    std::memcpy(picture.linear.data(), texels.data(), texels.size());
  }
  return picture;
}

void addToReport(FrameReport& report, const std::vector<PassRecord>& passes) {
  for (const PassRecord& pass : passes) {
    auto known = std::ranges::find(report.passes, pass.name, &PassInfo::name);
    if (known == report.passes.end()) known = report.passes.insert(known, {pass.name});
    known->milliseconds += pass.milliseconds;
  }
}

}  // namespace

Engine::Engine(const RendererOptions& options)
    : device_({options.device, options.validate, options.portable}),
      commands_(device_),
      uploader_(device_, commands_),
      timed_(options.timings),
      state_(std::make_unique<State>()) {}

Picture Engine::guarded(const std::function<Picture()>& work) {
  const auto reset = [&] {
    state_ = std::make_unique<State>();
    commands_.abandon();
  };
  report_ = {};
  try {
    Picture picture = work();
    report_.uploadedBytes = uploader_.takeByteCount();
    report_.deviceBytes = device_.allocatedBytes();
    return picture;
  } catch (const std::bad_alloc&) {
    reset();
    fail(Error::Kind::Device, "cannot draw: out of memory");
  } catch (...) {
    reset();
    throw;
  }
}

FrameContext Engine::prepare(const Content& content, const Shot& shot, const FrameSettings& settings) {
  World& world = state_->stages.world;
  world.update(content, uploader_);
  state_->stages.environment.update(content.environment(), settings.environment, uploader_);

  const dvec3 eye = toGlm(shot.camera.eye);
  const double focus = glm::distance(eye, toGlm(shot.camera.target));
  const Box surroundings = world.bounds().neighbourhood(eye, focus);
  const bool exact = settings.raw && shot.format == PixelFormat::Linear && device_.capabilities().filtersFloat32;
  return {.world = world,
          .view = viewpointOf(shot, world.bounds().all(), surroundings),
          .surroundings = surroundings,
          .focus = focus,
          .timeStep = static_cast<float>(shot.timeStep),
          .colorFormat = exact ? Format::Rgba32f : Format::Rgba16f};
}

Picture Engine::draw(View& view, FrameContext frame, const FrameSettings& settings, const FrameRole& role) {
  frame.previousView = view.previous.value_or(frame.view);
  frame.previousRevision = view.previous ? view.revision : frame.world.revision();
  frame.previousMaterialRevision = view.previous ? view.materialRevision : frame.world.materials().revision();
  frame.previousPreExposure = view.preExposure;
  frame.preExposure = settings.exposure.automatic ? view.exposure : settings.exposure.scale;

  Graph graph(view.resources);
  const FrameOutputs outputs = addFrame(graph, frame, settings, role, uploader_, state_->stages, view.stages);
  const ByteSpan overflow = graph.readback(outputs.overflow);
  const ByteSpan gain = outputs.gain ? graph.readback(outputs.gain) : ByteSpan();
  const ByteSpan texels = outputs.picture ? graph.readback(outputs.picture) : ByteSpan();
  if (inspect) inspect(graph);
  addToReport(report_, graph.run(commands_, timed_));

  if (valueIn<uint>(overflow) != 0)
    warn("more geometry is in view than the renderer's lists hold, and some is not drawn; raise lod.error");
  view.previous = frame.view;
  view.revision = frame.world.revision();
  view.materialRevision = frame.world.materials().revision();
  view.preExposure = frame.preExposure;
  const float metered = outputs.gain ? valueIn<float>(gain) : 1;
  view.sawNothing = metered < 0;
  view.exposure = glm::clamp(frame.preExposure * std::abs(metered), 1e-15F, 1e15F);
  report_.exposure = static_cast<double>(view.exposure);
  return outputs.picture ? toPicture(texels, frame.view.size, role.format) : Picture();
}

/// Draws a picture that has no past. If the meter shows the guessed exposure to be far off, it is drawn again.
Picture Engine::drawFirst(View& view, const FrameContext& frame, const std::function<Picture()>& drawPicture) {
  constexpr int mostAttempts = 3;
  constexpr float toleratedStops = 5;
  constexpr float faintLightFactor = 65536;
  const float guess = guessExposure(frame, state_->stages.environment.meanLuminance());
  view.exposure = guess;
  for (int attempt = 1;; ++attempt) {
    view.resources.forgetHistory();
    view.previous.reset();
    view.frames = 0;
    Picture picture = drawPicture();
    // A black picture may be one whose only light in view is far fainter than the guess. That is tried once.
    if (view.sawNothing && attempt == 1 && frame.world.content().lights.size() > 0 && !frame.surroundings.empty()) {
      view.exposure = std::min(guess * faintLightFactor, 1e15F);
      continue;
    }
    if (view.sawNothing) view.exposure = guess;
    const bool settled = view.sawNothing || std::abs(std::log2(view.exposure / view.preExposure)) < toleratedStops;
    if (settled || attempt == mostAttempts) return picture;
  }
}

Picture Engine::still(const Content& content, const Shot& shot, const FrameSettings& settings) {
  checkShot(shot, device_.capabilities().maxImageSide);
  return guarded([&] {
    FrameContext frame = prepare(content, shot, settings);
    frame.samples = settings.samples;
    View& view = viewOf(shot);
    Picture result = drawFirst(view, frame, [&] {
      Picture picture;
      for (uint sample = 0; sample < settings.samples; ++sample) {
        frame.index = sample;
        frame.view.jitter = stillJitter(sample, settings.samples);
        picture = draw(view, frame, settings, {.still = true, .age = sample, .format = shot.format});
      }
      return picture;
    });
    view.previous.reset();
    return result;
  });
}

Picture Engine::frame(const Content& content, const Shot& shot, const FrameSettings& settings) {
  checkShot(shot, device_.capabilities().maxImageSide);
  return guarded([&] {
    FrameContext frame = prepare(content, shot, settings);
    View& view = viewOf(shot);
    const bool follows = !shot.cut && view.previous && view.previous->size == frame.view.size;
    const auto drawPicture = [&] {
      const uint age = view.frames++;
      frame.index = shot.frameNumber.value_or(age);
      if (settings.taa.enabled) {
        frame.samples = taaSamples;
        frame.view.jitter = taaJitter(frame.index);
      }
      return draw(view, frame, settings, {.age = age, .format = shot.format});
    };
    return follows ? drawPicture() : drawFirst(view, frame, drawPicture);
  });
}

}  // namespace kerare
