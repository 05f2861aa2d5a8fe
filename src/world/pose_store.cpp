#include "world/pose_store.hpp"

#include <algorithm>
#include <array>

#include "world/edited_vertices.hpp"
#include "world/fans.hpp"
#include "world/packed_bytes.hpp"
#include "world/pose_levels.hpp"

namespace kerare {
namespace {

std::shared_ptr<const PoseStore::Levels> storePoseLevels(Uploader& uploader, const MeshStore::Entry& mesh) {
  PoseLevels built = buildPoseLevels(*mesh.geometry, mesh.header.lods[1]);
  if (built.lods.empty()) return nullptr;
  built.indices.insert(built.indices.begin(), mesh.finest.indices->begin(), mesh.finest.indices->end());
  PoseStore::Levels levels{.header = mesh.header, .vertexCounts = built.vertexCounts, .closed = built.closed};
  PackedBytes packed;
  const std::size_t start = roundUp(sizeof(GpuMesh), PackedBytes::alignment);
  const std::size_t indices = start + packed.add(gpu::bytesOf(built.indices));
  const std::size_t clusters = start + packed.add(gpu::bytesOf(built.clusters));
  const std::size_t order = start + packed.add(gpu::bytesOf(built.vertexOrder));
  levels.buffer = uploader.device().createBuffer(start + packed.bytes().size());
  levels.clusters = levels.buffer->address() + clusters;
  levels.vertexOrder = levels.buffer->address() + order;
  levels.header.indices = levels.buffer->address() + indices;
  levels.header.lodCount = static_cast<uint>(built.lods.size());
  std::ranges::copy(built.lods, &levels.header.lods[1]);
  uploader.write(levels.buffer, std::array{gpu::Commands::Patch{0, gpu::bytesOfValue(levels.header)},
                                           gpu::Commands::Patch{start, packed.bytes()}});
  return std::make_shared<const PoseStore::Levels>(std::move(levels));
}

void allocate(Uploader& uploader, PoseStore::Slot& slot) {
  const auto padded = [](std::size_t bytes) { return roundUp<std::size_t>(bytes, 64); };
  GpuMesh header = slot.levels ? slot.levels->header : slot.mesh->header;
  const std::size_t clusterBytes = padded(header.lods[header.lodCount].firstCluster * sizeof(GpuCluster));
  const std::size_t vertexBytes = padded(slot.mesh->geometry->positions.size() * sizeof(GpuVertex));
  slot.buffer = uploader.device().createBuffer(padded(sizeof(GpuMesh)) + clusterBytes + 2 * vertexBytes);
  header.clusters = slot.clusters = slot.buffer->address() + padded(sizeof(GpuMesh));
  slot.now.vertices = slot.clusters + clusterBytes;
  slot.older.vertices = slot.now.vertices + vertexBytes;
  uploader.write(slot.buffer, std::array{gpu::Commands::Patch{0, gpu::bytesOfValue(header)}});
}

void changePose(PoseStore::Slot& slot, const PoseRef& pose, uint revision) {
  if (std::exchange(slot.offered, false)) {
    std::swap(slot.now, slot.older);
    if (slot.older.level == 0) slot.older.pose = nullptr;
    slot.followedAt = revision;
  }
  slot.now = {pose, slot.now.vertices};
}

}  // namespace

void PoseStore::acquire(Uploader& uploader, const StoragePolicy& policy, uint index, const Instance& instance,
                        const MeshStore::Entry& mesh, bool moved, GpuInstance& row) {
  const Key key(instance.node, instance.geometry.get());
  Slot& slot = slots_[key];
  Shared& shared = shared_[key.second];
  if (slot.rows.empty()) {
    if (shared.slots++ == 0 && policy.simplifiesAll && instance.geometry->deformable() && !instance.geometry->editable)
      shared.levels = storePoseLevels(uploader, mesh);
    slot.mesh = &mesh;
    slot.levels = shared.levels;
    allocate(uploader, slot);
  }
  slot.rows.insert(index);
  if (slot.now.pose != instance.pose) {
    changePose(slot, instance.pose, row.changedAt);
    incomplete_.insert(key);
    if (instance.pose->edits && !slot.edited) slot.edited = std::make_shared<EditedVertices>(uploader, mesh);
    if (slot.edited) slot.edited->update(uploader, *instance.geometry, instance.pose->edits.get());
  }
  if (instance.pose->recomputeNormals && !slot.fans && !instance.geometry->normals.empty()) {
    if (!shared.fans) shared.fans = uploader.buffer(gpu::bytesOf(buildFans(*instance.geometry)));
    slot.fans = shared.fans;
  }
  row.mesh = slot.buffer->address();
  if (slot.levels) row.deformed = DEFORMED_BY_LEVEL | (slot.levels->closed ? DEFORMED_CLOSED : 0);
  row.vertices = slot.now.vertices;
  row.previousVertices = moved && slot.followedAt == row.changedAt ? slot.older.vertices : slot.now.vertices;
}

void PoseStore::release(uint index, const Instance& instance) {
  const Key key(instance.node, instance.geometry.get());
  std::multiset<uint>& rows = slots_.at(key).rows;
  rows.erase(rows.find(index));
  if (!rows.empty()) return;
  slots_.erase(key);
  incomplete_.erase(key);
  if (--shared_.at(key.second).slots == 0) shared_.erase(key.second);
}

std::vector<PoseStore::Task> PoseStore::takeTasks(const Needs& needs) const {
  std::vector<Task> tasks;
  for (auto key = incomplete_.begin(); key != incomplete_.end();) {
    const Slot& slot = slots_.at(*key);
    // A cloth's particles will have moved on by a later frame.
    Need need = needs && !slot.now.pose->simulated && !slot.now.pose->ribbonsOf ? needs(slot) : Need();
    // A normal is recomputed from the faces of the full mesh.
    if (slot.now.pose->recomputeNormals && need.now != noLevel) need.now = 0;
    for (const auto& [posed, level] : {std::pair(&slot.older, need.older), std::pair(&slot.now, need.now)}) {
      if (!posed->pose || level >= posed->level) continue;
      posed->level = level;
      tasks.push_back({&slot, posed});
    }
    slot.offered = true;
    const bool complete = slot.now.level == 0 && (!slot.older.pose || slot.older.level == 0);
    key = complete ? incomplete_.erase(key) : std::next(key);
  }
  return tasks;
}

}  // namespace kerare
