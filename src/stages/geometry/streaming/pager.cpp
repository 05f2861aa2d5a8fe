#include "stages/geometry/streaming/pager.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_map>

#include "stages/geometry/streaming/page_wishes.hpp"

namespace kerare {
namespace {

// How much larger than its pages a buffer is made, within a budget and without one.
constexpr double tightRoom = 1.25, ampleRoom = 1.5;
constexpr std::size_t pagesInAHurriedFrame = 192, pagesAheadInAFrame = 8;

/// What one mesh should hold. The lists ascend.
struct PagePlan {
  std::vector<uint> chosen;
  std::vector<uint> urgent;                ///< chosen or not
  std::vector<uint> shapely, soonShapely;  ///< for their shape
  std::size_t bytes = 0, clusters = 0;
  bool isFull = false;
};

/// Where rays run, a group may be on the device a second time.
double bytesPerPageByte(const World& world) { return tightRoom + (world.policy().streamsMeshes ? 0 : 1); }

bool holdsAll(const PagedMesh& mesh) { return mesh.held().size() == mesh.hierarchy().groups.size(); }

std::vector<PagePlan> planPages(const World& world, const std::vector<const MeshStore::Entry*>& meshes,
                                const PageRequest& request) {
  std::vector<PagePlan> plans(meshes.size());
  std::size_t used = 0;
  for (const PageWish& wish : wishForPages(world, meshes, request, request.moves ? soonFrom : urgentFrom)) {
    const PagedMesh& mesh = *meshes[wish.mesh]->pages;
    PagePlan& plan = plans[wish.mesh];
    if (wish.urgency >= urgentFrom) plan.urgent.push_back(wish.group);
    if (wish.shapeUrgency >= urgentFrom) plan.shapely.push_back(wish.group);
    if (wish.shapeUrgency >= soonFrom) plan.soonShapely.push_back(wish.group);
    const auto bytes =
        static_cast<std::size_t>(static_cast<double>(mesh.bytesOf(wish.group)) * bytesPerPageByte(world)) +
        (plan.chosen.empty() ? mesh.overhead() : 0);
    plan.clusters += mesh.hierarchy().groups[wish.group].clusters;
    plan.isFull =
        plan.isFull || plan.clusters > PagedMesh::maxClusters || (request.budget > 0 && used + bytes > request.budget);
    if (plan.isFull) continue;
    plan.chosen.push_back(wish.group);
    plan.bytes += bytes;
    used += bytes;
  }
  for (std::size_t i = 0; i < plans.size(); ++i) {
    if (plans[i].chosen.size() < meshes[i]->pages->hierarchy().roots) plans[i].chosen.clear();
    for (std::vector<uint>* list : {&plans[i].chosen, &plans[i].urgent, &plans[i].soonShapely})
      std::ranges::sort(*list);
  }
  return plans;
}

/// Whether two lists of groups differ in any that is urgent.
bool differWhereItShows(const PagePlan& plan, const std::vector<uint>& a, const std::vector<uint>& b) {
  return std::ranges::any_of(plan.urgent, [&](uint group) {
    return std::ranges::binary_search(a, group) != std::ranges::binary_search(b, group);
  });
}

/// Leaves out the finest of the groups that a mesh lacks, beyond `allowance`. Returns whether there were none such.
bool ration(const PagedMesh& mesh, std::vector<uint>& groups, std::size_t& allowance) {
  const std::size_t firstRoot = mesh.hierarchy().groups.size() - mesh.hierarchy().roots;
  const std::size_t count = groups.size();
  if (allowance == 0 && mesh.held().empty()) groups.clear();
  std::vector<uint> kept;
  for (std::size_t i = groups.size(); i-- > 0;) {
    const bool isNew = !mesh.holds(groups[i]);
    if (!isNew || allowance > 0 || groups[i] >= firstRoot) kept.push_back(groups[i]);
    if (isNew && allowance > 0) --allowance;
  }
  groups.assign(kept.rbegin(), kept.rend());
  return groups.size() == count;
}

/// The same for those that are not urgent, so that they trickle in and hold up no frame.
void fetchAhead(const PagedMesh& mesh, PagePlan& plan, std::size_t& allowance) {
  std::vector<uint> kept;
  for (std::size_t i = plan.chosen.size(); i-- > 0;) {
    const bool isEarly = !mesh.holds(plan.chosen[i]) && !std::ranges::binary_search(plan.urgent, plan.chosen[i]);
    if (!isEarly || allowance > 0) kept.push_back(plan.chosen[i]);
    if (isEarly && allowance > 0) --allowance;
  }
  plan.chosen.assign(kept.rbegin(), kept.rend());
  if (plan.chosen.size() < mesh.hierarchy().roots) plan.chosen.clear();
}

void hold(PagedMesh& mesh, Uploader& uploader, const PagePlan& plan, const PageRequest& request) {
  const double room = request.budget > 0 ? tightRoom : (request.moves ? ampleRoom : 1);
  if (!request.steady) {
    if (mesh.held() != plan.chosen) mesh.holdAnew(uploader, plan.chosen, room);
    return;
  }
  if (mesh.tryToHold(uploader, plan.chosen, false) || mesh.tryToHold(uploader, plan.chosen, true)) return;
  if (mesh.tryToGrow(uploader, plan.chosen, room) && mesh.tryToHold(uploader, plan.chosen, true)) return;
  mesh.holdAnew(uploader, plan.chosen, room);
}

/// Rays must hit what the camera draws, or surfaces would shadow themselves.
void trace(PagedMesh& mesh, Uploader& uploader, const PagePlan& plan, bool steady) {
  if (steady && !differWhereItShows(plan, mesh.held(), mesh.tracedGroups())) return;
  std::vector<uint> wanted;
  std::ranges::set_union(plan.chosen, plan.urgent, std::back_inserter(wanted));
  std::erase_if(wanted, [&](uint group) { return !mesh.holds(group); });
  if (wanted.size() < mesh.hierarchy().roots) wanted.clear();
  if (wanted != mesh.tracedGroups()) mesh.trace(uploader, std::move(wanted));
}

/// Takes memory back from the meshes that have most beyond their plans.
void keepWithin(const std::vector<const MeshStore::Entry*>& meshes, Uploader& uploader,
                const std::vector<PagePlan>& plans, std::size_t budget) {
  std::size_t used = 0;
  std::vector<std::pair<std::size_t, std::size_t>> excesses;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    const std::size_t bytes = meshes[i]->pages->bytes();
    used += bytes;
    if (bytes > plans[i].bytes) excesses.emplace_back(bytes - plans[i].bytes, i);
  }
  std::ranges::sort(excesses, std::greater());
  for (std::size_t i = 0; i < excesses.size() && used > budget; ++i) {
    PagedMesh& mesh = *meshes[excesses[i].second]->pages;
    const PagePlan& plan = plans[excesses[i].second];
    used -= mesh.bytes();
    mesh.holdAnew(uploader, plan.chosen, tightRoom);
    if (mesh.traced() != nullptr) trace(mesh, uploader, plan, false);
    used += mesh.bytes();
  }
}

/// Around the groups whose coming or going must be told now, since what is kept of the mesh's shape, such as its
/// shadow, is then made again. In a moving picture that can wait until one of them has a shape that shows.
Box announceChanges(PagedMesh& mesh, const std::vector<uint>& before, const PagePlan& plan, bool steady) {
  std::set<uint>& untold = mesh.unannounced;
  std::ranges::set_symmetric_difference(before, mesh.held(), std::inserter(untold, untold.end()));
  const auto isNews = [&](uint group) { return mesh.holds(group) && untold.contains(group); };
  Box box;
  if (steady && std::ranges::none_of(plan.shapely, isNews)) return box;
  std::erase_if(untold, [&](uint group) {
    if (steady && !std::ranges::binary_search(plan.soonShapely, group)) return false;
    box.add({mesh.hierarchy().groups[group].low, mesh.hierarchy().groups[group].high});
    return true;
  });
  return box;
}

void noteChangedPages(World& world, const std::vector<const MeshStore::Entry*>& meshes,
                      const std::vector<std::vector<uint>>& before, const std::vector<PagePlan>& plans, bool steady) {
  std::unordered_map<const Geometry*, Box> changes;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (const Box box = announceChanges(*meshes[i]->pages, before[i], plans[i], steady); !box.empty())
      changes[meshes[i]->geometry.get()] = box;
  }
  if (changes.empty()) return;
  std::vector<Box> touched;
  world.content().instances.forEach([&](uint row, const Instance& instance) {
    const auto change = changes.find(instance.geometry.get());
    if (change != changes.end() && !world.bounds().at(row).empty())
      touched.push_back(change->second.transformed(instance.worldFromObject));
  });
  if (!touched.empty()) world.noteChanges({std::move(touched), {}, {}});
}

}  // namespace

