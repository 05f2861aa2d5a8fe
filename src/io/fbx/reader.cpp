#include "io/fbx/reader.hpp"

#include "core/convert.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "io/fbx/attachments.hpp"
#include "io/fbx/blender_takes.hpp"
#include "io/fbx/materials.hpp"
#include "io/fbx/mesh.hpp"
#include "io/fbx/placement.hpp"
#include "io/meshes/text_cursor.hpp"
#include "platform/paths.hpp"
#include "scene/material.hpp"

namespace kerare::fbx {
namespace {

using NodePart = Property::Part;

std::vector<double> numbersOf(const Transform& transform, NodePart part) {
  const auto& [t, r, s] = transform;
  if (part == NodePart::Rotation) return {r.x, r.y, r.z, r.w};
  return part == NodePart::Scale ? std::vector{s.x, s.y, s.z} : std::vector{t.x, t.y, t.z};
}

class ModelReader {
 public:
  ModelReader(ByteSpan bytes, ModelFolder& folder)
      : objects_(bytes), folder_(folder), materials_(objects_, folder, omissions_) {}

  Model read() {
    addNodes();
    for (const Object* node : order_) {
      for (const Object* geometry : node->parts("Geometry")) addMesh(*node, *geometry);
    }
    finishMeshes();
    addAttachments();
    model_.animation = readTakes(objects_, tracks_, omissions_);
    if (objects_.fromBlender()) addSceneClip(model_.animation.clips);
    for (const Object& object : objects_.all()) {
      if (object.kind == "Constraint") omissions_.add("constraints");
    }
    omissions_.report(textOf(folder_.model()));
    return std::move(model_);
  }

 private:
  struct Placed {
    uint index;
    const Object* parent;
    std::size_t depth;
  };

  struct SharedMesh {
    uint index = 0;
    dvec3 offset{0};
  };

  struct Unfinished {
    uint mesh, material;
    Geometry geometry;
  };

  uint addNode(uint parent, std::string_view name, const Transform& transform) {
    if (model_.nodes.size() == limits::instances) failInput("it has more than {} nodes", limits::instances);
    Model::Node& node = model_.nodes.emplace_back();
    node.name = name;
    node.parent = parent;
    node.parts = transform;
    node.local = toMatrix(transform);
    return static_cast<uint>(model_.nodes.size() - 1);
  }

  void addNodes() {
    const dmat3 axes = objects_.axes();
    const double handedness = glm::determinant(axes);
    const Object* root = &objects_.all().front();
    const Transform toMetres{{}, toQuat(axes * handedness), toVec3(dvec3(handedness * objects_.metresPerUnit()))};
    placed_[root] = {addNode(noIndex, "", toMetres), nullptr, 0};
    // A quaternion holds no quarter turn exactly.
    model_.nodes[0].local = dmat4(axes * objects_.metresPerUnit());
    for (std::vector<const Object*> waiting{root}; !waiting.empty();) {
      const Object* parent = waiting.back();
      waiting.pop_back();
      for (const Object* child : parent->parts("Model")) {
        if (placed_.contains(child)) continue;
        addChild(*child, *parent);
        waiting.push_back(child);
      }
    }
  }

  void addChild(const Object& source, const Object& parent) {
    const Placed above = placed_[&parent];
    if (above.depth == limits::nodeDepth) source.record->fail("nodes are nested more than {} deep", limits::nodeDepth);
    const uint node = addNode(above.index, source.name, placementOf(source, parent, {}));
    placed_[&source] = {node, &parent, above.depth + 1};
    order_.push_back(&source);
    const std::vector<Track::Source> sources = placementSources(source, parent);
    for (const NodePart part : {NodePart::Translation, NodePart::Rotation, NodePart::Scale}) {
      if (sources.empty()) break;
      tracks_.push_back({{node, part}, sources, [&source, &parent, part](const Moment& moment) {
                           return numbersOf(placementOf(source, parent, moment), part);
                         }});
    }
    // Hidden bones still carry things that are meant to be seen.
    if (source.subclass == "LimbNode") return;
    const auto shown = [&source](const Moment& moment) {
      return std::vector{moment.number(source, "Visibility", 1) > 0 ? 1.0 : 0.0};
    };
    model_.nodes[node].visible = shown({})[0] > 0;
    tracks_.push_back({{node, NodePart::Visible}, {{&source, "Visibility"}}, shown});
  }

