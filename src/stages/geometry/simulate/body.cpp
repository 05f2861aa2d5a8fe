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

gpu::BufferRef Body::uploadPoints(Uploader& uploader, const std::vector<vec3>& points) {
  std::vector<vec4> padded(points.size());
  std::ranges::transform(points, padded.begin(), [](vec3 point) { return vec4(point, 0); });
  return uploader.buffer(gpu::bytesOf(padded));
}

void Body::restart(const SimulationJob& job, const Kinematics& first) {
  std::vector<vec3> points = start(job, first);
  Box box;
  latest_.assign(2 * points.size(), vec4(0));
  for (std::size_t i = 0; i < points.size(); ++i) {
    latest_[i] = latest_[points.size() + i] = vec4(points[i], 0);
    box.add(points[i]);
    points[i] = mat3(first.anchor) * points[i];
  }
  center_ = box.center();
  size_ = std::max(box.transformed(first.anchor).radius(), 1e-9);
  positions_ = uploadPoints(job.uploader, points);
  velocities_ = uploadPoints(job.uploader, std::vector(points.size(), vec3(0)));
  results_ = job.uploader.buffer(gpu::bytesOf(latest_));
  settle_ = job.settings.settle;
  disturbed_ = false;
}

/// Ends early where the nearest colliders change, since a pass has one set of them.
std::vector<GpuStep> Body::packSteps(std::span<const Kinematics> motions, uint& capsules) const {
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
    GpuStep& step = steps.emplace_back(
        GpuStep{.axes = mat3(anchor),
                .shift = dvec3(before[3]) - origin,
                .carry = mat3(dmat3(anchor) * glm::inverse(dmat3(before))),
                .jumped = hasJumped(before, anchor) ? 1U : 0U,
                .time = static_cast<float>(std::fmod(
                    static_cast<double>(step_ + static_cast<long>(i)) / STEPS_IN_A_SECOND, 200 * std::numbers::pi))});
    for (std::size_t k = 0; k < rows.size(); ++k) {
      const Kinematics::Capsule& own = motions[i].capsules[rows[k]];
      const Kinematics::Capsule& capsule = own.radius > 0 ? own : motions[1].capsules[rows[k]];
      step.capsules[k] = {capsule.start - origin, capsule.end - origin, static_cast<float>(capsule.radius)};
    }
  }
  return steps;
}

void Body::advance(const SimulationJob& job, std::span<const Kinematics> motions) {
  // Short runs, so that no device's watchdog ends one.
  constexpr std::size_t maxStepsInAPass = 32;
  GraphResources resources(job.uploader.device());
  while (motions.size() > 1) {
    uint capsules = 0;
    const std::vector<GpuStep> steps =
        packSteps(motions.first(std::min(motions.size(), maxStepsInAPass + 1)), capsules);
    Graph graph(resources);
    const Buffer list = graph.upload("steps", gpu::bytesOf(steps));
    const Buffer results = graph.import("simulated points", results_);
    const std::size_t taken =
        addSteps(graph, job, motions.first(steps.size()), [&](Pass& pass, std::size_t count, const Air& air) {
          return GpuSolve{pass.read(list),
                          pass.write(graph.import("positions", positions_)),
                          pass.write(graph.import("velocities", velocities_)),
                          pass.write(results),
                          vec3(air.gravity.x, air.gravity.y, air.gravity.z),
                          vec3(air.wind.x, air.wind.y, air.wind.z),
                          air.gusts,
                          static_cast<float>(size_),
                          static_cast<uint>(latest_.size() / 2),
                          capsules,
                          static_cast<uint>(count),
                          static_cast<uint>(step_ & 1)};
        });
    motions = motions.subspan(taken);
    step_ += static_cast<long>(taken);
    const ByteSpan bytes = motions.size() == 1 ? graph.readback(results) : ByteSpan();
    graph.run(job.commands);
    std::ranges::copy(bytes, reinterpret_cast<std::uint8_t*>(latest_.data()));
  }
}

Positions Body::positionsAt(const SimulationJob& job, const std::function<Kinematics(const Content&)>& kinematicsOf) {
  const double steps = glm::clamp(job.scene.time() * STEPS_IN_A_SECOND, 0.0, 1e15);
  const auto wanted = static_cast<long>(std::ceil(steps - 1e-6));
  const auto longest = static_cast<long>(job.settings.longestReplay * STEPS_IN_A_SECOND);
  const bool replayable = kinematics_ && !disturbed_ && settle_ == job.settings.settle &&
                          kinematicSteps(job.scene, kinematicsOf, step_, step_, nullptr)[0] == *kinematics_;
  const bool goesOn = kinematics_ && (job.follows || replayable);
  const auto known = std::ranges::find(recent_, job.scene.time(), &Moment::time);
  if (goesOn && known != recent_.end()) return known->positions;

  const bool afresh = !goesOn || wanted < step_ || wanted - step_ > longest;
  const long first = afresh ? std::max(-std::lround(job.settings.settle * STEPS_IN_A_SECOND), wanted - longest) : step_;
  std::vector<Kinematics> motions =
      kinematicSteps(job.scene, kinematicsOf, first, wanted, afresh ? nullptr : &*kinematics_);
  // A clip may scale a node to nothing for a while.
  const auto usable = std::ranges::find_if(motions, isUsableAnchor, &Kinematics::anchor);
  if (usable == motions.end()) return nullptr;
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
  advance(job, motions);
  kinematics_ = motions.back();

  const std::size_t count = latest_.size() / 2;
  const auto back = static_cast<float>(std::max(static_cast<double>(wanted) - steps, 0.0));
  std::vector<vec3> positions(count);
  for (std::size_t i = 0; i < count; ++i)
    positions[i] = glm::mix(latest_[(step_ & 1) != 0 ? count + i : i], latest_[(step_ & 1) != 0 ? i : count + i],
                            back < 1e-5F ? 0 : back);
  if (!std::ranges::all_of(positions, [](vec3 point) { return glm::length(point) < largestCoordinate; }))
    return nullptr;
  if (recent_.size() == rememberedMoments) recent_.pop_front();
  return recent_.emplace_back(Moment{job.scene.time(), std::make_shared<const std::vector<vec3>>(std::move(positions))})
      .positions;
}

}  // namespace kerare
