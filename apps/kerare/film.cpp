#include "film.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "values.hpp"

namespace kerare::cli {
namespace {

FrameIndex roundToFrames(double count) { return std::llround(count); }

constexpr double meteringsPerSecond = 6;
constexpr unsigned meterSide = 128;
constexpr unsigned meterView = 1;
// So that nothing waits for a metering.
constexpr FrameIndex framesBeforeAMeteringCounts = 2;

double stopsOf(const PendingPicture& metering) { return std::log2(metering.get().report.exposure); }

/// Enough for each history to keep only 3% of how it began, and for autofocus, whose errors are plainer, a thousandth.
FrameIndex warmUpFramesFor(const Settings& settings, double fps) {
  const auto on = [&](const char* key) { return settings.get(key) == "true"; };
  const auto number = [&](const char* key) { return parseNumber(key, settings.get(key)); };
  double frames = on("motion_blur.enabled") || (on("smaa.enabled") && on("smaa.temporal")) ? 1 : 0;
  if (on("resolution.interlace")) frames = 16;
  if (on("taa.enabled")) frames = std::max(frames, 3.5 / number("taa.blend"));
  if (on("dof.enabled") && on("dof.autofocus")) frames = std::max(frames, 7 * fps / number("dof.focus_rate"));
  return roundToFrames(std::ceil(frames));
}

}  // namespace

Film::Film(Renderer& renderer, Job job, unsigned turnFrames, unsigned inBetween)
    : renderer_(renderer), job_(std::move(job)), turnFrames_(turnFrames), stride_(inBetween + FrameIndex{1}) {
  if (inBetween > 0 && job_.drawsStills)
    throw Error(Error::Kind::Usage, "--in-between needs a moving picture, and each frame of this film is a still");
  Settings settings = job_.settings;
  warmUpFrames_ = warmUpFramesFor(settings, job_.fps);
  for (const SceneFile::Keyframe& keyframe : job_.file.keyframes) {
    job_.file.animate(settings, keyframe.time);
    warmUpFrames_ = std::max(warmUpFrames_, warmUpFramesFor(settings, job_.fps));
  }
  // Both frames of a pair must have settled, and the older needs a velocity.
  if (inBetween > 0) warmUpFrames_ += 2;
}

/// What a frame's motion is measured from: itself, if it opens a take.
FrameIndex Film::frameBefore(FrameIndex frame) const {
  const double before = job_.timeOf(frame - 1);
  return before >= 0 && job_.director.takeAt(before) == job_.director.takeAt(job_.timeOf(frame)) ? frame - 1 : frame;
}

FrameIndex Film::firstOfTake(FrameIndex frame) const {
  const auto takeOf = [&](FrameIndex other) { return job_.director.takeAt(job_.timeOf(other)); };
  return *std::ranges::lower_bound(std::views::iota(0, static_cast<int>(frame) + 1), takeOf(frame), {}, takeOf);
}

/// Most particles follow from the time. Those that collide with the depth, or whose emitter moves, follow from the
/// frames of their lives.
FrameIndex Film::particleFramesBefore(FrameIndex frame) {
  constexpr double longestReplay = 60;  // seconds
  Scene scene = job_.scene;
  FrameIndex frames = 0;
  for (std::vector<NodeId> nodes = scene.describe(NodeId::None).children; !nodes.empty();) {
    const NodeId node = nodes.back();
    nodes.pop_back();
    std::ranges::copy(scene.describe(node).children, std::back_inserter(nodes));
    const std::optional<Effect> effect = scene.effect(node);
    const ParticleEmitter* emitter = effect ? std::get_if<ParticleEmitter>(&*effect) : nullptr;
    if (emitter == nullptr || job_.views > 0) continue;
    const FrameIndex life = roundToFrames(std::min(double{emitter->life.high}, longestReplay) * job_.fps) + 1;
    const auto placeAt = [&](FrameIndex other) {
      scene.setTime(job_.timeOf(std::max(other, FrameIndex{0})));
      return scene.worldTransform(node);
    };
    const Transform now = placeAt(frame);
    bool needsFrames = emitter->collision == ParticleEmitter::Collision::Depth;
    for (FrameIndex other = std::max(frame - warmUpFrames_ - life, FrameIndex{0}); !needsFrames && other < frame;
         ++other)
      needsFrames = placeAt(other) != now;
    if (needsFrames) frames = std::max(frames, life);
  }
  return frames;
}

Shot Film::pose(FrameIndex frame) {
  if (job_.views == 0 && job_.scene.time() != job_.timeOf(frame)) job_.scene.setTime(job_.timeOf(frame));
  Shot shot = job_.shot;
  shot.camera = job_.director.cameraAt(job_.scene, job_.timeOf(frame));
  if (const auto& lens = shot.camera.intrinsics; job_.sizedByCamera && lens && lens->width > 0) {
    shot.width = lens->width;
    shot.height = lens->height;
  }
  if (turnFrames_ > 0) {
    const double degrees = 360.0 * static_cast<double>(frame % turnFrames_) / turnFrames_;
    shot.camera.eye = turnedAboutY(shot.camera.eye, shot.camera.target, degrees);
    shot.camera.up = turnedAboutY(shot.camera.up, {}, degrees);
  }
  return shot;
}

/// A tiny still, for the exposure that one of this frame would get.
PendingPicture Film::meter(FrameIndex frame) {
  Shot shot = pose(frame);
  if (shot.camera.intrinsics) shot.camera.intrinsics = intrinsicsOf(shot.camera, shot.width, shot.height);
  const unsigned side = std::max({shot.width, shot.height, meterSide});
  shot.width = std::max(shot.width * meterSide / side, 1U);
  shot.height = std::max(shot.height * meterSide / side, 1U);
  shot.view = meterView;
  // A panorama is metered all round, and only on the host is it one.
  shot.readsBack = shot.camera.projection != Projection::Flat;
  if (shot.readsBack) {
    shot.camera.projection = Projection::CubeMap;
    shot.width = 8;
    shot.height = 6 * shot.width;
  }
  Settings settings = job_.settingsAt(job_.timeOf(frame));
  return renderer_.startStill(job_.scene, shot, settings.set("samples", 1).set("raw", 1).set("resolution.scale", 1));
}

/// The renderer's own adaptation remembers seconds of frames, too many to draw again. Here the same law is run on a few
/// tiny pictures a second, whose past is cheap to replay.
Settings Film::settingsAt(FrameIndex frame, FrameIndex take) {
  Settings settings = job_.settingsAt(job_.timeOf(frame));
  // How long a frame took must not show in it.
  settings.set("resolution.frame_time", 0);
  if (settings.get("exposure.auto") != "true") return settings;
  const auto ratePerFrame = [&](const char* key) { return parseNumber(key, settings.get(key)) / job_.fps; };
  const double brighten = ratePerFrame("exposure.brighten_rate");
  const double darken = ratePerFrame("exposure.darken_rate");
  // After nine time constants, an error of 30 stops has fallen to 0.004.
  const double memory = std::min(9 / std::min(brighten, darken), static_cast<double>(frame - take));
  // Only frames that are drawn are metered, since velocity is measured from the last one that the renderer saw.
  const FrameIndex interval =
      stride_ * std::max(roundToFrames(job_.fps / meteringsPerSecond / static_cast<double>(stride_)), FrameIndex{1});
  const FrameIndex from = take + (frame - roundToFrames(std::ceil(memory)) - take) / interval * interval;

  Adaptation& now = adaptation_;
  if (now.take != take || now.frame < from || now.frame > frame) {
    const double metered = stopsOf(meter(from));
    now = {take, from, metered, metered};
  }
  while (now.frame < frame) {
    if ((++now.frame - take) % interval == 0)
      now.due.emplace_back(now.frame + framesBeforeAMeteringCounts, meter(now.frame));
    for (; !now.due.empty() && now.due.front().first == now.frame; now.due.pop_front())
      now.metered = stopsOf(now.due.front().second);
    now.stops = std::lerp(now.metered, now.stops, std::exp(now.metered > now.stops ? -brighten : -darken));
  }
  const double scale = std::clamp(std::exp2(now.stops), 1e-15, 1e15);
  return settings.set("exposure.auto", "false").set("exposure.scale", scale);
}

DataLayers Film::dataLayers(unsigned number, Labelling labelling) {
  const auto momentOf = [&](DataLayer layer, FrameIndex frame) -> std::optional<Moment> {
    if (std::ranges::count(labelling.layers, layer) == 0) return std::nullopt;
    const Camera camera = pose(frame).camera;
    return Moment{job_.scene, {camera}};
  };
  const FrameIndex next = number + FrameIndex{1};
  const bool goesOn = job_.views > 0 ? next < job_.views : frameBefore(next) == number;
  labelling.earlier = momentOf(DataLayer::Velocity,
                               job_.views > 0 ? std::max(number - FrameIndex{1}, FrameIndex{0}) : frameBefore(number));
  labelling.later = momentOf(DataLayer::Flow, goesOn ? next : number);
  const Shot shot = pose(number);
  return renderer_.dataLayers(job_.scene, shot, labelling);
}

PendingPicture Film::still(unsigned number, const Settings& settings) {
  const bool blurred = settings.get("motion_blur.enabled") == "true" && frameBefore(number) != number;
  const Camera earlierCamera = pose(blurred ? frameBefore(number) : number).camera;
  const Scene earlier = job_.scene;
  Shot shot = pose(number);
  shot.frameNumber = number;
  return blurred ? renderer_.startStill(job_.scene, shot, settings, earlier, earlierCamera)
                 : renderer_.startStill(job_.scene, shot, settings);
}

/// What would come before a take's first frame shows that frame, so that the take opens on a settled picture. What
/// would come after its last shows that.
FrameIndex Film::frameOfStep(FrameIndex step, FrameIndex take) const {
  FrameIndex frame = take + std::max(step - take, FrameIndex{0}) * stride_;
  while (stride_ > 1 && firstOfTake(frame) != take) --frame;
  return frame;
}

PendingPicture Film::drawUpTo(FrameIndex step, FrameIndex take) {
  FrameIndex from = step - warmUpFrames_;
  const FrameIndex ofParticles = take == take_ && next_ >= step ? 0 : particleFramesBefore(frameOfStep(step, take));
  if (ofParticles > 0) from = from - ofParticles > take ? from - ofParticles : take - warmUpFrames_;
  const bool follows = take == take_ && next_ >= from && next_ <= step;
  take_ = take;
  PendingPicture picture;
  for (next_ = follows ? next_ : from; next_ <= step; ++next_) {
    const FrameIndex shown = frameOfStep(next_, take);
    latestSettings_ = settingsAt(shown, take);
    if (stride_ > 1) {
      // The shutter is open for its share of one frame of the film.
      const char* shutter = "motion_blur.shutter_angle";
      latestSettings_.set("interpolation.enabled", 1)
          .set(shutter, parseNumber(shutter, latestSettings_.get(shutter)) / static_cast<double>(stride_));
    }
    Shot shot = pose(shown);
    shot.cut = !follows && next_ == from;
    shot.frameNumber = static_cast<unsigned>(next_ + warmUpFrames_);
    shot.readsBack = next_ == step;
    shot.timeStep *= static_cast<double>(stride_);
    picture = {};
    picture = renderer_.startFrame(job_.scene, shot, latestSettings_);
  }
  return picture;
}

PendingPicture Film::draw(unsigned number) {
  const FrameIndex take = firstOfTake(number);
  if (job_.drawsStills) return still(number, settingsAt(number, take));
  if (stride_ == 1) return drawUpTo(number, take);
  const FrameIndex step = take + (number - take + stride_ - 1) / stride_;
  // If it must be drawn again, that is before others are made from it.
  if (take != take_ || next_ != step + 1) static_cast<void>(drawUpTo(step, take).get());
  const FrameIndex older = frameOfStep(step - 1, take);
  const FrameIndex newer = frameOfStep(step, take);
  Shot shot = pose(number);
  shot.frameNumber = number;
  shot.between = number == newer ? 1 : static_cast<double>(number - older) / static_cast<double>(newer - older);
  return renderer_.startFrame(job_.scene, shot, latestSettings_);
}

}  // namespace kerare::cli
