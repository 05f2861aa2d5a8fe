#include "stages/geometry/simulate/solver.hpp"

#include <algorithm>
#include <cstring>

#include "graph/graph.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

// Short runs, so that no device's watchdog ends one.
constexpr std::size_t mostSubstepsInASubmission = std::size_t{32} * CLOTH_SUBSTEPS;

// What any device can dispatch along one axis.
constexpr uint mostSolverGroups = 65535;

template <typename Job>
uint groupsForParticles(const Job& job) {
  return divideUp(job.solve.particles, POINT_GROUP);
}

template <typename Job>
std::size_t bytesOfJobs(const std::vector<Job>& jobs) {
  return roundUp(jobs.size() * sizeof(Job), PackedBytes::alignment);
}

void takeToHost(SimulatedPoints& points, ByteSpan bytes) {
  points.onHost.resize(bytes.size() / sizeof(vec3));
  std::memcpy(static_cast<void*>(points.onHost.data()), bytes.data(), points.onHost.size() * sizeof(vec3));
  points.bounds = {};
  for (const vec3& point : points.onHost) points.bounds.add(point);
}

}  // namespace

/// One dispatch, with a row of workgroups for each job.
struct SolverDispatch {
  const char* name;
  gpu::Program program;
  std::size_t jobs;  ///< their offset
  uvec2 groups;
  bool publishes = false;
};

/// The dispatches in their order, whose jobs are staged after all else.
class Solver::Dispatches {
 public:
  Dispatches(PackedBytes& staged, gpu::Address address) : table(address), staged_(staged) {}

  /// Shaders may share jobs, so this returns their offset, which `add` takes.
  template <typename Job>
  std::size_t stage(const std::vector<Job>& jobs) {
    return staged_.add(gpu::bytesOf(jobs));
  }

  template <typename Job, typename GroupsOf>
  void add(const char* name, const gpu::Program& program, const std::vector<Job>& jobs, std::size_t offset,
           const GroupsOf& groupsOf) {
    uint groups = 0;
    for (const Job& job : jobs) groups = std::max(groups, std::min(groupsOf(job), mostSolverGroups));
    for (std::size_t first = 0; first < jobs.size(); first += mostSolverGroups) {
      list.push_back({name, program, offset + first * sizeof(Job),
                      uvec2(groups, std::min<std::size_t>(jobs.size() - first, mostSolverGroups)),
                      std::is_same_v<Job, GpuPublishJob>});
    }
  }

  template <typename Job, typename GroupsOf>
  void add(const char* name, const gpu::Program& program, const std::vector<Job>& jobs, const GroupsOf& groupsOf) {
    add(name, program, jobs, stage(jobs), groupsOf);
  }

  gpu::Address table;  ///< of what is staged
  std::vector<SolverDispatch> list;

 private:
  PackedBytes& staged_;
};

// A CPU has few cores to spread patches over, and pays for their overlap.
uint Solver::mostMembers() const { return device_.capabilities().isCpu ? 1280 : 512; }

void Solver::reads(const gpu::BufferRef& buffer) {
  if (buffer) work_.read.push_back(buffer);
}

void Solver::writes(const gpu::BufferRef& buffer) { work_.written.push_back(buffer); }

void Solver::add(const GpuRefitJob& job) {
  work_.refits.resize(std::max<std::size_t>(work_.refits.size(), job.level + 1));
  work_.refits[job.level].push_back(job);
}

Solver::Round& Solver::round(std::size_t index) {
  work_.rounds.resize(std::max(work_.rounds.size(), index + 1));
  return work_.rounds[index];
}

void Solver::add(const GpuPublishJob& job, const std::shared_ptr<SimulatedPoints>& points, bool toHost) {
  work_.publications.push_back(job);
  work_.points.emplace_back(points, toHost);
}

