#include "kerare/scene.hpp"

#include <set>

#include "api/checks.hpp"
#include "api/demo_models.hpp"
#include "api/ids.hpp"
#include "api/internals.hpp"
#include "api/model_cache.hpp"
#include "api/nodes.hpp"
#include "core/convert.hpp"
#include "core/error.hpp"
#include "io/model_files.hpp"
#include "platform/paths.hpp"
#include "scene/framing.hpp"
#include "scene/material.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

Model readModel(const std::filesystem::path& path, const LoadOptions& options) {
  if (textOf(path).starts_with("demo:")) return modelOfDemo(textOf(path).substr(5));
  return readModelFile(path, options);
}

NodeId addSpace(SceneData& data, const Bounds& bounds, bool isPortal, NodeId parent) {
  const Box box{toGlm(bounds.low), toGlm(bounds.high)};
  const dvec3 size = box.high - box.low;
  if (!(glm::length(box.low) + glm::length(box.high) < 1e15) || -maxComponent(-size) < (isPortal ? 0 : 1e-30))
    failUsage("a {}'s box must be finite, with 'high' above 'low'", isPortal ? "portal" : "room");
  const uint node = addNode(data, {}, parent);
  data.setSpace(node, {box, isPortal});
  return idOf<NodeId>(data.nodes(), node);
}

}  // namespace

Mesh::Mesh(MeshData data) {
  const std::size_t corners = data.indices.empty() ? data.positions.size() / 3 : data.indices.size();
  if (corners % 3 != 0) failUsage("a mesh has {} corners, which is not three for each triangle", corners);
  const Texture anyNormalMap;
  geometry_ = finishGeometry(within("mesh", [&] { return makeGeometry(std::move(data)); }), &anyNormalMap);
}

Scene::Scene() : data_(std::make_unique<SceneData>()) {}
Scene::Scene(const Scene& other) : data_(std::make_unique<SceneData>(*other.data_)) {}
Scene::~Scene() = default;

Scene& Scene::operator=(const Scene& other) {
  if (this != &other) *data_ = *other.data_;
  return *this;
}

std::shared_ptr<const Model> readSharedModel(const std::filesystem::path& path, const LoadOptions& options) try {
  return sharedModel(path, options, [&] { return readModel(path, options); });
} catch (const std::bad_alloc&) {
  failInput("{}: out of memory", textOf(path));
}

NodeId addModel(SceneData& data, const std::shared_ptr<const Model>& model, const std::filesystem::path& path,
                const Transform& transform) try {
  SceneData grown = data;
  const uint root = within(textOf(path), [&] { return grown.addModel(model, toMatrix(transform)); });
  data = grown;
  return idOf<NodeId>(data.nodes(), root);
} catch (const std::bad_alloc&) {
  failInput("{}: out of memory", textOf(path));
}

NodeId Scene::load(const std::filesystem::path& path, const LoadOptions& options) {
  checkedMatrix(options.transform);
  return addModel(*data_, readSharedModel(path, options), path, options.transform);
}

NodeId Scene::addGroup(const Transform& transform, NodeId parent) {
  return idOf<NodeId>(data_->nodes(), addNode(*data_, transform, parent));
}

NodeId Scene::addObject(const Mesh& mesh, MaterialId material, const Transform& transform, NodeId parent) {
  const Primitive primitive{Internals::of(mesh), indexOf(data_->content().materials, material)};
  const uint node = addNode(*data_, transform, parent);
  data_->replaceMesh(node, primitive);
  return idOf<NodeId>(data_->nodes(), node);
}

NodeId Scene::addRoom(const Bounds& box, NodeId parent) { return addSpace(*data_, box, false, parent); }

NodeId Scene::addPortal(const Bounds& box, NodeId parent) { return addSpace(*data_, box, true, parent); }

NodeId Scene::addLight(const Light& light, const Transform& transform, NodeId parent) {
  check(light);
  const uint node = addNode(*data_, transform, parent);
  data_->setLight(node, light);
  return idOf<NodeId>(data_->nodes(), node);
}

NodeId Scene::addSun(const Vec3& towards, float lux) {
  return addLight({.type = Light::Type::Sun, .intensity = lux}, {.rotation = facing(toVec3(-toGlm(towards)))});
}

void Scene::remove(NodeId node) { data_->removeNode(indexOf(data_->nodes(), node)); }

std::optional<NodeId> Scene::findNode(const std::string& name, NodeId root) const {
  const auto& nodes = data_->nodes();
  std::optional<NodeId> found;
  const auto consider = [&](uint index, const SceneData::Node& node) {
    if (!found && node.name == name) found = idOf<NodeId>(nodes, index);
  };
  if (root == NodeId::None) {
    nodes.forEach(consider);
  } else {
    for (const uint index : data_->subtree(indexOf(nodes, root))) consider(index, nodes[index]);
  }
  return found;
}

NodeInfo Scene::describe(NodeId node) const {
  const auto& nodes = data_->nodes();
  NodeInfo info;
  if (node == NodeId::None) {
    nodes.forEach([&](uint index, const SceneData::Node& row) {
      if (row.parent == noIndex) info.children.push_back(idOf<NodeId>(nodes, index));
    });
    return info;
  }
  const uint index = indexOf(nodes, node);
  const SceneData::Node& row = nodes[index];
  info.name = row.name;
  info.hasLight = data_->lightOf(index) != nullptr;
  info.className = row.byHand().className;
  info.layers = row.layers;
  info.castsShadows = row.castsShadows;
  if (row.parent != noIndex) info.parent = idOf<NodeId>(nodes, row.parent);
  for (const uint child : row.children) info.children.push_back(idOf<NodeId>(nodes, child));
  for (const uint instance : row.instances)
    info.triangles += data_->content().instances[instance].geometry->fullTriangleCount();
  return info;
}

