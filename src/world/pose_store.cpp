#include "world/pose_store.hpp"

#include <array>

#include "world/fans.hpp"

namespace kerare {
namespace {

void allocate(Uploader& uploader, PoseStore::Slot& slot) {
  const auto padded = [](std::size_t bytes) { return roundUp<std::size_t>(bytes, 64); };
  const std::size_t clusterBytes = padded(slot.mesh->clusters * sizeof(GpuCluster));
  const std::size_t vertexBytes = padded(slot.mesh->geometry->positions.size() * sizeof(GpuVertex));
  slot.buffer = uploader.device().createBuffer(padded(sizeof(GpuMesh)) + clusterBytes + 2 * vertexBytes);
  slot.clusters = slot.buffer->address() + padded(sizeof(GpuMesh));
  slot.vertices = slot.clusters + clusterBytes;
  slot.olderVertices = slot.vertices + vertexBytes;
  GpuMesh header = slot.mesh->header;
  header.clusters = slot.clusters;
  uploader.write(slot.buffer, std::array{gpu::Commands::Patch{0, gpu::bytesOfValue(header)}});
}

}  // namespace

void PoseStore::acquire(Uploader& uploader, const Instance& instance, const MeshStore::Entry& mesh, bool moved,
                        GpuInstance& row) {
  const Key key(instance.node, instance.geometry.get());
  Slot& slot = slots_[key];
  if (slot.users++ == 0) {
    slot.mesh = &mesh;
    allocate(uploader, slot);
  }
  if (slot.pose != instance.pose) {
    if (stale_.insert(key).second && slot.pose) {
      std::swap(slot.vertices, slot.olderVertices);
      slot.followedAt = row.changedAt;
    }
    slot.pose = instance.pose;
    if (slot.pose->recomputeNormals && !slot.fans && !instance.geometry->normals.empty()) {
      slot.fans = fansOf(uploader, *instance.geometry);
    }
  }
  row.mesh = slot.buffer->address();
  row.deformed = 1;
  row.vertices = slot.vertices;
  row.previousVertices = moved && slot.followedAt == row.changedAt ? slot.olderVertices : slot.vertices;
}

void PoseStore::release(const Instance& instance) {
  const Key key(instance.node, instance.geometry.get());
  if (--slots_.at(key).users > 0) return;
  slots_.erase(key);
  stale_.erase(key);
  if (const auto fans = fans_.find(key.second); fans != fans_.end() && fans->second.expired()) fans_.erase(fans);
}

gpu::BufferRef PoseStore::fansOf(Uploader& uploader, const Geometry& geometry) {
  if (gpu::BufferRef known = fans_[&geometry].lock()) return known;
  const std::vector<WordPair> fans = buildFans(geometry);
  gpu::BufferRef buffer = uploader.buffer(gpu::bytesOf(fans));
  fans_[&geometry] = buffer;
  return buffer;
}

std::vector<const PoseStore::Slot*> PoseStore::takeStale() const {
  std::vector<const Slot*> stale;
  for (const Key& key : std::exchange(stale_, {})) stale.push_back(&slots_.at(key));
  return stale;
}

}  // namespace kerare
