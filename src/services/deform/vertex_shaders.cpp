#include "services/deform/vertex_shaders.hpp"

#include "services/deform/vertex_shaders.h"
#include "shaderlib/list_dispatch.h"
#include "shaders.hpp"
#include "world/packed_bytes.hpp"
#include "world/shader_store.hpp"

namespace kerare {

void addVertexShaders(Graph& graph, const World& world, std::span<const PoseStore::Task> tasks,
                      std::span<const Buffer> meshes) {
  const ShaderStore& store = world.materials().shaders();
  if (store[ShaderSet::Vertices].empty()) return;
  std::vector<VertexShaderJob> jobs;
  std::vector<WordPair> groups;
  for (const auto& [slot, posed] : tasks) {
    const std::optional<double>& time = posed->pose->shadedAt;
    if (!time) continue;
    const uint row = *slot->rows.begin();
    const bool ordered = slot->levels && posed->level > 0;
    const auto count = static_cast<uint>(ordered ? slot->levels->vertexCounts[posed->level - 1]
                                                 : slot->mesh->geometry->positions.size());
    for (uint first = 0; first < count; first += LIST_GROUP) groups.push_back({static_cast<uint>(jobs.size()), first});
    jobs.push_back({.vertices = posed->vertices,
                    .vertexOrder = ordered ? slot->levels->vertexOrder : 0,
                    .ordered = ordered ? 1U : 0U,
                    .count = count,
                    .instance = row,
                    .time = static_cast<float>(*time),
                    .reach = reachOf(world.content().materials[world.content().instances[row].material].shader)});
  }
  if (groups.empty()) return;

  PackedBytes packed;
  packed.add(gpu::bytesOf(jobs));
  const std::size_t firstGroup = packed.add(gpu::bytesOf(groups));
  const Buffer table = graph.upload("vertex shader jobs", packed.bytes());
  Pass pass = graph.pass("vertex shaders");
  for (const Buffer mesh : meshes) pass.write(mesh);
  const gpu::Address address = pass.read(table);
  const auto count = static_cast<uint>(groups.size());
  pass.dispatch(
      store.variantOf(shaders::shadeVertices, ShaderSet::Vertices),
      ShadeVerticesParams{address, address + firstGroup, world.materials().address(), store.sceneAddress(), count, 0},
      groupsForList(count * LIST_GROUP));
}

}  // namespace kerare
