#include "world/world.hpp"

#include <algorithm>

#include "core/convert.hpp"
#include "kerare/outdoors.hpp"
#include "world/procedural_mesh.hpp"
#include "world/shader_store.hpp"

namespace kerare {
namespace {

constexpr std::size_t rememberedRevisions = 16;
constexpr std::size_t maxBoxesInARevision = 256;

/// Transforms multiply down a hierarchy, and can overflow however sound each one is.
bool isDrawable(const Instance& instance) {
  const Box box = instance.bounds();
  return instance.visible && isFinite(instance.worldFromObject) && !box.empty() &&
         farthestDistance(box, dvec3(0)) < 1e18;
}

bool landDiffers(const Outdoors* now, const Outdoors* before) {
  if (now == nullptr || before == nullptr || now == before) return now != before;
  return now->terrain != before->terrain || now->vegetation != before->vegetation || now->wind != before->wind;
}

void pointAtProcedural(const ProceduralMesh& procedural, GpuInstance& row) {
  row.mesh = procedural.mesh;
  row.vertices = procedural.vertices;
  row.previousVertices = procedural.previousVertices;
  row.changedAt = procedural.previousVertices != 0 ? ~0U : 0;
}

DrawLoad loadOf(const Instance& instance, const MeshStore& meshes) {
  if (instance.tracedOnly) return {};
  if (instance.procedural) return {1, instance.procedural->clusters, instance.procedural->triangles};
  return {1, meshes[instance.geometry].clusters, meshes[instance.geometry].triangles};
}

}  // namespace

void World::update(const Content& content, Uploader& uploader) {
  WorldChanges touched;
  if (materials_.update(uploader, textures_, policy_, content.materials, content_.materials))
    touched.still.push_back(bounds().all());
  if (materials_.noteRepainted(uploader, textures_.followLive(uploader, content.liveStates, content.time)))
    touched.still.push_back(bounds().all());
  textures_.upload(uploader, policy_);
  updateInstances(content, uploader, touched);
  materials_.shaders().update(uploader, content, content_, instances_.address());
  const bool hairMoved = std::ranges::any_of(content.hairs.changesSince(content_.hairs), [&](uint row) {
    const PlacedHair* now = content.hairs.find(row);
    const PlacedHair* before = content_.hairs.find(row);
    return now == nullptr || before == nullptr || now->guides != before->guides ||
           now->posedScalp != before->posedScalp || now->worldFromGroom != before->worldFromGroom;
  });
  if (hairMoved) {
    hairsBefore_ = content_.hairs;
    hairsChangedAt_ = revision_ + 1;
  }
  if (landDiffers(content.outdoors.get(), content_.outdoors.get()))
    touched.still.push_back({dvec3(-1e18), dvec3(1e18)});
  const bool swayed = content.swaying && content.time != content_.time;
  content_ = content;
  if (!touched.still.empty() || !touched.moving.empty() || hairMoved || swayed) noteChanges(std::move(touched));
}

void World::showPicture(Uploader& uploader, const Bitmap& texture, const gpu::ImageRef& picture) {
  // That may change what a material covers, but shadows do not follow it: each picture would have all drawn again.
  materials_.noteRepainted(uploader, textures_.showPicture(uploader, texture, picture));
}

void World::changeLevels(const std::vector<LevelChange>& changes, Uploader& uploader) {
  std::set<const Residency*> changed;
  for (const LevelChange& change : changes) {
    change.store(uploader);
    changed.insert(change.levels.get());
  }
  std::set<uint> cutOuts;
  content_.materials.forEach([&](uint row, const Material&) {
    const auto isChanged = [&](const TextureStore::Ref& texture) { return changed.contains(texture.get()); };
    if ((materials_.flagsOf(row) & (MATERIAL_CUT_OUT | MATERIAL_TRANSPARENT)) != 0 &&
        std::ranges::any_of(materials_.texturesOf(row), isChanged))
      cutOuts.insert(row);
  });
  std::vector<uint> rows;
  std::vector<std::array<gpu::Address, 3>> addresses;
  std::vector<Box> touched;
  content_.instances.forEach([&](uint row, const Instance& instance) {
    const MeshStore::Entry& mesh = meshes_[instance.geometry];
    const bool moved = !instance.procedural && changed.contains(mesh.levels.get());
    if (bounds().at(row).empty() || (!moved && !cutOuts.contains(instance.material))) return;
    touched.push_back(bounds().at(row));
    if (!moved) return;
    rows.push_back(row);
    addresses.push_back({mesh.buffer->address(), mesh.vertices, mesh.vertices});
  });
  instances_.patch(uploader, rows, addresses);
  if (!touched.empty()) noteChanges({std::move(touched), {}, {}});
}

void World::noteChanges(WorldChanges touched) {
  movers_.settle(++revision_, touched);
  touched.coarsen(maxBoxesInARevision);
  recentTimes_.push_back(content_.time);
  if (recentTimes_.size() > rememberedRevisions) recentTimes_.pop_front();
  recentChanges_.push_back(std::move(touched));
  if (recentChanges_.size() > rememberedRevisions) recentChanges_.pop_front();
}

void World::updateInstances(const Content& content, Uploader& uploader, WorldChanges& touched) {
  const Table<Instance>& now = content.instances;
  const Table<Instance>& before = content_.instances;
  const std::vector<uint> changed = now.changesSince(before);
  for (const uint index : changed) {
    if (const Instance* instance = now.find(index)) meshes_.acquire(*instance);
  }
  meshes_.upload(uploader, policy_, content.materials);

  std::vector<GpuInstance> rows(changed.size(), {.extent = vec3(-1)});
  std::vector<Box> boxes(changed.size());
  std::vector<DrawLoad> loads(changed.size());
  for (std::size_t i = 0; i < changed.size(); ++i) {
    const Instance* old = before.find(changed[i]);
    const bool same = now.identity(changed[i]) == before.identity(changed[i]);
    insideOut_.erase(changed[i]);
    if (const Instance* instance = now.find(changed[i])) {
      count(*instance);
      if (isDrawable(*instance)) {
        rows[i] = place(changed[i], *instance, same && isDrawable(*old) ? old : nullptr, uploader);
        boxes[i] = instance->bounds();
        loads[i] = loadOf(*instance, meshes_);
      }
    }
    if (old != nullptr) release(changed[i], *old);
    // Procedural meshes come and go with the eye, and stand for the same things.
    const Box left = old == nullptr || old->procedural ? Box() : bounds().at(changed[i]);
    const Box arrived = boxes[i].empty() || now[changed[i]].procedural ? Box() : boxes[i];
    rows[i].settlesAt = movers_.note(changed[i], left, arrived, same, revision_ + 1, touched);
    if (i % 8192 == 8191) touched.coarsen(maxBoxesInARevision);
  }
  instances_.update(uploader, changed, rows);
  regions_.update(uploader, content, content_, changed, boxes, loads);
}

GpuInstance World::place(uint index, const Instance& instance, const Instance* before, Uploader& uploader) {
  GpuInstance row = pack(instance, before != nullptr ? *before : instance);
  if (instance.pose)
    poses_.acquire(uploader, policy_, index, instance, meshes_[instance.geometry], before != nullptr, row);
  if (instance.procedural) pointAtProcedural(*instance.procedural, row);
  row.deformed |=
      uint{instance.layers} << INSTANCE_LAYERS_SHIFT | (instance.castsShadows ? 0 : INSTANCE_CASTS_NO_SHADOW);
  row.deformed |= static_cast<uint>(std::min(instance.rayClearance / CLEARANCE_STEP, float{CLEARANCE_MASK}))
                  << INSTANCE_CLEARANCE_SHIFT;
  if (instance.tracedOnly) row.extent = vec3(-1);
  if ((meshes_[instance.geometry].header.flags & MESH_INSIDE_OUT) != 0) insideOut_.insert(index);
  return row;
}

void World::count(const Instance& instance) {
  const DrawLoad load = loadOf(instance, meshes_);
  const MeshStore::Entry& mesh = meshes_[instance.geometry];
  if (mesh.pages && isDrawable(instance)) {
    const double error = mesh.pages->hierarchy().groups.back().error;
    coarsestBase_ = std::max(coarsestBase_, error * maxComponent(scalesOf(instance.worldFromObject)));
  }
  beyondCuts_ += mesh.wholeClusters - mesh.clusters;
  maxClusters_ += load.clusters;
  maxTriangles_ += load.triangles;
  layered_ += instance.layers != 1 ? 1 : 0;
  linesOrPoints_ += instance.geometry->topology != Topology::Triangles ? 1 : 0;
}

void World::release(uint index, const Instance& instance) {
  const DrawLoad load = loadOf(instance, meshes_);
  beyondCuts_ -= meshes_[instance.geometry].wholeClusters - meshes_[instance.geometry].clusters;
  maxClusters_ -= load.clusters;
  maxTriangles_ -= load.triangles;
  layered_ -= instance.layers != 1 ? 1 : 0;
  linesOrPoints_ -= instance.geometry->topology != Topology::Triangles ? 1 : 0;
  if (instance.pose && isDrawable(instance)) poses_.release(index, instance);
  meshes_.release(instance.geometry);
}

GpuInstance World::pack(const Instance& instance, const Instance& previous) const {
  const MeshStore::Entry& mesh = meshes_[instance.geometry];
  const Box& bounds = instance.ownBounds();
  const dvec3 origin(instance.worldFromObject * dvec4(mesh.origin, 1));
  const dvec3 center = bounds.center() - dvec3(mesh.origin);
  return {.mesh = mesh.buffer->address(),
          .vertices = mesh.vertices,
          .previousVertices = mesh.vertices,
          .axes = mat3(instance.worldFromObject),
          .origin = toFarPoint(origin),
          .center = center,
          .extent = bounds.halfSize() + glm::abs(center) * 2e-7,
          .material = instance.material,
          .previousAxes = mat3(previous.worldFromObject),
          .previousOffset = dvec3(previous.worldFromObject * dvec4(mesh.origin, 1)) - origin,
          .changedAt = revision_ + 1,
          .node = instance.node};
}

Box World::hairBounds() const {
  Box box;
  content_.hairs.forEach([&](uint, const PlacedHair& placed) {
    if (placed.isDrawable()) box.add(placed.bounds.transformed(placed.worldFromGroom));
  });
  return box;
}

const PlacedHair* World::hairBefore(uint row, uint revision) const {
  const PlacedHair* before = hairsChangedAt_ > revision ? hairsBefore_.find(row) : nullptr;
  return before != nullptr && before->groom == content_.hairs[row].groom && before->isDrawable() ? before : nullptr;
}

double World::timeAt(uint revision) const {
  const std::size_t age = revision_ - revision;
  return age > 0 && age < recentTimes_.size() ? recentTimes_[recentTimes_.size() - 1 - age] : content_.time;
}

std::vector<Box> World::changesSince(uint revision) const {
  WorldChanges changes = sortedChangesSince(revision);
  changes.still.insert(changes.still.end(), changes.moving.begin(), changes.moving.end());
  return changes.still;
}

WorldChanges World::sortedChangesSince(uint revision) const {
  const std::size_t count = revision_ - revision;
  if (count > recentChanges_.size()) return {{Box{dvec3(-1e18), dvec3(1e18)}}, {}, {}};
  WorldChanges changes;
  for (std::size_t i = recentChanges_.size() - count; i < recentChanges_.size(); ++i) changes.add(recentChanges_[i]);
  return changes;
}

}  // namespace kerare
