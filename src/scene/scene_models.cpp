// The part of SceneData that places models and poses them.

#include <algorithm>
#include <utility>

#include "core/convert.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

void setPart(SceneData::Node& node, Property::Part part, Property::Values v) {
  switch (part) {
    case Property::Part::Translation: node.parts.translation = {v[0], v[1], v[2]}; break;
    case Property::Part::Rotation: node.parts.rotation = {v[0], v[1], v[2], v[3]}; break;
    case Property::Part::Scale: node.parts.scale = {v[0], v[1], v[2]}; break;
    case Property::Part::Visible: node.visible = v[0] >= 0.5; return;
  }
  node.compose();
}

/// The value after a setter, if that differs. What is not edited is not uploaded.
template <typename Owner>
std::optional<Owner> changedBy(const Property::Setter<Owner>& set, const Owner& before, Property::Values values) {
  Owner after = before;
  set(after, values);
  return after == before ? std::nullopt : std::optional(std::move(after));
}

/// glTF moves a skinned mesh by its joints alone, but a mirror above the mesh still turns its faces round.
void skin(Pose& pose, const Model::Skin& skin, const std::vector<dmat4>& modelFromNode, bool mirrored) {
  const dvec3 origin(modelFromNode[skin.joints[0]][3]);
  dmat4 mirror(1);
  mirror[0].x = mirrored ? -1 : 1;
  pose.modelFromSkin = translation(origin) * mirror;
  const dmat4 skinFromModel = mirror * translation(-origin);
  pose.joints.reserve(skin.joints.size());
  for (std::size_t i = 0; i < skin.joints.size(); ++i) {
    pose.joints.emplace_back(glm::dmat4x3(skinFromModel * modelFromNode[skin.joints[i]] * skin.jointFromMesh[i]));
  }
}

/// Exporters write keys for what stands still too.
bool varies(const Curve& curve) {
  const std::size_t key = curve.values.size() / curve.times.size();
  return !std::equal(curve.values.begin() + static_cast<std::ptrdiff_t>(key), curve.values.end(), curve.values.begin());
}

}  // namespace

uint SceneData::addModel(std::shared_ptr<const Model> model, const dmat4& local) {
  const Model& content = *model;
  const uint root = addNode({.name = content.name, .local = local}, noIndex);
  const uint index =
      models_.add({.source = std::move(model), .root = root, .playing = defaultPlaying(content.animation)});
  nodes_.edit(root).model = index;
  if (content.outdoors) content_.outdoors = content.outdoors;
  PlacedModel& placed = models_.edit(index);
  for (const Material& material : content.materials) {
    placed.materials.push_back(addMaterial(material));
    ++materialUsers_.edit(placed.materials.back());
  }
  for (const Model::Node& source : content.nodes) {
    const uint node = addNode(source, source.parent == noIndex ? root : placed.nodes[source.parent]);
    nodes_.edit(node).model = index;
    nodes_.edit(node).indexInModel = static_cast<uint>(placed.nodes.size());
    placed.nodes.push_back(node);
    placed.deforms = placed.deforms || source.deforms();
    if (source.light) setLight(node, *source.light);
    if (source.mesh == noIndex) continue;
    std::vector<Primitive> primitives = content.meshes[source.mesh];
    for (Primitive& primitive : primitives) primitive.material = placed.materials[primitive.material];
    addMesh(node, primitives);
  }
  for (std::size_t i = 0; i < content.nodes.size(); ++i) addParts(placed.nodes[i], content.nodes[i].character);
  if (!content_.chosenEnvironment) content_.chosenEnvironment = content.environment;
  markAnimated(placed);
  animate(placed, blendClips(content.animation, placed.playing, time()));
  deform(placed);
  return root;
}

void SceneData::play(uint model, std::vector<Playing> playing) {
  PlacedModel& placed = models_.edit(model);
  const Animation& animation = placed.source->animation;
  std::vector<std::vector<double>> values = blendClips(animation, playing, time());
  for (const Playing& stopped : std::exchange(placed.playing, std::move(playing))) {
    for (const Animation::Channel& channel : animation.clips[stopped.clip].channels) {
      if (values[channel.property].empty()) values[channel.property] = animation.properties[channel.property].rest;
    }
  }
  markAnimated(placed);
  if (animate(placed, values)) deform(placed);
}

void SceneData::markAnimated(const PlacedModel& model) {
  const Model& source = *model.source;
  std::vector<bool> animated(source.nodes.size());
  for (const Playing& playing : model.playing) {
    for (const auto& [index, curve] : source.animation.clips[playing.clip].channels) {
      const Property& property = source.animation.properties[index];
      const bool ofNode = !std::holds_alternative<Property::Setter<Material>>(property.what);
      if (ofNode && playing.speed != 0 && varies(*curve)) animated[property.target] = true;
    }
  }
  const bool any = std::ranges::find(animated, true) != animated.end();
  for (std::size_t i = 0; i < animated.size(); ++i) {
    if (model.nodes[i] == noIndex) continue;
    const bool changes = animated[i] || (any && source.nodes[i].skin != noIndex);
    if (nodes_[model.nodes[i]].animated == changes) continue;
    nodes_.edit(model.nodes[i]).animated = changes;
    placeSubtree(model.nodes[i]);
  }
}

