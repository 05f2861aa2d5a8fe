#include "services/deform/deform.hpp"

#include <bit>

#include "services/deform/params.h"
#include "services/deform/ribbons.hpp"
#include "services/deform/vertex_shaders.hpp"
#include "shaders.hpp"
#include "world/edited_vertices.hpp"
#include "world/packed_bytes.hpp"
#include "world/simulated_points.hpp"

namespace kerare {
namespace {

static_assert(sizeof(GpuVertex) == 8 * sizeof(uint), "recompute_normals.comp counts its words");

/// The work on all stale meshes, end to end.
struct DeformBatch {
  std::vector<DeformJob> jobs;
  std::vector<glm::mat4x3> joints;
  std::vector<WordPair> morphs;
  uint vertices = 0, clusters = 0;
  bool recomputesNormals = false;

  void add(const PoseStore::Slot& slot, const PoseStore::Posed& posed) {
    const Geometry& geometry = *slot.mesh->geometry;
    const Pose& pose = *posed.pose;
    // Of the older pose, only the positions are wanted.
    const bool isOlder = &posed == &slot.older;
    const bool normals = !isOlder && pose.recomputeNormals && slot.fans;
    const PoseStore::Levels* levels = slot.levels.get();
    const GpuMesh& mesh = levels != nullptr ? levels->header : slot.mesh->header;
    const auto vertexCount = static_cast<uint>(geometry.positions.size());
    DeformJob job{
        .rig = slot.mesh->rig,
        .mesh = (levels != nullptr ? levels->buffer : slot.mesh->buffer)->address(),
        .posedMesh = slot.buffer->address(),
        .levelClusters = levels != nullptr ? levels->clusters : 0,
        .vertexOrder = levels != nullptr ? levels->vertexOrder : 0,
        .rest = slot.edited ? slot.edited->address() : slot.mesh->vertices,
        .vertices = posed.vertices,
        .fans = normals ? slot.fans->address() : 0,
        .firstVertex = vertices,
        .vertexCount = vertexCount,
        .level = posed.level,
        .posedVertices = levels != nullptr && posed.level > 0 ? levels->vertexCounts[posed.level - 1] : vertexCount,
        .firstCluster = clusters,
        .clusterCount = isOlder ? 0 : mesh.lods[mesh.lodCount].firstCluster - mesh.lods[posed.level].firstCluster,
        .firstJoint = static_cast<uint>(joints.size()),
        .firstMorph = static_cast<uint>(morphs.size()),
        .recomputesNormals = normals ? 1U : 0U,
        .firstFreeParticle = NOT_CLOTH};
    if (pose.simulated) {
      job.particles = pose.simulated->points->address();
      job.particleOf = pose.simulated->particleOf->address();
      job.firstFreeParticle = pose.simulated->pins;
    }
    if (pose.skins(geometry)) {
      joints.insert(joints.end(), pose.joints.begin(), pose.joints.begin() + std::ssize(geometry.jointBounds));
    } else {
      job.rig.influenceSets = 0;
    }
    for (uint target = 0; target < geometry.targets.size(); ++target) {
      if (pose.weights[target] != 0) morphs.push_back({target, std::bit_cast<uint>(pose.weights[target])});
    }
    job.morphCount = static_cast<uint>(morphs.size()) - job.firstMorph;
    vertices += roundUp(job.posedVertices, DEFORM_GROUP);
    clusters += job.clusterCount;
    recomputesNormals = recomputesNormals || normals;
    jobs.push_back(job);
  }
};

}  // namespace

void addDeform(Graph& graph, const World& world, std::span<const MeshViewer> viewers) {
  const PoseStore::Needs needs = [&](const PoseStore::Slot& slot) { return neededLevels(world, slot, viewers); };
  DeformBatch batch;
  std::vector<Buffer> meshes;
  std::vector<Buffer> cloths;
  const std::vector<PoseStore::Task> tasks = world.poses().takeTasks(viewers.empty() ? PoseStore::Needs() : needs);
  for (const auto& [slot, posed] : tasks) {
    batch.add(*slot, *posed);
    meshes.push_back(graph.import("deformed mesh", slot->buffer));
    if (const auto& simulated = posed->pose->simulated) {
      cloths.push_back(graph.import("cloth particles", simulated->points));
      cloths.push_back(graph.import("particles of vertices", simulated->particleOf));
    }
  }
  if (meshes.empty()) {
    graph.skip("deform", "no skinned or morphed mesh that can be seen changed its pose");
    return;
  }

  PackedBytes packed;
  packed.add(gpu::bytesOf(batch.jobs));
  const std::size_t joints = packed.add(gpu::bytesOf(batch.joints));
  const std::size_t morphs = packed.add(gpu::bytesOf(batch.morphs));
  const Buffer jobs = graph.upload("deform jobs", packed.bytes());
  const auto dispatch = [&](const gpu::Shader& shader, uint items) {
    Pass pass = graph.pass("deform");
    for (const Buffer mesh : meshes) pass.write(mesh);
    const uint groups = divideUp(items, DEFORM_GROUP);
    for (const Buffer buffer : cloths) pass.read(buffer);
    const gpu::Address table = pass.read(jobs);
    pass.dispatch(shader, DeformParams{table, table + joints, table + morphs, static_cast<uint>(batch.jobs.size())},
                  uvec2(std::min(groups, DEFORM_GROUPS_IN_A_ROW), divideUp(groups, DEFORM_GROUPS_IN_A_ROW)));
  };
  dispatch(shaders::deformVertices, batch.vertices);
  addRibbons(graph, tasks, meshes);
  addVertexShaders(graph, world, tasks, meshes);
  if (batch.recomputesNormals) dispatch(shaders::recomputeNormals, batch.vertices);
  dispatch(shaders::refitClusters, batch.clusters);
  graph.pass("deform").publish(meshes);
}

}  // namespace kerare