  void reserve(std::size_t bytes, const Object& cause) {
    reserved_ += bytes;
    if (reserved_ > limits::decodedBytes)
      cause.record->fail("the meshes come to more than {} bytes", limits::decodedBytes);
  }

  SharedMesh meshOf(const Object& source, const Object& geometry, const Deformers& deformers) {
    std::vector<const Object*> slots = source.parts("Material");
    if (slots.empty()) slots.push_back(nullptr);
    const auto [known, isNew] = meshes_.try_emplace({&geometry, slots});
    if (!isNew) return known->second;
    const std::size_t corners = geometry["PolygonVertexIndex"].array.size();
    reserve(corners * (64 + deformers.shapes.size() * sizeof(vec3)), geometry);
    Mesh mesh = readMesh(geometry, deformers, slots.size());
    known->second = {static_cast<uint>(model_.meshes.size()), mesh.offset};
    model_.meshes.emplace_back();
    for (auto& [slot, part] : mesh.parts)
      unfinished_.push_back({known->second.index, materials_.indexOf(slots[slot], geometry), std::move(part)});
    return known->second;
  }

  void addMesh(const Object& source, const Object& geometry) {
    if (geometry.subclass != "Mesh") return omissions_.add("geometry of the kind " + excerpt(geometry.subclass));
    const Deformers deformers(geometry, omissions_);
    const SharedMesh mesh = meshOf(source, geometry, deformers);
    Transform inner = meshPlacementOf(source);
    inner.translation = toVec3(toMatrix(inner) * dvec4(mesh.offset, 1));
    uint node = placed_[&source].index;
    if (toMatrix(inner) != dmat4(1) || model_.nodes[node].mesh != noIndex) node = addNode(node, "", inner);
    model_.nodes[node].mesh = mesh.index;
    reserve((deformers.shapes.size() + deformers.clusters.size()) * sizeof(Track), source);
    if (!deformers.clusters.empty()) addSkin(node, deformers.clusters, toMatrix(inner));
    for (const Deformers::Shape& shape : deformers.shapes) {
      const auto weight = [shape](const Moment& moment) {
        const double stated = (*shape.channel)["DeformPercent"].number(0, 0);
        return std::vector{shape.weightAt(moment.number(*shape.channel, "DeformPercent", stated))};
      };
      std::vector<float>& weights = model_.nodes[node].weights;
      tracks_.push_back({{node, Property::Weights{weights.size()}}, {{shape.channel, "DeformPercent"}}, weight});
      weights.push_back(static_cast<float>(glm::clamp(weight({})[0], -1e6, 1e6)));
    }
  }

  void addSkin(uint node, const std::vector<const Object*>& clusters, const dmat4& nodeFromMesh) {
    model_.nodes[node].skin = static_cast<uint>(model_.skins.size());
    Model::Skin& skin = model_.skins.emplace_back();
    for (const Object* cluster : clusters) {
      const auto bone = placed_.find(cluster->linkedTo("", "Model"));
      const bool inScene = bone != placed_.end();
      if (!inScene) omissions_.add("bones outside the scene");
      skin.joints.push_back(inScene ? bone->second.index : node);
      skin.jointFromMesh.push_back(inScene ? bindMatrixOf(*cluster) * nodeFromMesh : dmat4(1));
    }
    skin.joints.push_back(node);
    skin.jointFromMesh.emplace_back(1);
  }

