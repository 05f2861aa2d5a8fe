// Rays on the processor, with Embree (Wald et al. 2014, "Embree: A Kernel Framework for Efficient CPU Ray Tracing").

#include <bit>
#include <glm/packing.hpp>

#include "core/parallel.hpp"
#include "scene/paged_bitmap.hpp"
#include "services/rays/embree_scene.hpp"
#include "services/rays/params.h"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

constexpr uint raysInAStream = 256;

RTCRay toEmbree(const GpuRay& ray) {
  return {.org_x = ray.originXy.x,
          .org_y = ray.originXy.y,
          .org_z = ray.originZTMax.x,
          .dir_x = ray.directionXy.x,
          .dir_y = ray.directionXy.y,
          .dir_z = std::bit_cast<float>(ray.directionZSeed.x),
          .tfar = ray.originZTMax.y,
          .mask = ~0U,
          .id = ray.directionZSeed.y};
}

/// Embree does not survive a ray that is not finite.
bool isUsable(const RTCRay& ray) {
  const float direction = std::abs(ray.dir_x) + std::abs(ray.dir_y) + std::abs(ray.dir_z);
  return direction > 0 && std::abs(ray.org_x) + std::abs(ray.org_y) + std::abs(ray.org_z) + direction < 1e18F;
}

GpuHit fromEmbree(const RTCRayHit& found) {
  const RTCHit& hit = found.hit;
  const bool instanced = hit.geomID != RTC_INVALID_GEOMETRY_ID && hit.instID[0] != RTC_INVALID_GEOMETRY_ID;
  return {{instanced ? hit.instID[0] : hit.geomID, hit.primID},
          {glm::packUnorm2x16({hit.u, hit.v}), std::bit_cast<uint>(found.ray.tfar)}};
}

void addCopyOfWords(Graph& graph, const char* name, Buffer from, Buffer to, std::size_t bytes) {
  const auto count = static_cast<uint>(bytes / sizeof(uint));
  Pass pass = graph.pass(name);
  pass.dispatch(shaders::copyWords, CopyWordsParams{pass.read(from), pass.write(to), count, 0}, groupsForList(count));
}

std::size_t bytesOfRays(const TraceJob& job) { return (job.count + (job.counted ? 1 : 0)) * sizeof(GpuRay); }

class HostTracer : public Tracer {
 public:
  explicit HostTracer(const TracedScene& scene) : scene_(scene), embree_(scene) {}

  void update(Graph& graph, const World& world, const std::vector<uint>& changed) override {
    // An error in a cooked file must not be thrown through Embree.
    scene_.materials.forEach([](uint, const Material& material) {
      const auto& color = material.baseColorTexture.bitmap;
      const auto& clearness = material.transmissionTexture.bitmap;
      if (color && (material.alphaMode != Material::AlphaMode::Opaque || material.transmission > 0))
        inFullDetail(*color);
      if (clearness && material.transmission > 0) inFullDetail(*clearness);
    });
    isDoubtful_.clear();
    if (world.materials().shaders()[ShaderSet::Coverage].empty()) {
      judged_.reset();
    } else {
      isDoubtful_.resize(scene_.materials.extent());
      scene_.materials.forEach(
          [&](uint row, const Material& material) { isDoubtful_[row] = shaderChangesCoverage(material); });
    }
    if (!addShadedUpdate(graph, world, changed)) embree_.update(changed);
  }

  void addTrace(Graph& graph, const World& world, const TraceJob& job) override {
    if (!isDoubtful_.empty()) {
      addJudgedTrace(graph, world, job);
      return;
    }
    if (graph.device().capabilities().isCpu) {
      addOnHost(graph, job, job.buffers.rays, job.buffers.results);
      return;
    }
    // Shaders read rays and hits many times over, so a GPU keeps them in its own memory, and each crosses the bus once.
    const Buffer rays = graph.buffer("rays for the host", job.buffers.rays.size(), gpu::Memory::Readback);
    const Buffer results = graph.buffer("hits from the host", job.buffers.results.size(), gpu::Memory::Upload);
    addCopyOfWords(graph, job.name, job.buffers.rays, rays, bytesOfRays(job));
    addOnHost(graph, job, rays, results);
    addCopyOfWords(graph, job.name, results, job.buffers.results, job.count * bytesOfAResult(job.buffers.query));
  }

 private:
  /// Only the device knows where a shader or a hair has put vertices, so the trees wait for those within the graph.
  bool addShadedUpdate(Graph& graph, const World& world, const std::vector<uint>& changed) {
    std::map<uint, std::pair<std::size_t, std::size_t>> runs;
    std::size_t total = 0;
    for (const uint row : changed) {
      const std::optional<TracedInstance>& instance = scene_.instances[row];
      if (!instance || !instance->pose || (!instance->pose->shadedAt && !instance->pose->ribbonsOf)) continue;
      runs[row] = {total, instance->geometry->positions.size()};
      total += runs[row].second;
    }
    if (runs.empty()) return false;
    const Buffer vertices = graph.buffer("vertices for the host", total * sizeof(GpuVertex), gpu::Memory::Readback);
    for (const auto& [row, run] : runs) {
      const auto words = static_cast<uint>(run.second * sizeof(GpuVertex) / sizeof(uint));
      Pass pass = graph.pass("build ray trees");
      const CopyWordsParams params{world.poses()[world.content().instances[row]].now.vertices,
                                   pass.write(vertices) + run.first * sizeof(GpuVertex), words, 0};
      pass.dispatch(shaders::copyWords, params, groupsForList(words));
    }
    // The graph keeps a pass that writes something lasting.
    if (!receipt_) receipt_ = graph.device().createBuffer(sizeof(uint), gpu::Memory::Upload);
    graph.pass("build ray trees")
        .onHost(vertices, graph.import("ray trees", receipt_), [=, this](ByteSpan bytes, auto) {
          ShadedPositions shaded;
          for (const auto& [row, run] : runs)
            shaded[row] = {reinterpret_cast<const GpuVertex*>(bytes.data()) + run.first, run.second};
          embree_.update(changed, std::move(shaded));
        });
    return true;
  }