void Solver::addRound(Dispatches& dispatches, Round& round) {
  const gpu::Address table = dispatches.table;
  std::size_t substeps = 0;
  for (GpuBodyContactJob& job : round.bodyContacts) {
    job.solve.steps += table;
    job.bodies += table;
  }
  for (GpuSelfContactJob& job : round.selfContacts) job.solve.steps += table;
  for (GpuStrandJob& job : round.strands) {
    job.solve.steps += table;
    substeps = std::max(substeps, std::size_t{job.solve.stepCount} * CLOTH_SUBSTEPS);
  }
  for (GpuClothJob& job : round.cloths) {
    job.solve.steps += table;
    job.pins += table;
    substeps = std::max(substeps, static_cast<std::size_t>(job.lastSubstep - job.firstSubstep) + 1);
  }
  unsubmittedSubsteps_ += substeps;

  dispatches.add("find body contacts", shaders::findBodyContacts, round.bodyContacts,
                 groupsForParticles<GpuBodyContactJob>);
  const std::size_t selves = dispatches.stage(round.selfContacts);
  dispatches.add("hash cloth", shaders::hashCloth, round.selfContacts, selves, groupsForParticles<GpuSelfContactJob>);
  dispatches.add("find self contacts", shaders::findSelfContacts, round.selfContacts, selves,
                 groupsForParticles<GpuSelfContactJob>);
  dispatches.add("solve strands", shaders::solveStrands, round.strands, [](const GpuStrandJob& job) {
    return divideUp(job.solve.particles / job.pointsInAStrand, STRAND_GROUP);
  });
  // A CPU pays for each subgroup at each barrier.
  const uint clothGroup = device_.capabilities().isCpu ? 32 : 128;
  dispatches.add("solve cloth", shaders::solveCloth.with("MOST_MEMBERS", mostMembers()).with("GROUP_SIZE", clothGroup),
                 round.cloths, [](const GpuClothJob& job) { return job.patchCount; });
}

void Solver::record() {
  Work work = std::exchange(work_, {});
  if (work.written.empty()) return;
  std::size_t bytes = work.staged.bytes().size() + bytesOfJobs(work.skins) + bytesOfJobs(work.publications);
  for (const auto& jobs : work.refits) bytes += bytesOfJobs(jobs);
  for (const Round& round : work.rounds)
    bytes += bytesOfJobs(round.bodyContacts) + bytesOfJobs(round.selfContacts) + bytesOfJobs(round.strands) +
             bytesOfJobs(round.cloths);
  const gpu::BufferRef table = device_.createBuffer(bytes);

  Dispatches all(work.staged, table->address());
  for (GpuSkinJob& job : work.skins) {
    job.joints += all.table;
    job.morphs += all.table;
  }
  all.add("pose skins", shaders::poseSkins, work.skins,
          [](const GpuSkinJob& job) { return divideUp(job.vertices, POINT_GROUP); });
  for (const auto& jobs : work.refits) {
    all.add("refit bodies", shaders::refitBodies, jobs, [](const GpuRefitJob& job) {
      return divideUp(boxesOnLevel(job.tree.triangleCount, job.level), POINT_GROUP);
    });
  }
  for (Round& round : work.rounds) addRound(all, round);
  all.add("publish points", shaders::publishPoints, work.publications,
          [](const GpuPublishJob& job) { return divideUp(job.particles, POINT_GROUP); });
  const std::vector<SolverDispatch>& dispatches = all.list;

  GraphResources resources(device_);
  Graph graph(resources);
  const auto importAll = [&](const char* name, std::vector<gpu::BufferRef>& buffers) {
    std::ranges::sort(buffers);
    buffers.erase(std::ranges::unique(buffers).begin(), buffers.end());
    std::vector<Buffer> imported(buffers.size());
    std::ranges::transform(buffers, imported.begin(), [&](const auto& buffer) { return graph.import(name, buffer); });
    return imported;
  };
  const std::vector<Buffer> read = importAll("body at rest", work.read);
  const std::vector<Buffer> written = importAll("body", work.written);
  std::vector<Buffer> published;
  published.reserve(work.points.size());
  for (const auto& [points, toHost] : work.points)
    published.push_back(graph.import("simulated points", points->points));
  const Buffer jobs = graph.import("simulation jobs", table);
  graph.pass("upload").upload(jobs, work.staged.bytes());
  for (const SolverDispatch& dispatch : dispatches) {
    Pass pass = graph.pass(dispatch.name);
    for (const Buffer buffer : read) pass.read(buffer);
    for (const Buffer buffer : written) pass.write(buffer);
    for (const Buffer buffer : std::span(published).first(dispatch.publishes ? published.size() : 0))
      pass.write(buffer);
    pass.dispatch(dispatch.program, SolverParams{pass.read(jobs) + dispatch.jobs}, dispatch.groups);
    pass.runAside();
    if (&dispatch == &dispatches.back() && unsubmittedSubsteps_ >= mostSubstepsInASubmission) {
      pass.endSubmission();
      unsubmittedSubsteps_ = 0;
    }
  }

  std::vector<std::pair<SimulatedPoints*, ByteSpan>> copies;
  for (std::size_t i = 0; i < published.size(); ++i) {
    if (work.points[i].second) copies.emplace_back(work.points[i].first.get(), graph.readback(published[i]));
  }
  if (copies.empty()) {
    graph.record(commands_);
    return;
  }
  graph.run(commands_);
  for (const auto& [points, copy] : copies) takeToHost(*points, copy);
}

}  // namespace kerare
