#include "view/painter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "breakdowns.hpp"
#include "progress.hpp"

namespace kerare::cli {
namespace {

using Lane = Activity::Lane;

// Small frames and full ones each keep a history and shadow maps of their own size.
constexpr unsigned quickView = 0, fullView = 1;
constexpr auto pauseBeforeRefining = std::chrono::milliseconds(120);
constexpr int framesForATargetToSettle = 8;

/// The device's passes are known only by their lengths, so they are laid end to end up to the end of the frame.
void logFrame(Activity& activity, const FrameReport& report, double start, double end) {
  for (const PassInfo& step : report.hostSteps) {
    activity.add({Lane::Renderer, step.name, start, start + step.milliseconds});
    start += step.milliseconds;
  }
  start = end;
  for (const PassInfo& pass : report.passes) start -= pass.milliseconds;
  for (const PassInfo& pass : report.passes) {
    if (pass.milliseconds > 0) activity.add({Lane::Device, pass.name, start, start + pass.milliseconds});
    start += pass.milliseconds;
  }
}

bool tracesPaths(const Settings& settings) { return settings.get("paths.enabled") == "true"; }

}  // namespace

Painter::Painter(Renderer& renderer, Activity& activity, std::function<void()> onNews)
    : renderer_(renderer),
      deviceName_(renderer_.deviceName()),
      activity_(activity),
      onNews_(std::move(onNews)),
      thread_([this] { serve(); }) {}

Painter::~Painter() {
  post([](Inbox& inbox) { inbox.closing = true; });
  thread_.join();
}

void Painter::post(const std::function<void(Inbox&)>& change) {
  const std::lock_guard lock(mutex_);
  change(inbox_);
  posted_.notify_one();
}

void Painter::publish(const std::function<void(Progress&)>& change) {
  {
    const std::lock_guard lock(mutex_);
    change(progress_);
  }
  onNews_();
}

unsigned Painter::order(Order order) {
  unsigned number = 0;
  post([&](Inbox& inbox) {
    order.shot.cut = order.shot.cut || (inbox.order && inbox.order->shot.cut);
    inbox.order = std::move(order);
    number = ++inbox.number;
  });
  return number;
}

void Painter::pick(const Camera& camera) {
  post([&](Inbox& inbox) { inbox.pick = camera; });
}

void Painter::reloadShaders() {
  post([](Inbox& inbox) { inbox.shadersChanged = true; });
}

Painter::Progress Painter::progress() const {
  const std::lock_guard lock(mutex_);
  return progress_;
}

std::optional<Painter::Hit> Painter::takeHit() {
  const std::lock_guard lock(mutex_);
  return std::exchange(hit_, {});
}

bool Painter::interrupted() const {
  const std::lock_guard lock(mutex_);
  return inbox_.hasWork();
}

Painter::Inbox Painter::awaitWork() {
  const auto hasWork = [this] { return inbox_.hasWork(); };
  // An order that comes while the device draws is started behind that frame.
  while (started_ && !interrupted()) {
    if (started_->frame.isReady()) collect();
    std::unique_lock lock(mutex_);
    posted_.wait_for(lock, std::chrono::milliseconds(1), hasWork);
  }
  std::unique_lock lock(mutex_);
  if (done_) {
    posted_.wait(lock, hasWork);
  } else {
    posted_.wait_for(lock, pauseBeforeRefining, hasWork);
  }
  return std::exchange(inbox_, {.number = inbox_.number});
}

void Painter::serve() {
  while (true) {
    try {
      Inbox work = awaitWork();
      if (work.closing) return;
      work.hasWork() ? answer(std::move(work)) : refine();
    } catch (const std::exception& error) {
      if (progress().failure != error.what()) printMessage(error.what());
      done_ = true;
      started_.reset();
      publish([&](Progress& progress) {
        progress.failure = error.what();
        progress.everFailed = true;
        progress.order = number_;
        progress.refined.reset();
      });
    }
  }
}

void Painter::answer(Inbox work) {
  // Culling freezes for the next frame's view, pixels and all, so that frame must be a full one.
  const auto freezes = [](const std::optional<Order>& order) {
    return order && order->settings.get("debug.freeze_culling") == "true";
  };
  const bool fullSize = freezes(work.order) && !freezes(current_);
  bool stale = work.order.has_value();
  if (work.order) {
    current_ = std::move(work.order);
    number_ = work.number;
  }
  if (work.shadersChanged) {
    const double start = Activity::now();
    std::string mistake;
    try {
      stale = kerare::reloadShaders(renderer_) > 0 || stale;
    } catch (const Error& error) {
      mistake = error.what();
      printMessage(mistake);
    }
    activity_.finished(Lane::Renderer, "compile shaders", start);
    publish([&](Progress& progress) { progress.shaderFailure = mistake; });
  }
  if (!current_) return;
  if (work.pick) {
    const DataLayers seen = renderer_.dataLayers(current_->scene, {.camera = *work.pick, .width = 1, .height = 1},
                                                 current_->scene, *work.pick);
    const auto instance = std::ranges::find(seen.instances, seen.id[0], &DataLayers::Instance::id);
    publish([&](Progress&) {
      hit_ = instance != seen.instances.end() ? Hit{instance->node, static_cast<double>(seen.depth[0])} : Hit();
      hit_->order = number_;
    });
  }
  if (stale) drawQuickly(fullSize);
}

void Painter::drawFrame(Shot shot, double scale, bool setsPace) {
  const Scene& scene = current_->scene;
  Settings settings = current_->settings;
  if (tracesPaths(settings)) settings.set("samples", 1).set("paths.denoiser", "wavelet");
  const Probe& probe = current_->probe;
  shot.width = static_cast<unsigned>(std::ceil(shot.width * scale));
  shot.height = static_cast<unsigned>(std::ceil(shot.height * scale));
  shot.timings = probe.timed;
  shot.waitsForData = false;
  shot.readsBack = false;
  const bool inspects = probe.listsFrame || !probe.target.empty();
  if (inspects || probe.timed) collect();
  Started next{.at = Activity::now(), .scale = scale, .setsPace = setsPace};
  Breakdown frame{{shot.width, shot.height}};
  if (inspects) {
    frame = inspect(renderer_, scene, shot, settings, {.only = probe.target});
  } else {
    next.frame = renderer_.startFrame(scene, shot, settings);
  }
  const FrameReport report = renderer_.report();
  const Contents* target = findContents(frame, probe.target);
  Contents::Shown shown = target != nullptr ? target->show(probe.look) : Contents::Shown{std::move(frame.picture)};
  publish([&](Progress& progress) {
    progress.picture = std::make_shared<const Picture>(std::move(shown.picture));
    progress.frame = next.frame;
    progress.camera = shot.camera;
    progress.order = number_;
    progress.converged = false;
    progress.refined.reset();
    progress.breakdown = std::make_shared<const Breakdown>(std::move(frame));
    progress.range = shown.range;
    progress.pipelines += report.compiledPipelines;
    progress.failure.clear();
  });
  collect();
  compiled_ = report.compiledPipelines > 0;
  next.setsPace = setsPace && !compiled_;
  if (inspects) return account(next, report);
  started_ = next;
}

void Painter::collect() {
  if (const std::optional<Started> started = std::exchange(started_, {}))
    account(*started, started->frame.get().report);
}

void Painter::account(const Started& frame, const FrameReport& report) {
  const double end = Activity::now();
  // It may have waited its turn behind the one before.
  const double milliseconds = end - std::max(frame.at, std::exchange(lastEnd_, end));
  logFrame(activity_, report, frame.at, end);
  if (frame.setsPace && frame.scale == pace_.scale()) pace_.took(milliseconds);
  publish([&](Progress& progress) {
    progress.scale = frame.scale;
    progress.milliseconds = milliseconds;
    progress.endedAt = end;
    progress.report = report;
  });
}

void Painter::drawQuickly(bool fullSize) {
  Shot shot = current_->shot;
  shot.view = quickView;
  const double now = Activity::now();
  shot.timeStep = std::min((now - std::exchange(lastQuickFrame_, now)) / 1000, 1.0);
  const double scale = fullSize ? 1 : pace_.scale();
  done_ = false;
  // A frame that starts a history says little about those to come.
  drawFrame(shot, scale, std::exchange(lastScale_, scale) == scale && !shot.cut && !fullSize);
  warm_ = warm_ && !shot.cut;
  if (compiled_) warmUp();
}

void Painter::warmUp() {
  collect();
  const double start = Activity::now();
  renderer_.warmUp(current_->scene, current_->settings);
  warm_ = true;
  activity_.finished(Lane::Renderer, "warm up", start);
  publish([&](Progress& progress) { progress.pipelines += renderer_.report().compiledPipelines; });
}

std::optional<Picture> Painter::drawStill(const Shot& shot, Settings settings) {
  const auto goOn = [this](double share) {
    publish([&](Progress& progress) { progress.refined = share; });
    return !interrupted();
  };
  const Order& order = *current_;
  // The window's own commands, and the next order, then wait for one sample at the most.
  settings.set("device.frames_in_flight", 1);
  if (!order.earlier) return renderer_.still(order.scene, shot, settings, goOn);
  if (!goOn(0)) return std::nullopt;
  return renderer_.still(order.scene, shot, settings, order.earlier->first, order.earlier->second);
}

bool Painter::showEarlyStills(const Shot& shot) {
  const Settings& settings = current_->settings;
  const unsigned long all = tracesPaths(settings) ? std::stoul(settings.get("samples")) : 0;
  // Together they take a third as long as the last.
  for (unsigned long samples = 4; 4 * samples <= all; samples *= 4) {
    std::optional<Picture> picture = drawStill(shot, Settings(settings).set("samples", static_cast<double>(samples)));
    if (!picture) return false;
    publish([&](Progress& progress) {
      progress.picture = std::make_shared<const Picture>(std::move(*picture));
      progress.frame = {};
    });
  }
  return true;
}

void Painter::refine() {
  if (!warm_) warmUp();
  const Probe& probe = current_->probe;
  Shot shot = current_->shot;
  shot.view = fullView;
  // One full frame is sharp at once. A second has the passes that need a history, and some targets take more to settle.
  int frames = probe.listsFrame ? 2 : (lastScale_ < 1 ? 1 : 0);
  if (!probe.target.empty()) frames = framesForATargetToSettle;
  for (int frame = 0; frame < frames || probe.continuous; ++frame) {
    if (interrupted()) return;
    shot.cut = frame == 0;
    drawFrame(shot, 1, false);
  }
  collect();

  std::optional<Picture> picture;
  if (probe.target.empty()) {
    const double start = Activity::now();
    if (!showEarlyStills(shot)) return;
    picture = drawStill(shot, current_->settings);
    activity_.finished(Lane::Renderer, "refine", start);
    if (!picture) return;
  }
  done_ = true;
  publish([&](Progress& progress) {
    if (picture) progress.pipelines += renderer_.report().compiledPipelines;
    if (picture) progress.picture = std::make_shared<const Picture>(std::move(*picture));
    if (picture) progress.frame = {};
    progress.converged = true;
    progress.refined.reset();
  });
}

}  // namespace kerare::cli
