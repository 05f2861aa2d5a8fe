#pragma once

#include "graph/graph.hpp"
#include "world/procedural_mesh.hpp"

namespace kerare {

/// Instances that come and go together. Their materials count from the first of the stage that made them.
using InstanceGroup = std::shared_ptr<const std::vector<Instance>>;

/// Runs `write`, which adds the passes that fill procedural meshes, and then lets all later ones read those.
template <typename Write>
void writeProcedural(Graph& graph, const ProceduralMemory& memory, const char* name, const Write& write) {
  std::vector<Buffer> blocks;
  for (const gpu::BufferRef& buffer : memory.buffers()) blocks.push_back(graph.import("grown meshes", buffer));
  write([&] {
    Pass pass = graph.pass(name);
    for (const Buffer block : blocks) pass.write(block);
    return pass;
  });
  graph.pass(name).publish(blocks);
}

inline GpuCluster clusterAround(const Box& box, std::size_t firstTriangle, std::size_t triangles) {
  return {box.center(), box.halfSize() + glm::abs(box.center()) * 4e-7, CONE_OF_ALL_DIRECTIONS,
          static_cast<uint>(firstTriangle << CLUSTER_BITS | (triangles - 1))};
}

}  // namespace kerare