bool Pager::update(World& world, Uploader& uploader, PageRequest request) {
  if (request == served_ && revision_ == world.revision()) return true;
  const auto staysWhole = [&](const MeshStore::Entry* mesh) {
    return !world.policy().streamsPages && !mesh->pages->hierarchy().isOnDisk && holdsAll(*mesh->pages);
  };
  std::vector<const MeshStore::Entry*> meshes = world.meshes().paged();
  if (!request.traces) std::erase_if(meshes, staysWhole);
  if (meshes.empty()) return true;

  std::vector<PagePlan> plans = planPages(world, meshes, request);
  std::vector<std::vector<uint>> before(meshes.size());
  std::size_t allowance = pagesInAHurriedFrame;
  std::size_t ahead = request.steady ? pagesAheadInAFrame : 0;
  bool complete = true;
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    PagedMesh& mesh = *meshes[i]->pages;
    if (!request.traces) fetchAhead(mesh, plans[i], ahead);
    if (!request.waits && !ration(mesh, plans[i].chosen, allowance)) complete = false;
    before[i] = mesh.held();
    if (!staysWhole(meshes[i])) hold(mesh, uploader, plans[i], request);
    if (request.traces) trace(mesh, uploader, plans[i], request.steady);
  }
  if (request.budget > 0) keepWithin(meshes, uploader, plans, request.budget);
  noteChangedPages(world, meshes, before, plans, request.steady);
  served_ = complete ? std::optional(request) : std::nullopt;
  revision_ = world.revision();
  return complete;
}

