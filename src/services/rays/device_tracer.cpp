// Rays on the device: a structure for each mesh, and one over their instances.

#include <algorithm>
#include <bit>
#include <map>

#include "core/limits.hpp"
#include "services/rays/params.h"
#include "services/rays/tracer.hpp"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

// A tree that is only ever refitted grows slow to trace.
constexpr uint maxRefits = 64;

static_assert(limits::instances <= TRACED_SHELL);

class DeviceTracer : public Tracer {
 public:
  explicit DeviceTracer(const TracedScene& scene) : scene_(scene) {}

  void update(Graph& graph, const World& world, const std::vector<uint>& changed) override {
    if (top_ && changed.empty()) return;
    members_.resize(scene_.instances.size());
    std::vector<gpu::StructureBuild> builds;
    bool sameMembers = top_ != nullptr;
    for (const uint row : changed) {
      const Member before = std::exchange(members_[row], {});
      if (scene_.instances[row]) members_[row] = follow(graph.device(), world, row, before, builds);
      sameMembers = sameMembers && members_[row].mesh == before.mesh && members_[row].solid == before.solid;
    }
    std::erase_if(meshes_, [](const auto& entry) { return entry.second.expired(); });
    if (!builds.empty()) graph.pass("build ray trees").build(std::move(builds));
    addTop(graph, sameMembers && ++refits_ % maxRefits != 0);
  }

  void addTrace(Graph& graph, const World& world, const TraceJob& job) override {
    Pass pass = graph.pass(job.name);
    const QueryRaysParams params{.world = {world.instances(), world.materials().address(), toFarPoint(scene_.anchor)},
                                 .structure = std::bit_cast<WordPair>(top_->address()),
                                 .rays = pass.read(job.buffers.rays),
                                 .results = pass.write(job.buffers.results),
                                 .viewer = scene_.viewer,
                                 .count = job.count,
                                 .counted = job.counted ? 1U : 0U};
    const gpu::Shader& shader = world.materials().shaders().variantOf(shaders::queryRays, ShaderSet::Coverage);
    pass.dispatch(
        shader.with("NEAREST", job.buffers.query == RayQuery::Nearest).with("MATERIALS", world.materials().flags()),
        params, groupsForList(job.count));
  }

 private:
  struct Member {
    std::shared_ptr<const std::vector<uint>> indices;  // stands for its mesh
    std::shared_ptr<gpu::Structure> mesh;
    PoseRef pose;
    bool solid = true;
    uint poses = 0;  // since its structure was made
  };

  Member follow(const gpu::Device& device, const World& world, uint row, const Member& before,
                std::vector<gpu::StructureBuild>& builds) {
    const TracedInstance& instance = scene_.instances[row].value();
    const TracedMesh& traced = world.meshes()[world.content().instances[row].geometry].traced();
    const gpu::StructureInput input{
        static_cast<uint>(instance.indices->size() / 3), traced.deviceIndices,
        instance.pose ? world.poses()[world.content().instances[row]].now.vertices : traced.deviceVertices,
        sizeof(GpuVertex), static_cast<uint>(instance.geometry->positions.size())};
    Member member{instance.indices, nullptr, instance.pose, instance.solid};
    if (!instance.pose) {
      member.mesh = meshes_[instance.indices.get()].lock();
    } else if (before.pose && before.indices == instance.indices) {
      member.mesh = before.mesh;
      member.poses = before.poses;
      // By their rows, the members of a crowd take turns to be built anew.
      if (before.pose != instance.pose) builds.push_back({member.mesh, input, (++member.poses + row) % maxRefits != 0});
    }
    if (member.mesh) return member;
    member.mesh = std::make_shared<gpu::Structure>(device, input, instance.pose != nullptr);
    builds.push_back({member.mesh, input});
    if (!instance.pose) meshes_[instance.indices.get()] = member.mesh;
    return member;
  }

  void addTop(Graph& graph, bool refit) {
    std::vector<gpu::StructureInstance> placed;
    for (uint row = 0; row < members_.size(); ++row) {
      if (const auto& instance = scene_.instances[row]) {
        placed.emplace_back(instance->anchoredFromObject, row | (instance->shell ? TRACED_SHELL : 0), instance->solid,
                            members_[row].mesh->address());
      }
    }
    const ByteSpan bytes = gpu::bytesOf(placed);
    if (!list_ || list_->size() < bytes.size()) list_ = graph.device().createBuffer(bytes.size());
    if (!bytes.empty()) graph.pass("build ray trees").upload(graph.import("ray instances", list_), bytes);
    const gpu::StructureInput input{static_cast<uint>(placed.size()), list_->address()};
    if (!refit) top_ = std::make_shared<gpu::Structure>(graph.device(), input, true);
    graph.pass("build ray trees").build({{top_, input, refit}});
  }

  const TracedScene& scene_;
  std::vector<Member> members_;
  std::map<const void*, std::weak_ptr<gpu::Structure>> meshes_;
  gpu::BufferRef list_;
  std::shared_ptr<gpu::Structure> top_;
  uint refits_ = 0;
};

}  // namespace

std::unique_ptr<Tracer> makeDeviceTracer(const TracedScene& scene) { return std::make_unique<DeviceTracer>(scene); }

}  // namespace kerare
