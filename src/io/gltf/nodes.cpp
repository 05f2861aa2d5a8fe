#include "io/gltf/nodes.hpp"

#include "core/convert.hpp"
#include "core/limits.hpp"
#include "io/gltf/accessor.hpp"

namespace kerare::gltf {
namespace {

dmat4 compose(dvec3 translation, dvec4 rotation, dvec3 scale) {
  return toMatrix({toVec3(translation), {rotation.x, rotation.y, rotation.z, rotation.w}, toVec3(scale)});
}

/// A node with its name and place, and nothing on it.
Model::Node readBareNode(const Json& source) {
  Model::Node node;
  node.name = source["name"].text("");
  const Json numbers = source["matrix"];
  if (!numbers) {
    const dvec4 q = normalizeOr(source["rotation"].vector(dvec4(0, 0, 0, 1)), dvec4(0, 0, 0, 1));
    node.parts = {
        toVec3(source["translation"].vector(dvec3(0))), {q.x, q.y, q.z, q.w}, toVec3(source["scale"].vector(dvec3(1)))};
    node.local = toMatrix(node.parts);
    return node;
  }
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 3; ++row)
      node.local[column][row] = numbers.at(static_cast<uint>(4 * column + row)).number();
  }
  // glTF forbids animating a node that has a matrix, but exporters do it.
  const dmat3 axes(node.local);
  const double handedness = glm::determinant(axes) < 0 ? -1 : 1;
  node.parts = {toVec3(node.local[3]), toQuat(rotationOf(node.local)),
                toVec3(scalesOf(axes) * dvec3(handedness, 1, 1))};
  return node;
}

Camera readLens(const Json& camera, std::string_view nodeName) {
  const bool orthographic = camera["type"].text("perspective") == "orthographic";
  const Json lens = camera[orthographic ? "orthographic" : "perspective"];
  Camera result{.near = std::max(lens["znear"].number(0), 0.0), .name = std::string(camera["name"].text(nodeName))};
  if (const double far = lens["zfar"].number(0); far > result.near) result.far = far;
  if (orthographic) {
    result.height = 2 * std::abs(lens["ymag"].number());
    if (result.height == 0) lens["ymag"].fail("it must not be 0");
    result.aspect = std::min(2 * std::abs(lens["xmag"].number(0)) / result.height, 1e6);
  } else {
    result.aspect = std::clamp(lens["aspectRatio"].number(0), 0.0, 1e6);
    result.fov = glm::degrees(lens["yfov"].number());
    if (result.fov <= 0 || result.fov >= 180)
      lens["yfov"].fail("{} is not an angle between 0 and pi", lens["yfov"].number());
  }
  return result;
}

Light readLight(const Json& source) {
  Light light{.color = toColor(glm::max(source["color"].vector(vec3(1)), 0.0F)),
              .intensity = std::max(source["intensity"].real(1), 0.0F),
              .range = std::max(source["range"].real(0), 0.0F),
              .innerAngle = glm::degrees(glm::clamp(source["spot"]["innerConeAngle"].real(0), 0.0F, pi / 2)),
              .outerAngle = glm::degrees(glm::clamp(source["spot"]["outerConeAngle"].real(pi / 4), 0.0F, pi / 2))};
  const std::string_view type = source["type"].text();
  if (type == "directional") {
    light.type = Light::Type::Sun;
  } else if (type == "spot") {
    light.type = Light::Type::Spot;
  } else if (type != "point") {
    source["type"].fail("'{}' is not point, spot or directional", type);
  }
  return light;
}

std::shared_ptr<const std::vector<dmat4>> readCopies(Document& document, const Json& attributes) {
  std::optional<std::size_t> count;
  const auto read = [&](const char* name, std::size_t components) {
    if (!attributes[name]) return std::vector<float>();
    const std::size_t own = shapeOf(document, attributes[name]).count;
    if (own > limits::instances) attributes[name].fail("{} instances are over the limit of {}", own, limits::instances);
    if (count && own != *count) attributes[name].fail("it has {} elements, and another attribute {}", own, *count);
    count = own;
    return readFloats(document, attributes[name], components);
  };
  const std::vector<float> t = read("TRANSLATION", 3);
  const std::vector<float> r = read("ROTATION", 4);
  const std::vector<float> s = read("SCALE", 3);
  if (!count) return nullptr;
  document.reserve(*count * sizeof(dmat4), attributes);
  std::vector<dmat4> copies(*count);
  for (std::size_t i = 0; i < copies.size(); ++i) {
    copies[i] = compose(t.empty() ? dvec3(0) : dvec3(t[3 * i], t[3 * i + 1], t[3 * i + 2]),
                        r.empty() ? dvec4(0, 0, 0, 1) : dvec4(r[4 * i], r[4 * i + 1], r[4 * i + 2], r[4 * i + 3]),
                        s.empty() ? dvec3(1) : dvec3(s[3 * i], s[3 * i + 1], s[3 * i + 2]));
    if (!isFinite(copies[i])) attributes.fail("instance {} has a transform that is not finite", i);
  }
  return std::make_shared<const std::vector<dmat4>>(std::move(copies));
}

