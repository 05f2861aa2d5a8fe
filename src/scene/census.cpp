#include "scene/census.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/convert.hpp"
#include "kerare/outdoors.hpp"
#include "scene/ground.hpp"
#include "scene/scalp.hpp"

namespace kerare {
namespace {

/// The node that stands for the object which another is a part of.
uint objectNodeOf(const Table<SceneData::Node>& nodes, uint part) {
  uint model = noIndex;
  uint group = noIndex;
  for (uint node = part; node != noIndex; node = nodes[node].parent) {
    if (!nodes[node].byHand().className.empty()) return node;
    // What has only been hung from a model is no part of it.
    if (nodes[node].indexInModel == noIndex && nodes[node].model != noIndex && nodes[node].model == nodes[part].model)
      model = node;
    const bool isNamedGroup =
        nodes[node].model == noIndex && nodes[node].instances.empty() && !nodes[node].name.empty();
    if (isNamedGroup && group == noIndex) group = node;
  }
  if (model != noIndex) return model;
  return group != noIndex ? group : part;
}

bool keepsAxes(const dmat4& matrix) {
  const auto isAlongAnAxis = [](dvec3 v) {
    return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)}) >= glm::length(v) * (1 - 1e-13);
  };
  return isAlongAnAxis(matrix[0]) && isAlongAnAxis(matrix[1]) && isAlongAnAxis(matrix[2]);
}

/// Around an instance's vertices after `place`. Only its box is known of a cooked mesh.
Box fittedBox(const Instance& instance, const dmat4& place) {
  const Geometry& geometry = *instance.geometry;
  if (geometry.hierarchy || geometry.simulated || (!instance.pose && keepsAxes(place)))
    return instance.ownBounds().transformed(place);
  Box box;
  const std::vector<vec3> posed = instance.pose ? posePositions(geometry, *instance.pose) : std::vector<vec3>();
  for (const vec3& point : instance.pose ? posed : geometry.positions) box.add(dvec3(place * dvec4(point, 1)));
  return box;
}

class CensusTaker {
 public:
  CensusTaker(const SceneData& scene, Census& census)
      : nodes_(scene.nodes()), census_(census), objectOf_(nodes_.extent()), partOf_(nodes_.extent()) {}

  /// Returns the object that the node is a part of.
  uint addPart(uint id, uint node, const std::string& material) {
    if (partOf_[node] == 0) partOf_[node] = ++parts_;
    const uint owner = objectNodeOf(nodes_, node);
    if (objectOf_[owner] == 0) {
      const Transform whole = toTransform(nodes_[owner].world);
      objectOf_[owner] = addObject({.name = nodes_[owner].name,
                                    .className = nodes_[owner].byHand().className,
                                    .node = static_cast<NodeId>(owner),
                                    .scale = whole.scale},
                                   toMatrix({whole.translation, whole.rotation}));
    }
    census_.instances.push_back(
        {id, nodes_[node].name, material, static_cast<NodeId>(node), objectOf_[owner], partOf_[node]});
    return objectOf_[owner];
  }

  uint addLandscape(uint id, const std::string& name, const char* className) {
    const auto none = static_cast<NodeId>(noIndex);
    const uint object = addObject({.name = name, .className = className, .node = none}, dmat4(1));
    census_.instances.push_back({id, name, "", none, object, ++parts_});
    return object;
  }

  [[nodiscard]] const dmat4& objectFromWorld(uint object) const { return objectsFromWorld_[object - 1]; }
  void extend(uint object, const Box& box) { boxes_[object - 1].add(box); }

  void finishBoxes() {
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      if (!boxes_[i].empty()) census_.objects[i].box = {toVec3(boxes_[i].low), toVec3(boxes_[i].high)};
    }
  }

 private:
  uint addObject(LabelledObject object, const dmat4& worldFromObject) {
    object.id = static_cast<uint>(census_.objects.size() + 1);
    object.worldFromObject = rowsOf(worldFromObject);
    objectsFromWorld_.push_back(glm::inverse(worldFromObject));
    boxes_.emplace_back();
    return census_.objects.emplace_back(std::move(object)).id;
  }

  const Table<SceneData::Node>& nodes_;
  Census& census_;
  std::vector<uint> objectOf_, partOf_;  // by node
  uint parts_ = 0;
  std::vector<dmat4> objectsFromWorld_;
  std::vector<Box> boxes_;
};

void addOutdoorObjects(CensusTaker& taker, const Outdoors& outdoors, const IdPlan& ids) {
  const Box land = boundsOf(Outdoors{.terrain = outdoors.terrain});
  if (outdoors.terrain) taker.extend(taker.addLandscape(ids.terrain, "terrain", "terrain"), land);
  for (uint i = 0; i < outdoors.vegetation.size(); ++i)
    taker.extend(taker.addLandscape(ids.firstVegetation + i, fmt::format("vegetation {}", i), "vegetation"), land);
  for (uint i = 0; i < outdoors.waters.size(); ++i) {
    taker.extend(taker.addLandscape(ids.firstWater + i, fmt::format("water {}", i), "water"),
                 boundsOf(Outdoors{.waters = {outdoors.waters[i]}}));
  }
}

}  // namespace

IdPlan::IdPlan(const Content& content)
    : terrain(content.instances.extent() + 1),
      firstVegetation(terrain + 1),
      firstWater(firstVegetation + (content.outdoors ? static_cast<uint>(content.outdoors->vegetation.size()) : 0)),
      firstHair(firstWater + (content.outdoors ? static_cast<uint>(content.outdoors->waters.size()) : 0)),
      end(firstHair + content.hairs.extent()) {}

Census::Census(const SceneData& scene, std::vector<std::string> numberedClasses) : classes(std::move(numberedClasses)) {
  const Content& content = scene.content();
  const IdPlan ids(content);
  CensusTaker taker(scene, *this);
  content.instances.forEach([&](uint row, const Instance& instance) {
    const uint object = taker.addPart(row + 1, instance.node, content.materials[instance.material].name);
    if (instance.visible)
      taker.extend(object, fittedBox(instance, taker.objectFromWorld(object) * instance.worldFromObject));
  });
  content.hairs.forEach([&](uint row, const PlacedHair& hair) {
    const uint object = taker.addPart(ids.firstHair + row, hair.node, "hair");
    if (hair.isDrawable())
      taker.extend(object,
                   styledBounds(content, hair).transformed(taker.objectFromWorld(object) * hair.worldFromGroom));
  });
  const bool anyHasClass = std::ranges::any_of(objects, [](const auto& object) { return !object.className.empty(); });
  for (const LabelledObject& object : objects) {
    if (!anyHasClass || !object.className.empty()) measured.push_back(object.id);
  }
  if (content.outdoors) addOutdoorObjects(taker, *content.outdoors, ids);
  taker.finishBoxes();

  if (classes.empty()) {
    std::set<std::string> names;
    for (const LabelledObject& object : objects) names.insert(object.className);
    names.erase("");
    classes.assign(names.begin(), names.end());
  }
  std::map<std::string_view, uint> numbers{{"", 0}};
  for (uint i = 0; i < classes.size(); ++i) numbers.emplace(classes[i], i + 1);
  for (LabelledObject& object : objects) object.classId = numbers[object.className];
  owners.resize(ids.end);
  for (const DataLayers::Instance& instance : instances)
    owners[instance.id] = {instance.object, objects[instance.object - 1].classId, instance.part};
}

}  // namespace kerare