void SceneData::setTime(double time) {
  content_.time = time;
  models_.forEach([&](uint, const PlacedModel& model) {
    if (!model.playing.empty() && animate(model, blendClips(model.source->animation, model.playing, time)))
      deform(model);
  });
  followPaths();
}

void SceneData::setRecomputeNormals(uint model, bool recompute) {
  models_.edit(model).recomputeNormals = recompute;
  deform(models_[model]);
}

/// Returns whether the node has moved, or has been hidden or shown.
bool SceneData::setProperty(const PlacedModel& model, const Property& property, Property::Values values) {
  if (const auto* set = std::get_if<Property::Setter<Material>>(&property.what)) {
    const uint material = model.materials[property.target];
    if (auto changed = changedBy(*set, content_.materials[material], values))
      editMaterial(material) = std::move(*changed);
    return false;
  }
  const uint index = model.nodes[property.target];
  if (index == noIndex) return false;
  Node& node = nodes_.edit(index);
  if (const auto* part = std::get_if<Property::Part>(&property.what)) {
    const std::pair before(node.local, node.visible);
    setPart(node, *part, values);
    return before != std::pair(node.local, node.visible);
  }
  if (const auto* weights = std::get_if<Property::Weights>(&property.what)) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      node.weights[weights->first + i] = static_cast<float>(std::clamp(values[i], -1e15, 1e15));
    }
  } else if (const auto* set = std::get_if<Property::Setter<Light>>(&property.what)) {
    if (const auto changed = changedBy(*set, *lightOf(index), values)) setLight(index, *changed);
  } else {
    std::get<Property::Setter<Camera>>(property.what)(*node.lens, values);
  }
  return false;
}

/// Sets the properties that have values. Returns whether a skin or a morph may have changed.
bool SceneData::animate(const PlacedModel& model, const std::vector<std::vector<double>>& values) {
  if (values.empty()) return false;
  const Model& source = *model.source;
  std::vector<bool> moved(model.nodes.size());
  bool reshaped = false;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].empty()) continue;
    const Property& property = source.animation.properties[i];
    if (setProperty(model, property, values[i])) moved[property.target] = true;
    if (!std::holds_alternative<Property::Weights>(property.what)) continue;
    reshaped = true;
    if (const uint node = model.nodes[property.target]; node != noIndex && nodes_[node].byHand().skin) repose(node);
  }
  for (std::size_t i = 0; i < moved.size(); ++i) {
    const uint parent = source.nodes[i].parent;
    if (parent != noIndex && moved[parent]) {
      moved[i] = true;
    } else if (moved[i]) {
      placeSubtree(model.nodes[i]);
      reshaped = true;
    }
  }
  return reshaped;
}

/// Works within the model, so that moving it as a whole changes no pose.
void SceneData::deform(const PlacedModel& model) {
  if (!model.deforms) return;
  const Model& source = *model.source;
  std::vector<dmat4> modelFromNode(source.nodes.size());
  for (std::size_t i = 0; i < source.nodes.size(); ++i) {
    const dmat4& local = model.nodes[i] == noIndex ? source.nodes[i].local : nodes_[model.nodes[i]].local;
    modelFromNode[i] = source.nodes[i].parent == noIndex ? local : modelFromNode[source.nodes[i].parent] * local;
  }
  for (std::size_t i = 0; i < source.nodes.size(); ++i) {
    const uint node = model.nodes[i];
    if (node == noIndex || !source.nodes[i].deforms() || nodes_[node].byHand().skin) continue;
    Pose pose{.weights = nodes_[node].shownWeights(),
              .recomputeNormals = model.recomputeNormals || nodes_[node].byHand().recomputeNormals,
              .edits = nodes_[node].byHand().edits};
    if (const uint index = source.nodes[i].skin; index != noIndex) {
      skin(pose, source.skins[index], modelFromNode, glm::determinant(dmat3(modelFromNode[i])) < 0);
    }
    setPose(node, std::move(pose));
  }
}

void SceneData::setPose(uint node, Pose pose) {
  if (nodes_[node].pose && *nodes_[node].pose == pose) return;
  Node& owner = nodes_.edit(node);
  owner.pose = std::make_shared<const Pose>(std::move(pose));
  for (const uint index : owner.instances) {
    Instance& instance = content_.instances.edit(index);
    const Geometry& geometry = *instance.geometry;
    if (geometry.targets.empty() && !geometry.editable && !owner.pose->skins(geometry)) continue;
    instance.pose = owner.pose;
    instance.posedBounds = boundPose(*instance.geometry, *owner.pose);
  }
  place(node);
}

}  // namespace kerare
