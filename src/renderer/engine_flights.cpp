// The part of Engine that follows a picture from its order until the host has heard how it came out.

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "renderer/engine.hpp"
#include "renderer/headset.hpp"
#include "renderer/memory_check.hpp"
#include "renderer/panoramas.hpp"
#include "renderer/ready_shaders.hpp"
#include "renderer/step_timer.hpp"
#include "renderer/tiles.hpp"
#include "renderer/views.hpp"
#include "stages/camera/exposure/exposure.hpp"
#include "stages/lighting/path_tracing/path_tracing.hpp"
#include "stages/output/display/display.hpp"
#include "stages/output/upscale/upscale.hpp"

namespace kerare {

std::shared_ptr<Flight> Engine::start(Order order) {
  const auto landed = [this](std::shared_ptr<Flight> flight) {
    report_ = flight->report;
    return flight;
  };
  wearHeadset(order);
  if (order.shot.between && order.still) failUsage("a still cannot lie between two frames");
  if (order.shot.between) checkShotBetween(order.shot, order.settings);
  if (order.shot.camera.intrinsics) checkShot(order.shot, largestStillSide);
  if (order.isBent() && order.keepsDepth) failUsage("a camera with distortion has no depth image to hand over");
  if (order.shot.camera.projection != Projection::Flat && order.shot.readsBack && capture_ == nullptr)
    return landed(drawPanorama(*this, order));
  if (!canBeTiled(order) || capture_ != nullptr) return startInOnePiece(std::move(order));
  if (needsTiles(order, device_.capabilities())) return landed(drawInTiles(*this, order));
  try {
    return startInOnePiece(order);
  } catch (const TooLargeToDraw&) {
    return landed(drawInTiles(*this, order));
  }
}

std::shared_ptr<Flight> Engine::startInOnePiece(Order order) {
  auto flight = std::make_shared<Flight>(Flight{self_, std::move(order)});
  const Shot& shot = flight->order.shot;
  guarded(shot, [&] {
    adoptStorage(flight->order.settings);
    View& view = viewOf(shot);
    flight->image = takeTarget(view, flight);
    std::erase_if(view.flights, [](const std::weak_ptr<Flight>& other) { return other.expired(); });
    if (flight->order.still) return drawStill(*flight, std::nullopt);
    view.flights.push_back(flight);
    drawFrame(*flight, shot.cut);
    // Until this frame is heard of, the report has what is known.
    for (const std::string& name : flight->latest->sent.names) addTime(report_.passes, name, 0);
    for (PassInfo& pass : report_.passes) {
      const auto timed = std::ranges::find(view.heardPasses, pass.name, &PassRecord::name);
      if (timed != view.heardPasses.end()) pass.milliseconds = timed->milliseconds;
    }
    report_.exposure = static_cast<double>(view.exposure);
  });
  flight->report = report_;
  // One that is likely to be drawn again should be, before the world moves on.
  const bool metered = flight->order.settings.of<ExposureSettings>().automatic;
  if (flight->order.awaited || (flight->order.still && metered && flight->attempt.isDemanding())) land(*flight);
  return flight;
}

void Engine::land(Flight& flight) {
  report_ = flight.report;
  if (flight.landed) return;
  flight.order.sendsLater = false;
  measured([&] {
    if (flight.latest && flight.latest->sent.ticket == SentGraph::held) sendHeld();
    while (!flight.calledOff) {
      StepTimer timer(report_);
      hear(flight, flight.latest->sent.ticket);
      timer.finished("wait");
      const Order& order = flight.order;
      if (order.still) {
        const std::optional<Attempt> next = flight.whole ? flight.attempt.next(*flight.latest) : flight.attempt;
        if (!next) break;
        drawStill(flight, next);
      } else {
        // One that stays on the device may be on show already.
        if (flight.whole || !(order.shot.readsBack || order.awaited)) break;
        drawAgain(flight);
      }
    }
  });
  report_.passes = flight.passes;
  if (flight.latest) report_.exposure = static_cast<double>(flight.latest->exposure);
  flight.report = report_;
  flight.landed = true;
  flight.order.content = {};
  flight.order.earlier.reset();
}

/// A picture that stays on the device keeps its image for as long as someone holds it.
gpu::ImageRef Engine::takeTarget(View& view, const std::shared_ptr<Flight>& flight) {
  const Shot& shot = flight->order.shot;
  const gpu::ImageDesc desc{{shot.width, shot.height}, formatOf(shot.format)};
  std::erase_if(view.targets, [&](const View::Target& target) { return target.image->desc() != desc; });
  auto free = std::ranges::find_if(view.targets, [](const View::Target& target) { return target.holder.expired(); });
  if (free == view.targets.end()) free = view.targets.insert(free, {device_.createImage(desc), {}});
  if (!shot.readsBack) free->holder = flight;
  return free->image;
}

void Engine::keepPace(const FrameSettings& settings) {
  StepTimer timer(report_);
  for (; inFlight_.size() >= settings.of<FlightSettings>().frames; inFlight_.pop_front()) {
    commands_.wait(inFlight_.front());
    paced_ = inFlight_.front();
  }
  timer.finished("wait");
}

void Engine::hear(Flight& flight, gpu::Ticket upTo) {
  for (; !flight.unheard.empty() && flight.unheard.front()->sent.ticket <= upTo; flight.unheard.pop_front()) {
    Outcome& outcome = *flight.unheard.front();
    outcome.settle(commands_);
    for (const PassRecord& pass : outcome.passes) addTime(flight.passes, pass.name, pass.milliseconds);
    if (outcome.lists.sufficed()) continue;
    flight.whole = false;
    const auto inner = std::static_pointer_cast<View>(outcome.innerView.lock());
    View& view = inner ? *inner : viewOf(flight.order.shot);
    view.stages.of<ListSizes>().learn(outcome.lists);
    if (view.rightEye) view.rightEye->stages.of<ListSizes>().learn(outcome.lists);
  }
}

void Engine::takeFeedback(View& view, std::size_t leaving) {
  if (view.rightEye) takeFeedback(*view.rightEye, leaving);
  for (std::size_t i = 0; i < view.feedback.size(); ++i) {
    Outcome& outcome = *view.feedback[i];
    if (i + leaving < view.feedback.size()) outcome.settle(commands_);
    // No two runs take the same time anyway, so a time counts as soon as it is known.
    if (outcome.settled && std::exchange(outcome.scale, 0) == view.scale)
      view.stages.of<DynamicResolution>().took(outcome.milliseconds);
  }
  for (; view.feedback.size() > leaving; view.feedback.pop_front()) {
    const Outcome& outcome = *view.feedback.front();
    view.exposure = outcome.exposure;
    view.heardPasses = outcome.passes;
    view.stages.of<ListSizes>().learn(outcome.lists);
  }
}

void Engine::View::startOver(float guessedExposure) {
  resources.forgetHistory();
  previous.reset();
  frames = 0;
  exposure = guessedExposure;
  feedback.clear();
  if (rightEye) rightEye->startOver(guessedExposure);
  for (const auto& [key, reflection] : reflections) reflection->startOver(guessedExposure);
}

void Engine::drawStill(Flight& flight, std::optional<Attempt> attempt) {
  const auto& [content, shot, settings, earlier, goOn] =
      std::tie(flight.order.content, flight.order.shot, flight.order.settings, flight.order.earlier, flight.order.goOn);
  adoptStorage(settings);
  flight.whole = true;
  // There is no exposure to get wrong.
  flight.attempt = {.toleratedStops = 1};
  if (drawIfCovered(flight)) return;
  FrameRole role{.still = true, .number = shot.frameNumber.value_or(0)};
  if (earlier) role.past = rewind(wholeShotOf(flight.order), {earlier->content, earlier->camera}, settings);
  FrameContext frame = prepare(content, wholeShotOf(flight.order), settings);
  cropToTile(flight.order, frame, role);
  stream(flight.order, frame, true);
  updateProbes(frame, settings, false);
  drawTextureCameras(flight, frame, true);
  frame.samples = framesOfAStill(flight.order, frame);
  flight.attempt = attempt ? *attempt : Attempt::first(frame, flight.order);
  View& view = viewOf(shot);
  view.startOver(flight.attempt.exposure);
  for (uint sample = 0; sample < frame.samples && flight.whole && !flight.calledOff; ++sample) {
    // Paths tell their own progress.
    flight.calledOff =
        goOn && !settings.of<PathSettings>().enabled && !goOn(static_cast<double>(sample) / frame.samples);
    if (flight.calledOff) break;
    frame.index = role.age = sample;
    draw(flight, frame, role, sample + 1 == frame.samples ? Delivery::Last : Delivery::None);
    hear(flight, paced_);
  }
  view.previous.reset();
}

void Engine::drawFrame(Flight& flight, bool cut) {
  const Shot& shot = flight.order.shot;
  const FrameSettings& settings = flight.order.settings;
  adoptStorage(settings);
  flight.unheard.clear();
  flight.whole = true;
  if (shot.between && holdsFramesAround(shot)) return drawBetween(flight);
  if (drawIfCovered(flight)) return;
  const std::optional<Content> held =
      shot.waitsForData ? std::nullopt
                        : withShadersHeldBack(flight.order.content, state_->world, device_.capabilities());
  report_.streaming = report_.streaming || held;
  FrameContext frame = prepare(held ? *held : flight.order.content, shot, settings);
  stream(flight.order, frame, cut);
  View& view = viewOf(shot);
  const auto drawOnce = [&] {
    const uint age = view.frames++;
    drawTextureCameras(flight, frame, age == 0);
    frame.index = shot.frameNumber.value_or(age);
    draw(flight, frame, {.age = age, .keepsGain = !std::exchange(view.sawNothing, false)}, Delivery::Last);
  };
  const bool follows = !cut && view.previous && view.outputSize == frame.outputSize;
  updateProbes(frame, settings, follows);
  view.outputSize = frame.outputSize;
  if (follows) return drawOnce();

  // All later frames build on this one, so it is waited for.
  for (std::optional attempt = Attempt::first(frame, flight.order); attempt;) {
    flight.attempt = *attempt;
    flight.whole = true;
    view.startOver(attempt->exposure);
    drawOnce();
    hear(flight, flight.latest->sent.ticket);
    if (flight.whole) attempt = attempt->next(*flight.latest);
  }
  takeFeedback(view, 0);
  view.sawNothing = flight.latest->sawNothing;
  if (view.sawNothing) view.exposure = flight.attempt.guess;
}

/// A list was too short for the frame. Those that have been started since have it in their history.
void Engine::drawAgain(Flight& flight) {
  std::vector<std::shared_ptr<Flight>> later;
  for (const std::weak_ptr<Flight>& known : viewOf(flight.order.shot).flights) {
    const std::shared_ptr<Flight> other = known.lock();
    if (other && !other->landed && other->order.shot.readsBack &&
        other->latest->sent.ticket > flight.latest->sent.ticket)
      later.push_back(other);
  }
  drawFrame(flight, true);
  for (const std::shared_ptr<Flight>& other : later) drawFrame(*other, other->order.shot.cut);
}

}  // namespace kerare
