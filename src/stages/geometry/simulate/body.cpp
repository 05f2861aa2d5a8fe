#include "stages/geometry/simulate/body.hpp"

#include <algorithm>

namespace kerare {
namespace {

constexpr std::size_t rememberedMoments = 3;

/// The rows of those that come nearest.
std::vector<std::size_t> nearestCapsules(const Kinematics& kinematics, dvec3 center) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < kinematics.capsules.size(); ++row) {
    if (kinematics.capsules[row].radius > 0) rows.push_back(row);
  }
  if (rows.size() <= MAX_CAPSULES) return rows;
  std::ranges::stable_sort(rows, {}, [&](std::size_t row) {
    const auto& [start, end, radius] = kinematics.capsules[row];
    return glm::distance((start + end) / 2.0, center) - glm::distance(start, end) / 2 - radius;
  });
  rows.resize(MAX_CAPSULES);
  std::ranges::sort(rows);
  return rows;
}

bool hasJumped(const dmat4& from, const dmat4& to) {
  const auto rotated = [&](int axis) { return glm::distance(from[axis], to[axis]) > 0.7 * glm::length(from[axis]); };
  return glm::distance(from[3], to[3]) * STEPS_IN_A_SECOND > static_cast<double>(FASTEST) || rotated(0) || rotated(1) ||
         rotated(2);
}

bool isUsableAnchor(const dmat4& anchor) {
  const double volume = std::abs(glm::determinant(dmat3(anchor)));
  return volume > 1e-30 && volume < 1e30 && glm::length(anchor[3]) < 1e15;
}

}  // namespace

std::vector<vec4> Body::padded(const std::vector<vec3>& points) {
  std::vector<vec4> wider(points.size());
  std::ranges::transform(points, wider.begin(), [](vec3 point) { return vec4(point, 0); });
  return wider;
}

GpuSolve Body::inAir(GpuSolve solve, const Air& air) {
  solve.gravity = vec3(air.gravity.x, air.gravity.y, air.gravity.z);
  solve.wind = vec3(air.wind.x, air.wind.y, air.wind.z);
  solve.gusts = air.gusts;
  return solve;
}

std::vector<bool> Body::addBodyContacts(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions,
                                        const GpuSolve& solve, float gap, std::size_t roundsInAStep) {
  const auto reach = [this](const Kinematics& kinematics) { return describePoints(kinematics).bounds; };
  return bodyContacts_.add(job.uploader, *job.rigs, solver, {motions, solve, reach, gap, roundsInAStep});
}

gpu::Address Body::array(std::int64_t index) const {
  return state_->address() + static_cast<std::size_t>(index) * particles_ * sizeof(GpuParticle);
}

void Body::restart(const SimulationJob& job, const Kinematics& first) {
  const std::vector<vec3> points = start(job, first);
  const std::size_t count = points.size();
  Box box;
  std::vector<vec4> state(4 * count, vec4(0));
  for (std::size_t i = 0; i < count; ++i) {
    box.add(points[i]);
    state[i] = vec4(mat3(first.anchor) * points[i], 0);
    state[2 * count + i] = state[3 * count + i] = vec4(points[i], 0);
  }
  center_ = box.center();
  size_ = std::max(box.transformed(first.anchor).radius(), 1e-9);
  particles_ = static_cast<uint>(count);
  state_ = job.uploader.buffer(gpu::bytesOf(state));
  bodyContacts_ = {};
  settle_ = job.settings.settle;
  disturbed_ = false;
}

/// Ends early where the nearest colliders change, since a pass has one set of them.
std::vector<GpuStep> Body::packSteps(const SimulationJob& job, std::span<const Kinematics> motions,
                                     uint& capsules) const {
  const auto nearestAt = [&](const Kinematics& kinematics) {
    return nearestCapsules(kinematics, kinematics.anchor * dvec4(center_, 1));
  };
  const std::vector<std::size_t> rows = nearestAt(motions[1]);
  capsules = static_cast<uint>(rows.size());
  std::vector<GpuStep> steps;
  for (std::size_t i = 0; i < motions.size() && (i < 2 || nearestAt(motions[i]) == rows); ++i) {
    const dmat4& anchor = motions[i].anchor;
    const dmat4& before = motions[i > 0 ? i - 1 : 0].anchor;
    const dvec3 origin(anchor[3]);
    GpuStep& step = steps.emplace_back(GpuStep{
        .axes = mat3(anchor),
        .shift = dvec3(before[3]) - origin,
        .carry = mat3(dmat3(anchor) * glm::inverse(dmat3(before))),
        .jumped = hasJumped(before, anchor) ? 1U : 0U,
        .time = static_cast<float>(std::fmod(
            static_cast<double>(step_ + static_cast<std::int64_t>(i)) / STEPS_IN_A_SECOND, 200 * std::numbers::pi))});
    if (i > 0 && windFieldOf(job.scene.content()) != nullptr) {
      // Before time 0 the wind stands as it is then, as the clips do.
      const double time =
          static_cast<double>(std::max(step_ + static_cast<std::int64_t>(i), std::int64_t{0})) / STEPS_IN_A_SECOND;
      step.windField = job.wind->about(job.uploader, {.outdoors = job.scene.content().outdoors, .time = time}, origin);
      step.hasWindField = 1;
    }
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const Kinematics::Capsule& own = motions[i].capsules[rows[k]];
      const Kinematics::Capsule& capsule = own.radius > 0 ? own : motions[1].capsules[rows[k]];
      step.capsules[k] = {capsule.start - origin, capsule.end - origin, static_cast<float>(capsule.radius)};
    }
  }
  return steps;
}

