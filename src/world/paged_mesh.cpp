#include "world/paged_mesh.hpp"

#include <algorithm>
#include <iterator>

#include "core/parallel.hpp"
#include "world/clusters.hpp"

namespace kerare {
namespace {

static_assert(trianglesInACluster == CLUSTER_TRIANGLES && clustersInAGroup == GROUP_CLUSTERS);

// A walk on the device shares the trees among its threads.
constexpr uint maxTrees = 512;
constexpr std::size_t pagesInABatch = 128;
constexpr std::size_t indicesOfACluster = std::size_t{3} * CLUSTER_TRIANGLES;
// Its square is still a float.
constexpr float alwaysOpen = 1e19F;

struct HierarchyHeaders {
  GpuHierarchy hierarchy;
  GpuMesh cut, traced;
};

std::array<FloatPair, 3> pairsOf(vec3 a, vec3 b) { return {{{a.x, a.y}, {a.z, b.x}, {b.y, b.z}}}; }

std::vector<uint> without(const std::vector<uint>& groups, const std::vector<uint>& others) {
  std::vector<uint> rest;
  std::ranges::set_difference(groups, others, std::back_inserter(rest));
  return rest;
}

}  // namespace

struct PagedMesh::PackedPage {
  std::vector<GpuCluster> clusters;
  std::vector<uint> origins, indices;
  std::vector<GpuVertex> vertices;
  std::vector<vec2> uv1;
};

PagedMesh::PagedMesh(Uploader& uploader, GeometryRef base, vec3 origin, uint flags)
    : base_(std::move(base)),
      origin_(origin),
      flags_(flags),
      trees_(static_cast<uint>(hierarchy().groups.size())),
      headers_(uploader.device().createBuffer(sizeof(HierarchyHeaders))),
      places_(hierarchy().groups.size()) {
  for (; trees_ > maxTrees || (depth_ == 0 && trees_ > 64); ++depth_) trees_ = divideUp(trees_, 8U);
  nodes_.resize(firstNodeAt(trees_, depth_ + 1));
  for (uint i = 0; i < places_.size(); ++i) {
    const ClusterGroup& group = hierarchy().groups[i];
    nodes_[nodeOf(i)] = {group.low, group.high, group.reachLow, group.reachHigh, group.error, group.shapeError};
    bytesOfAll_ += bytesOf(i);
  }
  bytesOfAll_ += overhead();
  for (std::size_t i = nodes_.size(); i-- > trees_;) {
    const Node& child = nodes_[i];
    Node& node = nodes_[(i - trees_) / 8];
    node = {glm::min(node.low, child.low),           glm::max(node.high, child.high),
            glm::min(node.reachLow, child.reachLow), glm::max(node.reachHigh, child.reachHigh),
            std::max(node.error, child.error),       std::max(node.shapeError, child.shapeError)};
  }
  writeHeaders(uploader);
}

void PagedMesh::walk(const std::function<bool(const Node&)>& enter, const std::function<void(uint)>& arrive) const {
  const auto visit = [&](const auto& again, uint first, uint count) -> void {
    for (uint node = first; node < first + count; ++node) {
      if (nodes_[node].error < 0 || !enter(nodes_[node])) continue;
      if (node >= nodeOf(0)) arrive(node - nodeOf(0));
      if (node < nodeOf(0)) again(again, trees_ + 8 * node, 8);
    }
  };
  visit(visit, 0, trees_);
}

GpuGroupNode PagedMesh::packNode(uint node) const {
  const Node& own = nodes_[node];
  const bool isGroup = node >= nodeOf(0);
  if (own.error < 0 || (isGroup && !holds(node - nodeOf(0)))) return {.errors = {-1, -1}};
  GpuGroupNode packed{.errors = {own.error, own.shapeError}};
  const vec3 center = (own.low + own.high) / 2.0F - origin_;
  const vec3 rounding = glm::max(glm::abs(own.low), glm::abs(own.high)) * 3e-7F;
  std::ranges::copy(pairsOf(own.reachLow - origin_, own.reachHigh - origin_), std::begin(packed.reach));
  std::ranges::copy(pairsOf(center, (own.high - own.low) / 2.0F + rounding), std::begin(packed.box));
  uint last = node;
  while (last < nodeOf(0)) last = trees_ + 8 * last + 7;
  if (last - nodeOf(0) >= places_.size() - hierarchy().roots) packed.errors = {alwaysOpen, alwaysOpen};
  if (isGroup) {
    const uint group = node - nodeOf(0);
    packed.clusters.x = places_[group]->cluster << GROUP_BITS | (hierarchy().groups[group].clusters - 1);
  }
  return packed;
}

PagedMesh::PackedPage PagedMesh::pack(uint group) const {
  ClusterPage page = hierarchy().read(group);
  const Place place = *places_[group];
  PackedPage packed{.indices = std::vector<uint>(page.clusters.size() * indicesOfACluster),
                    .vertices = packVertices(page.geometry, origin_)};
  std::span<const uint> rest = page.geometry.indices;
  for (uint i = 0; i < page.clusters.size(); ++i) {
    const auto [triangles, finer] = page.clusters[i];
    const std::span<const uint> own = rest.first(std::size_t{3} * triangles);
    rest = rest.subspan(own.size());
    packed.clusters.push_back(boundCluster(page.geometry, own, origin_));
    packed.clusters.back().triangles = (place.cluster + i) << (2 * CLUSTER_BITS) | (triangles - 1);
    packed.origins.push_back(hierarchy().groups[group].level << ORIGIN_LEVEL_SHIFT |
                             (finer == noFinerGroup ? NO_FINER_NODE : nodeOf(finer)));
    std::ranges::transform(own, &packed.indices[i * indicesOfACluster],
                           [&](uint index) { return index + place.vertex; });
  }
  packed.uv1 = std::move(page.geometry.uv1);
  return packed;
}

void PagedMesh::store(Uploader& uploader, const std::vector<uint>& groups) {
  for (std::size_t first = 0; first < groups.size(); first += pagesInABatch) {
    std::vector<PackedPage> pages(std::min(pagesInABatch, groups.size() - first));
    parallelFor(pages.size(), [&](std::size_t i) { pages[i] = pack(groups[first + i]); });
    std::vector<gpu::Commands::Patch> patches;
    for (std::size_t i = 0; i < pages.size(); ++i) {
      const auto [cluster, vertex] = *places_[groups[first + i]];
      patches.insert(patches.end(),
                     {{layout_.clusters + cluster * sizeof(GpuCluster), gpu::bytesOf(pages[i].clusters)},
                      {layout_.origins + cluster * sizeof(uint), gpu::bytesOf(pages[i].origins)},
                      {layout_.indices + cluster * indicesOfACluster * sizeof(uint), gpu::bytesOf(pages[i].indices)},
                      {layout_.vertices + vertex * sizeof(GpuVertex), gpu::bytesOf(pages[i].vertices)},
                      {layout_.uv1 + vertex * sizeof(vec2), gpu::bytesOf(pages[i].uv1)}});
    }
    uploader.write(buffer_, patches);
  }
}

bool PagedMesh::allocate(uint group) {
  const ClusterGroup& own = hierarchy().groups[group];
  const auto cluster = clusterRoom_.allocate(own.clusters);
  const auto vertex = cluster ? vertexRoom_.allocate(own.vertices) : std::nullopt;
  if (cluster && !vertex) clusterRoom_.release(*cluster, own.clusters);
  if (vertex) places_[group] = {static_cast<uint>(*cluster), static_cast<uint>(*vertex)};
  return vertex.has_value();
}

bool PagedMesh::tryToHold(Uploader& uploader, const std::vector<uint>& groups, bool evicts) {
  const std::vector<uint> added = without(groups, held_);
  std::vector<uint> changed = evicts ? without(held_, groups) : std::vector<uint>();
  if (added.empty() && changed.empty()) return true;
  if (!buffer_ || groups.empty()) return false;
  const auto before = std::tuple(clusterRoom_, vertexRoom_, places_);
  for (const uint group : changed) {
    clusterRoom_.release(places_[group]->cluster, hierarchy().groups[group].clusters);
    vertexRoom_.release(places_[group]->vertex, hierarchy().groups[group].vertices);
    places_[group].reset();
  }
  if (!std::ranges::all_of(added, [&](uint group) { return allocate(group); })) {
    std::tie(clusterRoom_, vertexRoom_, places_) = before;
    return false;
  }
  held_ = without(held_, changed);
  held_.insert(held_.end(), added.begin(), added.end());
  std::ranges::sort(held_);
  store(uploader, added);

  changed.insert(changed.end(), added.begin(), added.end());
  std::vector<GpuGroupNode> nodes(changed.size());
  std::vector<gpu::Commands::Patch> patches;
  for (std::size_t i = 0; i < changed.size(); ++i) {
    nodes[i] = packNode(nodeOf(changed[i]));
    patches.push_back({nodeOf(changed[i]) * sizeof(GpuGroupNode), gpu::bytesOfValue(nodes[i])});
  }
  uploader.write(buffer_, patches);
  return true;
}

std::pair<std::size_t, std::size_t> PagedMesh::roomFor(const std::vector<uint>& groups, double room) const {
  double clusters = 0;
  double vertices = 0;
  for (const uint group : groups) {
    clusters += hierarchy().groups[group].clusters;
    vertices += hierarchy().groups[group].vertices;
  }
  if (groups.size() == places_.size()) room = 1;
  return {std::min(static_cast<std::size_t>(clusters * room), maxClusters), static_cast<std::size_t>(vertices * room)};
}

PagedMesh::Layout PagedMesh::layOut() const {
  std::size_t size = nodes_.size() * sizeof(GpuGroupNode);
  const auto part = [&](std::size_t bytes) { return std::exchange(size, size + roundUp<std::size_t>(bytes, 64)); };
  return {part(clusterRoom_.size() * sizeof(GpuCluster)),
          part(clusterRoom_.size() * sizeof(uint)),
          part(clusterRoom_.size() * indicesOfACluster * sizeof(uint)),
          part(vertexRoom_.size() * sizeof(GpuVertex)),
          part(base_->uv1.empty() ? 0 : vertexRoom_.size() * sizeof(vec2)),
          size};
}

bool PagedMesh::tryToGrow(Uploader& uploader, const std::vector<uint>& groups, double room) {
  const auto [clusters, vertices] = roomFor(groups, room);
  if (!buffer_ || (clusters <= clusterRoom_.size() && vertices <= vertexRoom_.size())) return false;
  clusterRoom_.grow(std::max<std::size_t>(clusters, clusterRoom_.size()));
  vertexRoom_.grow(std::max<std::size_t>(vertices, vertexRoom_.size()));
  const auto startsOf = [](const Layout& at) {
    return std::array<std::size_t, 7>{0, at.clusters, at.origins, at.indices, at.vertices, at.uv1, at.end};
  };
  const auto from = startsOf(std::exchange(layout_, layOut()));
  const auto to = startsOf(layout_);
  const gpu::BufferRef old = std::exchange(buffer_, uploader.device().createBuffer(layout_.end));
  for (std::size_t i = 0; i + 1 < from.size(); ++i) uploader.copy(old, from[i], buffer_, to[i], from[i + 1] - from[i]);
  writeHeaders(uploader);
  return true;
}

void PagedMesh::holdAnew(Uploader& uploader, const std::vector<uint>& groups, double room) {
  const auto [clusters, vertices] = roomFor(groups, room);
  clusterRoom_ = RangeAllocator(clusters);
  vertexRoom_ = RangeAllocator(vertices);
  std::ranges::fill(places_, std::nullopt);
  for (const uint group : groups) allocate(group);
  held_ = groups;
  layout_ = layOut();
  buffer_.reset();
  if (!groups.empty()) {
    buffer_ = uploader.device().createBuffer(layout_.end);
    std::vector<GpuGroupNode> nodes(nodes_.size());
    for (uint node = 0; node < nodes.size(); ++node) nodes[node] = packNode(node);
    uploader.write(buffer_, std::array{gpu::Commands::Patch{0, gpu::bytesOf(nodes)}});
    store(uploader, groups);
  }
  writeHeaders(uploader);
}

void PagedMesh::trace(Uploader& uploader, std::vector<uint> groups) {
  tracedGroups_ = std::move(groups);
  traced_ = {};
  tracedBuffer_.reset();
  if (const auto cut = std::make_shared<const Geometry>(gatherCut(hierarchy(), tracedGroups_)); !cut->indices.empty()) {
    const std::vector<GpuVertex> vertices = packVertices(*cut, origin_);
    const std::size_t uv1 = vertices.size() * sizeof(GpuVertex);
    const std::size_t indices = uv1 + cut->uv1.size() * sizeof(vec2);
    tracedBuffer_ = uploader.device().createBuffer(indices + cut->indices.size() * sizeof(uint));
    uploader.write(tracedBuffer_, std::array<gpu::Commands::Patch, 3>{{{0, gpu::bytesOf(vertices)},
                                                                       {uv1, gpu::bytesOf(cut->uv1)},
                                                                       {indices, gpu::bytesOf(cut->indices)}}});
    traced_ = {cut, {cut, &cut->indices}, tracedBuffer_->address() + indices, tracedBuffer_->address()};
    tracedUv1_ = tracedBuffer_->address() + uv1;
  }
  writeHeaders(uploader);
}

void PagedMesh::writeHeaders(Uploader& uploader) {
  const gpu::Address start = buffer_ ? buffer_->address() : 0;
  const ClusterGroup& root = hierarchy().groups.back();
  const HierarchyHeaders headers{{.cut = address() + offsetof(HierarchyHeaders, cut),
                                  .cutVertices = start + layout_.vertices,
                                  .nodes = start,
                                  .origins = start + layout_.origins,
                                  .traced = address() + offsetof(HierarchyHeaders, traced),
                                  .tracedVertices = traced_.deviceVertices,
                                  .isTraced = traced_.geometry ? 1U : 0U,
                                  .trees = trees_,
                                  .depth = depth_,
                                  .roots = hierarchy().roots,
                                  .error = buffer_ ? root.error : -1,
                                  .shapeError = buffer_ ? root.shapeError : -1},
                                 {.clusters = start + layout_.clusters,
                                  .indices = start + layout_.indices,
                                  .uv1 = start + layout_.uv1,
                                  .flags = flags_,
                                  .part = PART_CUT,
                                  .hierarchy = address()},
                                 {.indices = traced_.deviceIndices, .uv1 = tracedUv1_, .flags = flags_}};
  uploader.write(headers_, std::array{gpu::Commands::Patch{0, gpu::bytesOfValue(headers)}});
}

std::size_t PagedMesh::bytes() const {
  return (buffer_ ? buffer_->size() : 0) + (tracedBuffer_ ? tracedBuffer_->size() : 0);
}

std::size_t PagedMesh::bytesOf(uint group) const {
  const ClusterGroup& own = hierarchy().groups[group];
  return own.clusters * (sizeof(GpuCluster) + (1 + indicesOfACluster) * sizeof(uint)) +
         own.vertices * (sizeof(GpuVertex) + (base_->uv1.empty() ? 0 : sizeof(vec2)));
}

std::size_t PagedMesh::overhead() const { return (nodes_.size() + 5) * sizeof(GpuGroupNode); }

}  // namespace kerare
