// The station is a program written against the public API. It is run once, and what it does is kept as a model.

#include "api/demo_models.hpp"

#include <algorithm>
#include <map>

#include "api/internals.hpp"
#include "core/convert.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "demos/demos.hpp"
#include "demos/station.hpp"
#include "scene/scene_data.hpp"

namespace kerare {
namespace {

constexpr std::string_view stationName = "station";

/// Of a scene from which nothing has been removed, so that its rows have no gaps.
Model snapshotOf(const SceneData& data) {
  const Content& content = data.content();
  Model model{.outdoors = content.outdoors, .environment = content.chosenEnvironment};
  content.materials.forEach([&](uint, const Material& material) { model.materials.push_back(material); });
  data.nodes().forEach([&](uint index, const SceneData::Node& source) {
    Model::Node& node = model.nodes.emplace_back(Model::Node{static_cast<const NodeContent&>(source), source.parent});
    if (const Light* light = data.lightOf(index)) node.light = *light;
    if (source.hair != noIndex) node.character.hair = content.hairs[source.hair].hair;
    if (source.collider != noIndex) node.character.collider = content.colliders[source.collider].collider;
    if (!source.cloths.empty()) node.character.cloth = content.cloths[source.cloths[0]].model->cloth;
    if (const auto& skin = source.byHand().skin) {
      node.skin = static_cast<uint>(model.skins.size());
      Model::Skin& kept = model.skins.emplace_back();
      for (const auto& joint : skin->joints) {
        kept.joints.push_back(joint.node);
        kept.jointFromMesh.push_back(joint.jointFromMesh);
      }
    }
    if (source.instances.empty()) return;
    const Instance& instance = content.instances[source.instances[0]];
    node.mesh = static_cast<uint>(model.meshes.size());
    model.meshes.push_back({{instance.geometry, instance.material}});
  });
  return model;
}

/// The nodes that `pose` moves, as one clip.
Animation recordingOf(Scene scene, const station::Pose& pose, const char* name, double duration) {
  constexpr double keysPerSecond = 30;
  const Table<SceneData::Node>& nodes = Internals::of(scene).nodes();
  const Table<SceneData::Node> start = nodes;
  std::vector<float> times;
  std::vector<Table<SceneData::Node>> states;
  for (int key = 0; key <= duration * keysPerSecond; ++key) {
    pose(scene, key / keysPerSecond);
    times.push_back(static_cast<float>(key / keysPerSecond));
    states.push_back(nodes);
  }

  Animation animation{.clips = {{name, duration}}};
  const auto addChannel = [&](uint node, Property::Part part, const auto& valuesOf) {
    const std::vector<double> rest = valuesOf(start[node].parts);
    Curve curve{.width = rest.size(), .times = times};
    bool varies = false;
    for (const auto& state : states) {
      const std::vector<double> values = valuesOf(state[node].parts);
      varies = varies || values != rest;
      for (const double value : values) curve.values.push_back(static_cast<float>(value));
    }
    if (!varies) return;
    animation.clips[0].channels.push_back(
        {static_cast<uint>(animation.properties.size()), std::make_shared<const Curve>(std::move(curve))});
    animation.properties.push_back({node, part, rest});
  };
  for (const uint node : nodes.changesSince(start)) {
    addChannel(node, Property::Part::Translation,
               [](const Transform& t) { return std::vector{t.translation.x, t.translation.y, t.translation.z}; });
    addChannel(node, Property::Part::Rotation,
               [](const Transform& t) { return std::vector{t.rotation.x, t.rotation.y, t.rotation.z, t.rotation.w}; });
  }
  return animation;
}

Model stationModel() {
  Scene scene;
  const station::Pose pose = station::build(scene);
  pose(scene, 0);
  Model model = snapshotOf(Internals::of(scene));
  model.animation = recordingOf(scene, pose, "walk", station::duration);

  const Camera first = station::direction().cameras[0].at(0);
  Model::Node& camera = model.nodes.emplace_back();
  camera.local = translation(toGlm(first.eye)) * dmat4(lookAlong(toGlm(first.target) - toGlm(first.eye)));
  camera.lens = Camera{.fov = first.fov};
  camera.name = camera.lens->name = "hall";
  camera.framesScene = true;
  return model;
}

}  // namespace

std::vector<std::string> demoNames() {
  std::vector<std::string> names = listDemos();
  names.emplace_back(stationName);
  return names;
}

Model modelOfDemo(std::string_view name) {
  const std::vector<std::string> names = demoNames();
  if (std::ranges::find(names, name) == names.end())
    failInput("demo:{}: no such demo; there are {}", name, join(names, ", "));
  return name == stationName ? stationModel() : makeDemo(name);
}

SceneFile directionOfDemo(std::string_view name) { return name == stationName ? station::direction() : SceneFile(); }

}  // namespace kerare
