#include "world/edited_vertices.hpp"

#include "world/clusters.hpp"

namespace kerare {

EditedVertices::EditedVertices(Uploader& uploader, const MeshStore::Entry& mesh)
    : buffer_(uploader.device().createBuffer(mesh.geometry->positions.size() * sizeof(GpuVertex))) {
  uploader.copy(mesh.buffer, mesh.vertices - mesh.buffer->address(), buffer_, 0, buffer_->size());
}

void EditedVertices::update(Uploader& uploader, const Geometry& mesh, const VertexEdits* edits) {
  const Table<VertexEdits::Run> runs = edits != nullptr ? edits->runs : Table<VertexEdits::Run>();
  const auto verticesIn = [](const auto& table, uint run) { return table.find(run) ? table[run].vertices : nullptr; };
  std::vector<std::vector<GpuVertex>> packed;
  std::vector<gpu::Commands::Patch> patches;
  for (const uint run : runs.changesSince(runs_)) {
    const GeometryRef vertices = verticesIn(runs, run);
    if (vertices == verticesIn(runs_, run)) continue;
    packed.push_back(packVertices(vertices ? *vertices : runOf(mesh, run), vec3(0)));
    patches.push_back({sizeof(GpuVertex) * run * VertexEdits::runLength, gpu::bytesOf(packed.back())});
  }
  if (!patches.empty()) uploader.write(buffer_, patches);
  runs_ = runs;
}

}  // namespace kerare