  void finishMeshes() {
    model_.materials = materials_.finish();
    std::vector<GeometryRef> finished(unfinished_.size());
    parallelFor(finished.size(), [&](std::size_t i) {
      const Material& material = model_.materials[unfinished_[i].material];
      finished[i] = finishGeometry(std::move(unfinished_[i].geometry), tangentGuide(material));
    });
    for (std::size_t i = 0; i < finished.size(); ++i) {
      if (!finished[i]->indices.empty())
        model_.meshes[unfinished_[i].mesh].push_back({finished[i], unfinished_[i].material});
    }
    std::size_t instances = 0;
    for (const Model::Node& node : model_.nodes)
      instances += node.mesh == noIndex ? 0 : model_.meshes[node.mesh].size();
    if (instances > limits::instances) failInput("it has more than {} instances", limits::instances);
  }

  [[nodiscard]] dmat4 worldOf(const Object* node, const Moment& moment) const {
    dmat4 world(1);
    for (const Object* parent = placed_.at(node).parent; parent != nullptr; parent = placed_.at(node).parent)
      world = toMatrix(placementOf(*std::exchange(node, parent), *parent, moment)) * world;
    return model_.nodes[0].local * world;
  }

  /// A node within `source` whose -Z is turned as `axes` says, or else towards its target.
  uint addAimedNode(const Object& source, const dmat3& axes) {
    const uint node = addNode(placed_[&source].index, "", {{}, toQuat(axes)});
    const Object* target = source.linkedTo("LookAtProperty", "Model");
    if (!placed_.contains(target)) return node;
    const auto aim = [this, &source, target](const Moment& moment) {
      const dmat4 world = worldOf(&source, moment);
      const dvec3 forward = worldOf(target, moment)[3] - world[3];
      return Transform{{}, toQuat(glm::transpose(rotationOf(world)) * lookAlong(forward))};
    };
    model_.nodes[node].parts = aim({});
    model_.nodes[node].local = toMatrix(aim({}));
    Track& track = tracks_.emplace_back(Property{node, NodePart::Rotation});
    track.value = [aim](const Moment& moment) { return numbersOf(aim(moment), NodePart::Rotation); };
    for (const Object* end : {&source, target}) {
      for (; placed_[end].parent != nullptr; end = placed_[end].parent)
        std::ranges::copy(placementSources(*end, *placed_[end].parent), std::back_inserter(track.sources));
    }
    return node;
  }

  /// FBX's cameras look along +X, and its lights along -Y.
  void addAttachments() {
    std::vector<std::pair<const Object*, uint>> lights;
    for (const Object* source : order_) {
      for (const Object* camera : source->parts("NodeAttribute", "Camera")) {
        const uint node = addAimedNode(*source, lookAlong({1, 0, 0}));
        model_.nodes[node].lens.emplace(lensOf(objects_, *camera, {})).name = source->name;
        tracks_.push_back(lensTrack(objects_, *camera, node));
        addAttachmentOmissions(*camera, omissions_);
      }
      for (const Object* light : source->parts("NodeAttribute", "Light")) {
        if (lights.size() == limits::lights) light->record->fail("there are more than {} lights", limits::lights);
        lights.emplace_back(light, addAimedNode(*source, lookAlong({0, -1, 0}, {0, 0, -1})));
        addAttachmentOmissions(*light, omissions_);
      }
    }
    UnitlessLights unitless(model_, omissions_);
    for (const auto& [light, node] : lights) {
      const double unit = lightUnitOf(objects_, *light, node, unitless);
      model_.nodes[node].light = lightOf(*light, unit, {});
      tracks_.push_back(lightTrack(*light, unit, node));
    }
  }

  Objects objects_;
  ModelFolder& folder_;
  Omissions omissions_;
  Materials materials_;
  Model model_;
  std::map<const Object*, Placed> placed_;
  std::vector<const Object*> order_;
  std::map<std::pair<const Object*, std::vector<const Object*>>, SharedMesh> meshes_;
  std::vector<Unfinished> unfinished_;
  std::vector<Track> tracks_;
  std::size_t reserved_ = 0;
};

}  // namespace

Model decode(ByteSpan bytes, ModelFolder& folder) { return ModelReader(bytes, folder).read(); }

}  // namespace kerare::fbx