std::size_t budgetOfPages(const World& world, std::size_t budget) {
  double wanted = 0;
  for (const MeshStore::Entry* mesh : world.meshes().paged())
    wanted += static_cast<double>(mesh->pages->bytesOfAll()) * bytesPerPageByte(world);
  if (wanted == 0) return 0;
  std::set<const Residency*> others;
  for (const auto& mesh : world.meshes().streamed()) others.insert(mesh.get());
  world.content().materials.forEach([&](uint row, const Material&) {
    for (const TextureStore::Ref& texture : world.materials().texturesOf(row)) others.insert(texture.get());
  });
  std::size_t ofOthers = 0;
  // With the gaps of the pool.
  for (const Residency* other : others) ofOthers += other->bytesFrom.front() / 4 * 5 + 4096;
  const std::size_t free = budget - std::min(budget, world.meshes().fixedBytes());
  return std::min(static_cast<std::size_t>(wanted),
                  free - std::min(ofOthers + (others.empty() ? 0 : budget / 16), free / 2));
}

std::size_t bytesOutsideThePool(const World& world) {
  if (!world.policy().streamsPages) return 0;
  std::size_t bytes = world.meshes().fixedBytes();
  for (const MeshStore::Entry* mesh : world.meshes().paged()) bytes += mesh->pages->bytes();
  return bytes;
}

}  // namespace kerare
