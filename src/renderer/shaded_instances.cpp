#include "renderer/shaded_instances.hpp"

#include "scene/cluster_hierarchy.hpp"
#include "scene/shader.hpp"
#include "world/bounds_tree.hpp"

namespace kerare {
namespace {

bool reshapes(const Material& material) {
  return hasFunction(material.shader, ShaderFunction::Vertex) ||
         (shaderChangesCoverage(material) && mentions(material.shader, "time"));
}

}  // namespace

std::set<uint> ShadedInstances::findChanges(const Content& given) {
  std::set<uint> changedMaterials;
  for (const uint row : given.materials.changesSince(materials_)) {
    const Material* material = given.materials.find(row);
    reshaping_.erase(row);
    if (material == nullptr || !reshapes(*material)) continue;
    reshaping_.insert(row);
    changedMaterials.insert(row);
    // Any instance may have it, unless those are known already.
    if (const Material* before = materials_.find(row); before == nullptr || !reshapes(*before)) given_ = {};
  }
  materials_ = given.materials;
  if (reshaping_.empty()) return {};

  std::set<uint> changed;
  const auto isReshaped = [&](uint row) {
    const Instance* instance = given.instances.find(row);
    return instance != nullptr && reshaping_.contains(instance->material);
  };
  for (const uint row : given.instances.changesSince(given_)) {
    if (isReshaped(row)) changed.insert(row);
  }
  rows_.insert(changed.begin(), changed.end());
  std::erase_if(rows_, [&](uint row) { return !isReshaped(row); });
  for (const uint row : rows_) {
    const uint material = given.instances[row].material;
    if (changedMaterials.contains(material) ||
        (given.time != time_ && mentions(given.materials[material].shader, "time")))
      changed.insert(row);
  }
  return changed;
}

/// The world keeps all vertices of such a mesh, and makes no levels of detail from its shape at rest.
GeometryRef ShadedInstances::deformable(const GeometryRef& geometry) {
  if (geometry->deformable()) return geometry;
  GeometryRef copy = copies_[geometry].lock();
  if (copy) return copy;
  Geometry whole = *inFullDetail(geometry);
  whole.simulated = true;
  copies_[geometry] = copy = std::make_shared<const Geometry>(std::move(whole));
  return copy;
}

Content ShadedInstances::apply(const Content& given) {
  Content made = reshape(given);
  standIns_.addTo(made);
  return made;
}

Content ShadedInstances::reshape(const Content& given) {
  const std::set<uint> changed = findChanges(given);
  if (reshaping_.empty()) {
    given_ = made_ = {};
    rows_.clear();
    copies_.clear();
    return given;
  }
  Content made = given;
  // The copies at one node share their vertices.
  std::map<std::pair<uint, const Geometry*>, PoseRef> poses;
  for (const uint row : rows_) {
    if (!changed.contains(row)) {
      made.instances.adopt(row, made_);
      continue;
    }
    Instance& instance = made.instances.edit(row);
    const ShaderUse& shader = given.materials[instance.material].shader;
    instance.moving = instance.moving || mentions(shader, "time");
    if (!hasFunction(shader, ShaderFunction::Vertex) || instance.ownBounds().empty()) continue;
    const Box bounds = instance.ownBounds();
    const double reach =
        double{reachOf(shader)} + 1e-5 * (double{reachOf(shader)} + farthestDistance(bounds, dvec3(0)));
    instance.posedBounds = {bounds.low - reach, bounds.high + reach};
    instance.geometry = deformable(instance.geometry);
    PoseRef& shared = poses[{instance.node, instance.geometry.get()}];
    if (!shared) {
      Pose pose = instance.pose ? *instance.pose : Pose();
      pose.shadedAt = given.time;
      shared = std::make_shared<const Pose>(std::move(pose));
    }
    instance.pose = shared;
  }
  given_ = given.instances;
  made_ = made.instances;
  time_ = given.time;
  std::erase_if(copies_, [](const auto& entry) { return entry.second.expired(); });
  return made;
}

}  // namespace kerare