void Scene::setTransform(NodeId node, const Transform& transform) {
  checkedMatrix(transform);
  data_->setTransform(indexOf(data_->nodes(), node), transform);
}

Light Scene::light(NodeId node) const {
  const Light* light = data_->lightOf(indexOf(data_->nodes(), node));
  if (light == nullptr) failUsage("the node has no light");
  return *light;
}

void Scene::setLight(NodeId node, const Light& light) {
  check(light);
  data_->setLight(indexOf(data_->nodes(), node), light);
}

MaterialId Scene::addMaterial(const Material& material) {
  check(material);
  return idOf<MaterialId>(data_->content().materials, data_->addMaterial(material));
}

std::optional<MaterialId> Scene::findMaterial(const std::string& name) const {
  const auto& materials = data_->content().materials;
  std::optional<MaterialId> found;
  materials.forEach([&](uint index, const Material& material) {
    if (!found && material.name == name) found = idOf<MaterialId>(materials, index);
  });
  return found;
}

std::vector<MaterialId> Scene::materials(NodeId node) const {
  std::set<uint> rows;
  for (const uint below : data_->subtree(indexOf(data_->nodes(), node))) {
    for (const uint instance : data_->nodes()[below].instances)
      rows.insert(data_->content().instances[instance].material);
  }
  std::vector<MaterialId> ids;
  ids.reserve(rows.size());
  for (const uint row : rows) ids.push_back(idOf<MaterialId>(data_->content().materials, row));
  return ids;
}

Material Scene::material(MaterialId id) const {
  return data_->content().materials[indexOf(data_->content().materials, id)];
}

void Scene::setMaterial(MaterialId id, const Material& material) {
  check(material);
  data_->setMaterial(indexOf(data_->content().materials, id), material);
}

void Scene::remove(MaterialId id) {
  const uint index = indexOf(data_->content().materials, id);
  if (data_->usersOf(index) > 0) failUsage("material '{}' is still in use", data_->content().materials[index].name);
  data_->removeMaterial(index);
}

Environment Scene::environment() const { return data_->content().environment(); }

void Scene::setEnvironment(const Environment& environment) {
  check(environment);
  data_->setEnvironment(environment);
}

void Scene::setMoving(NodeId node, bool moving) { data_->setMoving(indexOf(data_->nodes(), node), moving); }

void Scene::setProbes(const ProbeLayout& layout) {
  check(layout);
  const bool automatic = layout.light.empty() && layout.reflections.empty();
  data_->setProbes(automatic ? nullptr : std::make_shared<const ProbeLayout>(layout));
}

std::vector<Camera> Scene::cameras() const {
  std::vector<Camera> found;
  std::optional<Box> scene;
  data_->nodes().forEach([&](uint, const SceneData::Node& node) {
    if (!node.lens) return;
    if (!scene) scene = boundsOf(data_->content(), Fit::Quick);
    found.push_back(placeCamera(*node.lens, node.world, *scene));
  });
  return found;
}

Camera Scene::frame(double aspect, double fov) const {
  if (!(aspect > 0 && fov > 0 && fov < 180))
    failUsage("cannot frame a scene at an aspect of {} and {} degrees", aspect, fov);
  std::optional<Camera> own;
  data_->nodes().forEach([&](uint, const SceneData::Node& node) {
    if (node.framesScene && node.shown && !own)
      own = placeCamera(*node.lens, node.world, boundsOf(data_->content(), Fit::Quick));
  });
  return own ? *own : frameContent({&data_->content(), 1}, aspect, {.fov = fov});
}

Bounds Scene::bounds() const {
  const Box box = boundsOf(data_->content());
  return box.empty() ? Bounds() : Bounds{toVec3(box.low), toVec3(box.high)};
}

Bounds Scene::bounds(NodeId node) const {
  const uint root = indexOf(data_->nodes(), node);
  Box box;
  for (const uint index : data_->subtree(root)) {
    for (const uint instance : data_->nodes()[index].instances) box.add(data_->content().instances[instance].bounds());
  }
  if (box.empty()) box.add(dvec3(data_->nodes()[root].world[3]));
  return {toVec3(box.low), toVec3(box.high)};
}

SceneStatistics Scene::statistics() const {
  const Content& content = data_->content();
  SceneStatistics totals{.nodes = data_->nodes().size(),
                         .instances = content.instances.size(),
                         .materials = content.materials.size(),
                         .lights = content.lights.size() + content.hiddenLights};
  std::set<const Geometry*> meshes;
  content.instances.forEach([&](uint, const Instance& instance) {
    totals.triangles += instance.geometry->fullTriangleCount();
    if (meshes.insert(instance.geometry.get()).second) totals.uniqueTriangles += instance.geometry->fullTriangleCount();
  });
  std::set<const Bitmap*> bitmaps{nullptr};
  content.materials.forEach([&](uint, const Material& material) {
    for (const TextureRole& role : textureRoles) bitmaps.insert((material.*role.member).bitmap.get());
  });
  totals.meshes = meshes.size();
  totals.textures = bitmaps.size() - 1;
  return totals;
}

Quat facing(const Vec3& direction) {
  if (normalizeOr(toGlm(direction), dvec3(0)) == dvec3(0)) failUsage("a direction must be finite and not zero");
  return toQuat(lookAlong(toGlm(direction)));
}

}  // namespace kerare