void Body::advance(const SimulationJob& job, Solver& solver, std::span<const Kinematics> motions) {
  constexpr std::size_t mostStepsAtOnce = 32;
  while (motions.size() > 1) {
    uint capsules = 0;
    const std::vector<GpuStep> steps =
        packSteps(job, motions.first(std::min(motions.size(), mostStepsAtOnce + 1)), capsules);
    prepareSteps(job, solver, motions[1]);
    solver.writes(state_);
    const std::size_t taken = addSteps(job, solver, motions.first(steps.size()),
                                       {.steps = solver.stage(gpu::bytesOf(steps)),
                                        .positions = array(0),
                                        .velocities = array(1),
                                        .results = array(2),
                                        .size = static_cast<float>(size_),
                                        .particles = particles_,
                                        .capsules = capsules,
                                        .stepCount = static_cast<uint>(steps.size() - 1),
                                        .firstParity = static_cast<uint>(step_ & 1)});
    motions = motions.subspan(taken);
    step_ += static_cast<std::int64_t>(taken);
    if (motions.size() > 1) solver.record();
  }
}

Positions Body::publish(const SimulationJob& job, Solver& solver, const Kinematics& now, float back) const {
  const auto points = std::make_shared<SimulatedPoints>(describePoints(now));
  points->points = job.uploader.device().createBuffer(particles_ * sizeof(vec3));
  const bool toHost = job.toHost || points->bounds.empty();
  const Box limit = toHost ? Box{dvec3(-largestCoordinate), dvec3(largestCoordinate)} : points->bounds;
  solver.writes(state_);
  solver.add({array(2 + (step_ & 1)), array(3 - (step_ & 1)), points->points->address(), limit.low, limit.high,
              back < 1e-5F ? 0 : back, particles_},
             points, toHost);
  return points;
}

Positions Body::positions() const {
  const auto isSound = [](vec3 point) { return glm::length(point) < largestCoordinate; };
  return current_ && std::ranges::all_of(current_->onHost, isSound) ? current_ : nullptr;
}

void Body::advanceTo(const SimulationJob& job, Solver& solver,
                     const std::function<Kinematics(const Content&)>& kinematicsOf) {
  current_ = nullptr;
  const double steps = glm::clamp(job.scene.time() * STEPS_IN_A_SECOND, 0.0, 1e15);
  const auto wanted = static_cast<std::int64_t>(std::ceil(steps - 1e-6));
  const auto longest = static_cast<std::int64_t>(job.settings.longestReplay * STEPS_IN_A_SECOND);
  const bool replayable = kinematics_ && !disturbed_ && settle_ == job.settings.settle &&
                          kinematicSteps(job.scene, kinematicsOf, step_, step_, nullptr)[0] == *kinematics_;
  const bool goesOn = kinematics_ && (job.follows || replayable);
  const auto known = std::ranges::find_if(
      recent_, [&](const Moment& moment) { return moment.time == job.scene.time() && moment.toHost == job.toHost; });
  if (goesOn && known != recent_.end()) {
    current_ = known->positions;
    return;
  }

  const bool afresh = !goesOn || wanted < step_ || wanted - step_ > longest;
  const std::int64_t first =
      afresh ? std::max(-roundToInt64(job.settings.settle * STEPS_IN_A_SECOND), wanted - longest) : step_;
  std::vector<Kinematics> motions =
      kinematicSteps(job.scene, kinematicsOf, first, wanted, afresh ? nullptr : &*kinematics_);
  // A clip may scale a node to nothing for a while.
  const auto usable = std::ranges::find_if(motions, isUsableAnchor, &Kinematics::anchor);
  if (usable == motions.end()) return;
  for (auto kinematics = motions.begin(); kinematics != motions.end(); ++kinematics) {
    if (!isUsableAnchor(kinematics->anchor))
      kinematics->anchor = (kinematics < usable ? usable : kinematics - 1)->anchor;
  }
  if (afresh) {
    restart(job, motions[0]);
    recent_.clear();
  }
  disturbed_ = disturbed_ || (!afresh && !replayable);
  step_ = first;
  advance(job, solver, motions);
  kinematics_ = motions.back();

  Kinematics now = kinematicsOf(job.scene.content());
  now.anchor = motions.back().anchor;
  current_ = publish(job, solver, now, static_cast<float>(std::max(static_cast<double>(wanted) - steps, 0.0)));
  if (recent_.size() == rememberedMoments) recent_.pop_front();
  recent_.push_back({job.scene.time(), job.toHost, current_});
}

}  // namespace kerare
