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

/// Dispatches that do not depend on one another, each with a row of workgroups for each of its jobs.
struct SolverWave {
  struct Dispatch {
    gpu::Program program;
    std::size_t jobs;  ///< their offset
    uvec2 groups;
  };

  std::string name;
  std::vector<Dispatch> dispatches;
};

/// The waves in their order, whose jobs are staged after all else.
class Solver::Waves {
 public:
  Waves(PackedBytes& staged, gpu::Address address) : table(address), staged_(staged) {}

  /// What is added from now on waits for all before it.
  void next() { waits_ = true; }

  template <typename Job, typename GroupsOf>
  void add(const char* name, const gpu::Program& program, const std::vector<Job>& jobs, const GroupsOf& groupsOf) {
    if (jobs.empty()) return;
    SolverWave& wave = std::exchange(waits_, false) ? list.emplace_back() : list.back();
    wave.name += std::string(wave.name.empty() ? "" : ", ") + name;
    const std::size_t offset = staged_.add(gpu::bytesOf(jobs));
    uint groups = 0;
    for (const Job& job : jobs) groups = std::max(groups, std::min(groupsOf(job), mostSolverGroups));
    for (std::size_t first = 0; first < jobs.size(); first += mostSolverGroups) {
      wave.dispatches.push_back({program, offset + first * sizeof(Job),
                                 uvec2(groups, std::min<std::size_t>(jobs.size() - first, mostSolverGroups))});
    }
  }

  gpu::Address table;  ///< of what is staged
  std::vector<SolverWave> list;

 private:
  PackedBytes& staged_;
  bool waits_ = true;
};

// A CPU has few cores to spread patches over, and pays for their overlap.
uint Solver::mostMembers() const { return device_.capabilities().isCpu ? 1280 : 512; }

void Solver::reads(const gpu::BufferRef& buffer) {
  if (buffer) work_.read.push_back(buffer);
}

void Solver::writes(const gpu::BufferRef& buffer) { work_.written.push_back(buffer); }

void Solver::add(const GpuRefitJob& job) {
  const std::size_t wave = job.level / LEVELS_IN_A_REFIT;
  work_.refits.resize(std::max(work_.refits.size(), wave + 1));
  work_.refits[wave].push_back(job);
}

Solver::Round& Solver::round(std::size_t index) {
  work_.rounds.resize(std::max(work_.rounds.size(), index + 1));
  return work_.rounds[index];
}

void Solver::add(const GpuPublishJob& job, const std::shared_ptr<SimulatedPoints>& points, bool toHost) {
  work_.publications.push_back(job);
  work_.points.emplace_back(points, toHost);
}

void Solver::addRound(Waves& waves, Round& round) {
  const gpu::Address table = waves.table;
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
    job.nextSearch.solve.steps += table;
    job.pins += table;
    substeps = std::max(substeps, static_cast<std::size_t>(job.lastSubstep - job.firstSubstep) + 1);
  }
  unsubmittedSubsteps_ += substeps;

  waves.next();
  waves.add("find body contacts", shaders::findBodyContacts, round.bodyContacts, groupsForParticles<GpuBodyContactJob>);
  waves.add("find self contacts", shaders::findSelfContacts, round.selfContacts, groupsForParticles<GpuSelfContactJob>);
  waves.next();
  waves.add("solve strands", shaders::solveStrands, round.strands,
            [](const GpuStrandJob& job) { return divideUp(job.solve.particles / job.pointsInAStrand, STRAND_GROUP); });
  // A CPU pays for each subgroup at each barrier.
  const uint clothGroup = device_.capabilities().isCpu ? 32 : 128;
  waves.add("solve cloth", shaders::solveCloth.with("MOST_MEMBERS", mostMembers()).with("GROUP_SIZE", clothGroup),
            round.cloths, [](const GpuClothJob& job) { return job.patchCount; });
}

void Solver::record() {
  Work work = std::exchange(work_, {});
  if (work.written.empty()) return;
  std::vector<GpuSelfContactJob> hashes;
  if (!work.rounds.empty()) hashes = work.rounds[0].selfContacts;
  std::size_t bytes =
      work.staged.bytes().size() + bytesOfJobs(work.skins) + bytesOfJobs(hashes) + bytesOfJobs(work.publications);
  for (const auto& jobs : work.refits) bytes += bytesOfJobs(jobs);
  for (const Round& round : work.rounds)
    bytes += bytesOfJobs(round.bodyContacts) + bytesOfJobs(round.selfContacts) + bytesOfJobs(round.strands) +
             bytesOfJobs(round.cloths);
  const gpu::BufferRef table = device_.createBuffer(bytes);

  Waves all(work.staged, table->address());
  for (GpuSkinJob& job : work.skins) {
    job.joints += all.table;
    job.morphs += all.table;
  }
  all.add("pose skins", shaders::poseSkins, work.skins,
          [](const GpuSkinJob& job) { return divideUp(job.vertices, POINT_GROUP); });
  for (GpuSelfContactJob& job : hashes) job.solve.steps += all.table;
  all.add("hash cloth", shaders::hashCloth, hashes, groupsForParticles<GpuSelfContactJob>);
  for (const auto& jobs : work.refits) {
    all.next();
    all.add("refit bodies", shaders::refitBodies, jobs, [](const GpuRefitJob& job) {
      return divideUp(boxesOnLevel(job.tree.triangleCount, job.level), POINT_GROUP);
    });
  }
  for (Round& round : work.rounds) addRound(all, round);
  all.next();
  all.add("publish points", shaders::publishPoints, work.publications,
          [](const GpuPublishJob& job) { return divideUp(job.particles, POINT_GROUP); });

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
  for (const SolverWave& wave : all.list) {
    const bool isLast = &wave == &all.list.back();
    Pass pass = graph.pass(wave.name);
    for (const Buffer buffer : read) pass.read(buffer);
    for (const Buffer buffer : written) pass.write(buffer);
    for (const Buffer buffer : std::span(published).first(isLast ? published.size() : 0)) pass.write(buffer);
    for (const SolverWave::Dispatch& dispatch : wave.dispatches)
      pass.dispatch(dispatch.program, SolverParams{pass.read(jobs) + dispatch.jobs}, dispatch.groups);
    pass.runAside();
    if (isLast && unsubmittedSubsteps_ >= mostSubstepsInASubmission) {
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
