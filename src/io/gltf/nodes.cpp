#include "io/gltf/nodes.hpp"

#include "core/convert.hpp"
#include "core/limits.hpp"
#include "io/gltf/accessor.hpp"

namespace kerare::gltf {
namespace {

dmat4 compose(dvec3 translation, dvec4 rotation, dvec3 scale) {
  return toMatrix({toVec3(translation), {rotation.x, rotation.y, rotation.z, rotation.w}, toVec3(scale)});
}

dmat4 readLocal(const Json& node) {
  const Json numbers = node["matrix"];
  if (!numbers) {
    return compose(node["translation"].vector(dvec3(0)), node["rotation"].vector(dvec4(0, 0, 0, 1)),
                   node["scale"].vector(dvec3(1)));
  }
  dmat4 matrix(1);
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 3; ++row) matrix[column][row] = numbers.at(static_cast<uint>(4 * column + row)).number();
  }
  return matrix;
}

Camera readLens(const Json& camera, std::string_view nodeName) {
  const bool orthographic = camera["type"].text("perspective") == "orthographic";
  const Json lens = camera[orthographic ? "orthographic" : "perspective"];
  Camera result{.near = std::max(lens["znear"].number(0), 0.0), .name = std::string(camera["name"].text(nodeName))};
  if (const double far = lens["zfar"].number(0); far > result.near) result.far = far;
  if (orthographic) {
    result.height = 2 * std::abs(lens["ymag"].number());
    if (result.height == 0) lens["ymag"].fail("it must not be 0");
  } else {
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
  Model::Node node;
  node.name = source["name"].text("");
  node.local = readLocal(source);
  if (source["mesh"]) node.mesh = source["mesh"].indexInto(document["meshes"]);
  if (source["camera"]) node.lens = readLens(source["camera"].itemOf(document["cameras"]), node.name);
  const Json extensions = source["extensions"];
  if (!extensions) return node;
  if (const Json light = extensions["KHR_lights_punctual"]["light"]) {
    node.light = readLight(light.itemOf(document["extensions"]["KHR_lights_punctual"]["lights"]));
  }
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

}  // namespace

std::vector<Model::Node> readNodes(Document& document, const std::string& scene) {
  struct Visit {
    uint source, parent;
    std::size_t depth;
  };
  const Json sources = document["nodes"];
  const std::vector<uint> roots = readRoots(document, readParents(sources), scene);
  std::vector<Visit> stack;
  for (std::size_t i = roots.size(); i-- > 0;) stack.push_back({roots[i], noIndex, 1});

  std::vector<Model::Node> nodes;
  while (!stack.empty()) {
    const Visit visit = stack.back();
    stack.pop_back();
    const Json source = sources.at(visit.source);
    if (visit.depth > limits::nodeDepth) source.fail("nodes are nested deeper than the limit of {}", limits::nodeDepth);
    const auto index = static_cast<uint>(nodes.size());
    nodes.push_back(readNode(document, source));
    nodes.back().parent = visit.parent;
    const Json children = source["children"];
    for (std::size_t i = children.size(); i-- > 0;)
      stack.push_back({children.at(i).indexInto(sources), index, visit.depth + 1});
  }
  return nodes;
}

}  // namespace kerare::gltf