Model::Node readNode(Document& document, const Json& source) {
  Model::Node node = readBareNode(source);
  if (source["mesh"]) node.mesh = source["mesh"].indexInto(document["meshes"]);
  if (source["camera"]) node.lens = readLens(source["camera"].itemOf(document["cameras"]), node.name);
  const Json extensions = source["extensions"];
  if (!extensions) return node;
  if (const Json light = extensions["KHR_lights_punctual"]["light"]) {
    node.light = readLight(light.itemOf(document["extensions"]["KHR_lights_punctual"]["lights"]));
  }
  node.visible = extensions["KHR_node_visibility"]["visible"].flag(true);
  node.copies = readCopies(document, extensions["EXT_mesh_gpu_instancing"]["attributes"]);
  return node;
}

/// Each node's parent. Refuses a node with two parents, and a cycle.
std::vector<uint> readParents(const Json& nodes) {
  std::vector<uint> parents(nodes.size(), noIndex);
  for (uint node = 0; node < parents.size(); ++node) {
    for (const Json& child : nodes.at(node)["children"].items()) {
      uint& parent = parents[child.indexInto(nodes)];
      if (parent != noIndex) child.fail("node {} is a child of node {} already", child.count(), parent);
      parent = node;
    }
  }
  std::vector<uint> visitedFrom(parents.size(), noIndex);
  for (uint start = 0; start < parents.size(); ++start) {
    uint node = start;
    for (; node != noIndex && visitedFrom[node] == noIndex; node = parents[node]) visitedFrom[node] = start;
    if (node != noIndex && visitedFrom[node] == start) nodes.at(node).fail("the node is its own ancestor: a cycle");
  }
  return parents;
}

/// A file without scenes shows all its nodes. A listed root that lies below another listed node is drawn once, there.
std::vector<uint> readRoots(const Document& document, const std::vector<uint>& parents, const std::string& wish) {
  const Json scenes = document["scenes"];
  std::vector<bool> listed(parents.size(), scenes.size() == 0);
  Json scene = document["scene"] && scenes.size() > 0 ? document["scene"].itemOf(scenes) : scenes.at(0);
  if (!wish.empty()) scene = scenes.at(findByNameOrIndex(scenes, wish, "scene"));
  for (const Json& root : scene["nodes"].items()) listed[root.indexInto(document["nodes"])] = true;
  std::vector<uint> roots;
  for (uint node = 0; node < parents.size(); ++node) {
    if (!listed[node]) continue;
    uint above = parents[node];
    for (std::size_t steps = 0; above != noIndex && !listed[above] && steps < limits::nodeDepth; ++steps)
      above = parents[above];
    if (above == noIndex) roots.push_back(node);
  }
  return roots;
}

/// Refuses too many instances or lights while they are still only counted.
struct Tally {
  std::size_t instances = 0, lights = 0;

  void add(Document& document, const Json& source, const Model::Node& node) {
    // The model's node, and the scene's.
    document.reserve(3 * sizeof node, source);
    if (node.mesh != noIndex) {
      const std::size_t added =
          document["meshes"].at(node.mesh)["primitives"].size() * (node.copies ? node.copies->size() : 1);
      instances += added;
      if (instances > limits::instances)
        source.fail("the file has more than {} instances, which is the limit", limits::instances);
      document.reserve(added * 2 * sizeof(dmat4), source);
    }
    if (node.light && ++lights > limits::lights)
      source.fail("the file has more than {} lights, which is the limit", limits::lights);
  }
};

/// Some exporters leave a skeleton out of the scene that shows its mesh.
void addOutlyingJoints(const Document& document, const std::vector<uint>& parents, NodeIndices& indices,
                       std::vector<Model::Node>& nodes) {
  const Json sources = document["nodes"];
  for (const Json& skin : document["skins"].items()) {
    for (const Json& joint : skin["joints"].items()) {
      std::vector<uint> missing;
      for (uint node = joint.indexInto(sources); node != noIndex && indices[node] == noIndex; node = parents[node]) {
        missing.push_back(node);
      }
      for (; !missing.empty(); missing.pop_back()) {
        const uint node = missing.back();
        indices[node] = static_cast<uint>(nodes.size());
        nodes.push_back(readBareNode(sources.at(node)));
        nodes.back().parent = parents[node] == noIndex ? noIndex : indices[parents[node]];
      }
    }
  }
}

}  // namespace

NodeIndices readNodes(Document& document, const std::string& scene, std::vector<Model::Node>& nodes) {
  struct Visit {
    uint source, parent;
    std::size_t depth;
  };
  const Json sources = document["nodes"];
  const std::vector<uint> parents = readParents(sources);
  const std::vector<uint> roots = readRoots(document, parents, scene);
  std::vector<Visit> stack;
  for (std::size_t i = roots.size(); i-- > 0;) stack.push_back({roots[i], noIndex, 1});

  NodeIndices indices(parents.size(), noIndex);
  Tally tally;
  while (!stack.empty()) {
    const Visit visit = stack.back();
    stack.pop_back();
    const Json source = sources.at(visit.source);
    if (visit.depth > limits::nodeDepth) source.fail("nodes are nested deeper than the limit of {}", limits::nodeDepth);
    const uint index = indices[visit.source] = static_cast<uint>(nodes.size());
    nodes.push_back(readNode(document, source));
    nodes.back().parent = visit.parent;
    tally.add(document, source, nodes.back());
    const Json children = source["children"];
    for (std::size_t i = children.size(); i-- > 0;)
      stack.push_back({children.at(i).indexInto(sources), index, visit.depth + 1});
  }
  addOutlyingJoints(document, parents, indices, nodes);
  return indices;
}

}  // namespace kerare::gltf
