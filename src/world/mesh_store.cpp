#include "world/mesh_store.hpp"

#include <array>
#include <numeric>

#include "core/convert.hpp"
#include "core/parallel.hpp"
#include "world/clusters.hpp"
#include "world/hierarchy_builder.hpp"
#include "world/influences.hpp"
#include "world/layer_gaps.hpp"

namespace kerare {
namespace {

uint countOffsetKinds(const Geometry& geometry) {
  uint kinds = 1;
  for (const MorphTarget& target : geometry.targets) {
    kinds = std::max({kinds, target.normals.empty() ? 0U : 2U, target.tangents.empty() ? 0U : 3U});
  }
  return kinds;
}

std::vector<vec3> packOffsets(const Geometry& geometry, uint kinds) {
  std::vector<vec3> packed;
  for (const MorphTarget& target : geometry.targets) {
    const std::array all{&target.positions, &target.normals, &target.tangents};
    for (const std::vector<vec3>* offsets : std::span(all).first(kinds)) {
      packed.insert(packed.end(), offsets->begin(), offsets->end());
      if (offsets->empty()) packed.insert(packed.end(), geometry.positions.size(), vec3(0));
    }
  }
  return packed;
}

void store(Uploader& uploader, MeshStore::Entry& entry, const ClusteredMesh& mesh, const std::vector<vec2>& uv1) {
  GpuMesh header{.flags = mesh.flags,
                 .lodCount = static_cast<uint>(mesh.lods.size() - 1),
                 .number = entry.levels ? entry.levels->number : 0,
                 .part = entry.pages ? PART_BASE : PART_WHOLE,
                 .hierarchy = entry.pages ? entry.pages->address() : 0};
  const uint offsetKinds = countOffsetKinds(*entry.geometry);
  const std::vector<GpuInfluences> influences = packInfluences(*entry.geometry);
  const std::vector<vec3> offsets = packOffsets(*entry.geometry, offsetKinds);
  std::array<gpu::Commands::Patch, 7> parts{{{0, gpu::bytesOfValue(header)},
                                             {0, gpu::bytesOf(mesh.vertices)},
                                             {0, gpu::bytesOf(mesh.clusters)},
                                             {0, gpu::bytesOf(mesh.indices)},
                                             {0, gpu::bytesOf(uv1)},
                                             {0, gpu::bytesOf(influences)},
                                             {0, gpu::bytesOf(offsets)}}};
  std::size_t size = 0;
  for (auto& part : parts) part.offset = std::exchange(size, size + roundUp<std::size_t>(part.bytes.size(), 64));
  entry.buffer.reset();
  entry.buffer = uploader.device().createBuffer(size, entry.levels ? gpu::Memory::Pool : gpu::Memory::Device);
  const auto address = [&](std::size_t part) { return entry.buffer->address() + parts[part].offset; };
  entry.vertices = address(1);
  header.clusters = address(2);
  header.indices = address(3);
  header.uv1 = address(4);
  std::ranges::copy(mesh.lods, std::begin(header.lods));
  uploader.write(entry.buffer, parts);

  const std::size_t influenceSets = influences.empty() ? 0 : influences.size() / mesh.vertices.size();
  entry.header = header;
  entry.rig = {address(5), address(6), static_cast<uint>(influenceSets), offsetKinds};
  entry.origin = mesh.origin;
  if (entry.levels) return;
  const std::ptrdiff_t finest = std::ptrdiff_t{3} * mesh.lods[std::min(1U, header.lodCount)].firstTriangle;
  entry.finest.indices = std::make_shared<const std::vector<uint>>(mesh.indices.begin(), mesh.indices.begin() + finest);
  entry.finest.deviceIndices = header.indices;
  entry.finest.deviceVertices = entry.vertices;
}

std::size_t fixedBytesOf(const MeshStore::Entry& entry) {
  return entry.buffer && !entry.levels && !entry.tracedOnly && !entry.geometry->deformable() ? entry.buffer->size() : 0;
}

}  // namespace

void MeshStore::acquire(const Instance& instance) {
  Entry& entry = entries_[instance.geometry.get()];
  if (entry.users++ == 0) {
    entry.geometry = instance.geometry;
    entry.tracedOnly = instance.tracedOnly;
    pending_.push_back(&entry);
  }
  const bool hasFaces =
      instance.geometry->topology == Topology::Triangles && !instance.procedural && !instance.geometry->layerGap;
  if (!entry.buffer && entry.users <= fewInstances && hasFaces && isFinite(instance.worldFromObject))
    firstUsers_.push_back(&instance);
}

void MeshStore::release(const GeometryRef& geometry) {
  Entry& entry = entries_.at(geometry.get());
  if (--entry.users > 0) return;
  if (entry.levels) {
    entry.levels->place = {};
    numbered_[freeNumbers_.emplace_back(entry.levels->number) - 1].reset();
  }
  if (entry.pages) std::erase(paged_, &entry);
  fixedBytes_ -= fixedBytesOf(entry);
  entries_.erase(geometry.get());
}

void MeshStore::storeStreamed(Uploader& uploader, Entry& entry, ClusteredMesh mesh) {
  if (freeNumbers_.empty()) {
    numbered_.emplace_back();
    freeNumbers_.push_back(static_cast<uint>(numbered_.size()));
  }
  const auto place = [&entry](Uploader& by, const ClusteredMesh& cut, const std::vector<vec2>& uv1) {
    store(by, entry, cut, uv1);
    return entry.buffer;
  };
  entry.levels = numbered_[freeNumbers_.back() - 1] =
      std::make_shared<const MeshLevels>(std::move(mesh), entry.geometry, freeNumbers_.back(), place);
  freeNumbers_.pop_back();
  entry.levels->prepare(entry.levels->coarsest())(uploader);
}

void MeshStore::addPages(Uploader& uploader, Entry& entry, const GeometryRef& base, const ClusteredMesh& mesh,
                         bool streams) {
  entry.pages = std::make_unique<PagedMesh>(uploader, base, mesh.origin, mesh.flags);
  paged_.push_back(&entry);
  const ClusterHierarchy& hierarchy = *base->hierarchy;
  const std::size_t slots = hierarchy.groups.size() * GROUP_CLUSTERS;
  const std::size_t limit = std::size_t{std::max(longestCut, hierarchy.roots)} * GROUP_CLUSTERS;
  entry.wholeClusters = std::max(entry.clusters, slots);
  entry.clusters = std::max(entry.clusters, std::min(slots, limit));
  entry.triangles = std::max(entry.triangles, std::min(hierarchy.triangles, limit * CLUSTER_TRIANGLES));
  if (streams || hierarchy.isOnDisk || slots > PagedMesh::maxClusters) return;
  std::vector<uint> all(hierarchy.groups.size());
  std::iota(all.begin(), all.end(), 0U);
  entry.pages->holdAnew(uploader, all);
}

std::vector<std::shared_ptr<const MeshLevels>> MeshStore::streamed() const {
  auto meshes = numbered_;
  std::erase(meshes, nullptr);
  return meshes;
}

void MeshStore::upload(Uploader& uploader, const StoragePolicy& policy, const Table<Material>& materials) {
  const std::vector<Entry*> pending = std::exchange(pending_, {});
  const std::vector<const Instance*> instances = std::exchange(firstUsers_, {});
  const auto simplifies = [&](const Entry* entry) { return policy.simplifiesAll || entry->users > fewInstances; };
  const LayerGaps gaps = std::ranges::any_of(pending, simplifies) ? findLayerGaps(instances, materials) : LayerGaps();
  // Rays cannot follow whole levels that come and go.
  const std::size_t fewest = policy.streamsPages && !policy.streamsMeshes ? smallestPagedMesh : largestMeshOfLevels;
  std::vector<GeometryRef> shown(pending.size());
  std::vector<ClusteredMesh> meshes(pending.size());
  parallelFor(pending.size(), [&](std::size_t i) {
    shown[i] = pending[i]->geometry;
    LevelPlan plan{.simplifies = simplifies(pending[i])};
    if (const auto gap = gaps.find(shown[i].get()); gap != gaps.end()) plan.layerGap = gap->second;
    plan.layerGap = shown[i]->layerGap.value_or(plan.layerGap);
    if (plan.simplifies && !pending[i]->tracedOnly && suitsAHierarchy(*shown[i], fewest))
      shown[i] = buildHierarchy(shown[i], plan.layerGap);
    meshes[i] = buildClusters(*shown[i], plan);
  });
  for (std::size_t i = 0; i < pending.size(); ++i) {
    Entry& entry = *pending[i];
    ClusteredMesh mesh = std::move(meshes[i]);
    const GpuLod& afterTwo = mesh.lods[std::min<std::size_t>(2, mesh.lods.size() - 1)];
    entry.clusters = entry.wholeClusters = afterTwo.firstCluster;
    entry.triangles = afterTwo.firstTriangle;
    if (shown[i]->hierarchy) addPages(uploader, entry, shown[i], mesh, policy.streamsPages);
    if (policy.streamsMeshes && !entry.pages && !entry.geometry->deformable() && !mesh.indices.empty()) {
      storeStreamed(uploader, entry, std::move(mesh));
    } else {
      entry.finest.geometry = shown[i];
      store(uploader, entry, mesh, shown[i]->uv1);
    }
    fixedBytes_ += fixedBytesOf(entry);
  }
}

}  // namespace kerare
