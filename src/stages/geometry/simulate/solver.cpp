#include "stages/geometry/simulate/solver.hpp"

#include <algorithm>
#include <cstring>

#include "graph/graph.hpp"
#include "shaders.hpp"

namespace kerare {
namespace {

// Short runs, so that no device's watchdog ends one.
constexpr std::size_t mostSubstepsInASubmission = std::size_t{32} * CLOTH_SUBSTEPS;

/// One dispatch, with a row of workgroups for each job.
struct SolverDispatch {
  const char* name;
  gpu::Program program;
  std::size_t jobs;  ///< their offset
  uvec2 groups;
  bool publishes = false;
};

template <typename Job, typename GroupsOf>
uvec2 gridFor(const std::vector<Job>& jobs, const GroupsOf& groupsOf) {
  uvec2 grid(0, jobs.size());
  for (const Job& job : jobs) grid.x = std::max(grid.x, groupsOf(job));
  return grid;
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

// A CPU has few cores to spread patches over, and pays for their overlap.
uint Solver::mostMembers() const { return device_.capabilities().isCpu ? 1280 : 512; }

void Solver::reads(const gpu::BufferRef& buffer) {
  if (buffer) work_.read.push_back(buffer);
}

void Solver::writes(const gpu::BufferRef& buffer) { work_.written.push_back(buffer); }

void Solver::add(const std::vector<GpuClothJob>& jobs) {
  work_.cloths.resize(std::max(work_.cloths.size(), jobs.size()));
  for (std::size_t i = 0; i < jobs.size(); ++i) work_.cloths[i].push_back(jobs[i]);
}

void Solver::add(const GpuPublishJob& job, const std::shared_ptr<SimulatedPoints>& points, bool toHost) {
  work_.publications.push_back(job);
  work_.points.emplace_back(points, toHost);
}

void Solver::record() {
  Work work = std::exchange(work_, {});
  if (work.written.empty()) return;
  std::size_t bytes = work.staged.bytes().size() + bytesOfJobs(work.strands) + bytesOfJobs(work.publications);
  for (const auto& jobs : work.cloths) bytes += bytesOfJobs(jobs);
  const gpu::BufferRef table = device_.createBuffer(bytes);

  std::vector<SolverDispatch> dispatches;
  std::size_t longestStrandJob = 0;
  for (GpuStrandJob& job : work.strands) {
    job.solve.steps += table->address();
    longestStrandJob = std::max<std::size_t>(longestStrandJob, job.solve.stepCount);
  }
  unsubmittedSubsteps_ += longestStrandJob * CLOTH_SUBSTEPS;
  dispatches.push_back({"solve strands", shaders::solveStrands, work.staged.add(gpu::bytesOf(work.strands)),
                        gridFor(work.strands, [](const GpuStrandJob& job) {
                          return divideUp(job.solve.particles / job.pointsInAStrand, STRAND_GROUP);
                        })});
  // A CPU pays for each subgroup at each barrier.
  const uint clothGroup = device_.capabilities().isCpu ? 32 : 128;
  for (auto& jobs : work.cloths) {
    for (GpuClothJob& job : jobs) {
      job.solve.steps += table->address();
      job.pins += table->address();
    }
    unsubmittedSubsteps_ += static_cast<std::size_t>(jobs[0].lastSubstep - jobs[0].firstSubstep) + 1;
    dispatches.push_back(
        {"solve cloth", shaders::solveCloth.with("MOST_MEMBERS", mostMembers()).with("GROUP_SIZE", clothGroup),
         work.staged.add(gpu::bytesOf(jobs)), gridFor(jobs, [](const GpuClothJob& job) { return job.patchCount; })});
  }
  dispatches.push_back(
      {"publish points", shaders::publishPoints, work.staged.add(gpu::bytesOf(work.publications)),
       gridFor(work.publications, [](const GpuPublishJob& job) { return divideUp(job.particles, PUBLISH_GROUP); }),
       true});
  std::erase_if(dispatches, [](const SolverDispatch& dispatch) { return dispatch.groups.y == 0; });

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