  void addJudgedTrace(Graph& graph, const World& world, const TraceJob& job) {
    Buffer rays = job.buffers.rays;
    if (!graph.device().capabilities().isCpu) {
      rays = graph.buffer("rays for the host", rays.size(), gpu::Memory::Readback);
      addCopyOfWords(graph, job.name, job.buffers.rays, rays, bytesOfRays(job));
    }
    // All traces share it, since each waits for the device.
    const std::size_t bytes = std::max<std::size_t>(job.count, 1) * (1 + DOUBTFUL_HITS) * sizeof(GpuHit);
    if (!judged_ || judged_->size() < bytes) judged_ = graph.device().createBuffer(bytes, gpu::Memory::Upload);
    const Buffer hits = graph.import("doubtful hits", judged_);
    addOnHost(graph, job, rays, hits);
    Pass pass = graph.pass("judge hits");
    const JudgeHitsParams params{.world = {world.instances(), world.materials().address(), toFarPoint(scene_.anchor)},
                                 .rays = pass.read(job.buffers.rays),
                                 .hits = pass.read(hits),
                                 .results = pass.write(job.buffers.results),
                                 .viewer = scene_.viewer,
                                 .count = job.count,
                                 .counted = job.counted ? 1U : 0U};
    const gpu::Shader& shader = world.materials().shaders().variantOf(shaders::judgeHits, ShaderSet::Coverage);
    pass.dispatch(
        shader.with("NEAREST", job.buffers.query == RayQuery::Nearest).with("MATERIALS", world.materials().flags()),
        params, groupsForList(job.count));
  }

  void addOnHost(Graph& graph, const TraceJob& job, Buffer from, Buffer to) {
    graph.pass(job.name).onHost(from, to, [=, this](ByteSpan rays, auto results) {
      const std::vector<RTCScene> trees = embree_.trees();
      const auto* list = reinterpret_cast<const GpuRay*>(rays.data());
      const uint inUse = job.counted ? std::min(std::bit_cast<uint>(list[job.count].originXy.x), job.count) : job.count;
      parallelFor(divideUp(inUse, raysInAStream), [&](std::size_t stream) {
        const uint first = static_cast<uint>(stream) * raysInAStream;
        traceStream(job, trees, {first, std::min(first + raysInAStream, inUse)}, list, results.data());
      });
    });
  }

  void traceStream(const TraceJob& job, const std::vector<RTCScene>& trees, uvec2 range, const GpuRay* rays,
                   void* results) const {
    const bool nearest = job.buffers.query == RayQuery::Nearest;
    const bool judged = !isDoubtful_.empty();
    auto* hits = static_cast<GpuHit*>(results);
    auto* blocked = static_cast<uint*>(results);
    std::array<RTCRayHit, raysInAStream> stream;
    std::array<uint, raysInAStream> sources;
    uint count = 0;
    for (uint i = range.x; i < range.y; ++i) {
      if (nearest || judged) hits[i].instanceTriangle = {NO_HIT, 0};
      if (judged) hits[job.count + i].instanceTriangle.x = NO_HIT;
      if (!nearest && !judged) blocked[i] = 0;
      if (!(rays[i].originZTMax.y > 0)) continue;
      stream[count] = {toEmbree(rays[i]), {.geomID = RTC_INVALID_GEOMETRY_ID, .instID = {RTC_INVALID_GEOMETRY_ID}}};
      stream[count].ray.time = static_cast<float>(count) / raysInAStream;
      sources[count] = i;
      count += isUsable(stream[count].ray) ? 1U : 0U;
    }

    std::array<uint, raysInAStream> stopped{};
    std::vector<DoubtfulHits> doubtful(judged ? raysInAStream : 0);
    EmbreeContext context{
        .scene = &scene_, .blocked = stopped, .isDoubtful = judged ? &isDoubtful_ : nullptr, .doubtful = doubtful};
    const EmbreeQuery query = nearest ? EmbreeQuery::Nearest : EmbreeQuery::Blocked;
    for (RTCScene tree : trees) castWithEmbree(tree, std::span(stream).first(count), query, context.base, job.coherent);
    for (uint i = 0; i < count; ++i) {
      if (nearest) hits[sources[i]] = fromEmbree(stream[i]);
      if (stream[i].ray.tfar < 0) stopped[i] = ALL_CHANNELS;
      if (!nearest && !judged) blocked[sources[i]] = stopped[i];
      if (!nearest && judged) hits[sources[i]].instanceTriangle.y = stopped[i];
      if (judged) doubtful[i].write(hits + job.count + sources[i], job.count, stream[i].ray.tfar);
    }
  }

  const TracedScene& scene_;
  EmbreeScene embree_;
  std::vector<bool> isDoubtful_;  // by material; empty if none is
  gpu::BufferRef judged_, receipt_;
};

}  // namespace

std::unique_ptr<Tracer> makeHostTracer(const TracedScene& scene) { return std::make_unique<HostTracer>(scene); }

}  // namespace kerare
