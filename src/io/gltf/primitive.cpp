#include "io/gltf/primitive.hpp"

#include "core/limits.hpp"
#include "io/gltf/draco.hpp"
#include "scene/material.hpp"

namespace kerare::gltf {
namespace {

constexpr std::size_t pointList = 0;
constexpr std::size_t lineList = 1;
constexpr std::size_t lineLoop = 2;
constexpr std::size_t triangleList = 4;
constexpr std::size_t triangleStrip = 5;
constexpr std::size_t triangleFan = 6;

/// A primitive's attributes, from its Draco data where that has them and otherwise from accessors.
class Attributes {
 public:
  Attributes(Document& document, const Json& primitive) : document_(document), primitive_(primitive) {
    if (Json packed = primitive["extensions"]["KHR_draco_mesh_compression"])
      draco_.emplace(document, std::move(packed));
  }

  Attributes(const Attributes&) = delete;
  Attributes& operator=(const Attributes&) = delete;
  /// Many primitives may each read one large accessor and keep a small part of it, so only what they keep adds up.
  ~Attributes() { document_.release(borrowed_); }

  std::vector<float> floats(std::string_view name, std::size_t components) {
    const Json index = primitive_["attributes"][name];
    if (!index) return {};
    if (draco_ && draco_->has(name)) {
      AccessorShape shape = shapeOf(document_, index);
      shape.components = components;
      return draco_->floats(name, shape);
    }
    return accessor(index, components);
  }

  std::vector<float> accessor(const Json& index, std::size_t components) {
    std::vector<float> values = readFloats(document_, index, components);
    borrowed_ += values.size() * sizeof(float);
    return values;
  }

  std::vector<float> colors() {
    const Json index = primitive_["attributes"]["COLOR_0"];
    if (!index) return {};
    AccessorShape shape = shapeOf(document_, index);
    std::vector<float> stored = floats("COLOR_0", shape.components == 3 ? 3 : 4);
    // Some exporters forget to mark colours of whole numbers as normalized.
    if (!std::exchange(shape.normalized, true) && !draco_) {
      for (float& value : stored) value *= shape.scale();
    }
    if (shape.components != 3) return stored;
    std::vector<float> rgba(stored.size() / 3 * 4, 1);
    for (std::size_t i = 0; i < stored.size(); ++i) rgba[i + i / 3] = stored[i];
    return rgba;
  }

  /// Nothing for a primitive without indices.
  std::optional<std::vector<uint>> indices() {
    if (draco_) return draco_->indices();
    if (!primitive_["indices"]) return std::nullopt;
    return readIntegers(document_, primitive_["indices"], 1);
  }

  [[nodiscard]] std::size_t mode() const { return draco_ ? triangleList : primitive_["mode"].count(triangleList); }

 private:
  Document& document_;
  const Json& primitive_;
  std::optional<DracoMesh> draco_;
  std::size_t borrowed_ = 0;
};

/// Three indices for each point, line or triangle.
std::vector<uint> toTriples(std::vector<uint> indices, std::size_t mode) {
  if (mode == triangleList) return indices;
  if (mode == lineLoop && indices.size() > 2) indices.push_back(indices.front());
  std::vector<uint> list;
  const std::size_t corners = mode < triangleList ? std::min<std::size_t>(mode + 1, 2) : 3;
  for (std::size_t i = 0; i + corners <= indices.size(); i += mode == lineList ? 2 : 1) {
    const uint last = indices[i + corners - 1];
    if (mode < triangleList) list.insert(list.end(), {indices[i], last, last});
    if (mode == triangleStrip) list.insert(list.end(), {indices[i], indices[i + 1 + i % 2], indices[i + 2 - i % 2]});
    if (mode == triangleFan) list.insert(list.end(), {indices[i + 1], last, indices[0]});
  }
  return list;
}

std::vector<Influences> readInfluences(Attributes& attributes, const Json& names, std::size_t set, std::size_t count) {
  const std::string jointsName = fmt::format("JOINTS_{}", set);
  const std::vector<float> joints = attributes.floats(jointsName, 4);
  const std::vector<float> weights = attributes.floats(fmt::format("WEIGHTS_{}", set), 4);
  if (joints.empty() || weights.empty()) return {};
  if (joints.size() != 4 * count || weights.size() != 4 * count) {
    names[jointsName].fail("{} vertices have {} sets of joints and {} of weights", count, joints.size() / 4,
                           weights.size() / 4);
  }
  std::vector<Influences> influences(count);
  for (std::size_t i = 0; i < joints.size(); ++i) {
    // Exporters leave any number beside a weight of 0.
    if (!(weights[i] > 0 && std::isfinite(weights[i]))) continue;
    if (!(joints[i] >= 0 && joints[i] < limits::joints))
      names[jointsName].fail("vertex {} has joint {}", i / 4, joints[i]);
    influences[i / 4].joints[i % 4] = static_cast<std::uint16_t>(joints[i]);
    influences[i / 4].weights[static_cast<int>(i % 4)] = weights[i];
  }
  return influences;
}

/// A vertex without any weight follows the first joint.
void normalizeWeights(std::array<std::vector<Influences>, 2>& sets) {
  for (std::size_t vertex = 0; vertex < sets[0].size(); ++vertex) {
    double sum = 0;
    for (const auto& set : sets) sum += set.empty() ? 0 : glm::dot(dvec4(set[vertex].weights), dvec4(1));
    for (auto& set : sets) {
      if (!set.empty() && sum > 0) set[vertex].weights = dvec4(set[vertex].weights) / sum;
    }
    if (sum == 0) sets[0][vertex].weights.x = 1;
  }
}

std::vector<vec3> readOffsets(Attributes& attributes, const Json& index, std::size_t count) {
  if (!index) return {};
  const std::vector<float> values = attributes.accessor(index, 3);
  if (values.size() != 3 * count) index.fail("it has {} elements, but there are {} vertices", values.size() / 3, count);
  std::vector<vec3> offsets(count);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!(std::abs(values[i]) <= largestCoordinate)) index.fail("the offset of vertex {} holds {}", i / 3, values[i]);
    offsets[i / 3][static_cast<int>(i % 3)] = values[i];
  }
  return offsets;
}

void readDeformation(Document& document, Attributes& attributes, const Json& primitive, Geometry& geometry) {
  const std::size_t count = geometry.positions.size();
  const Json names = primitive["attributes"];
  geometry.influences[0] = readInfluences(attributes, names, 0, count);
  if (!geometry.influences[0].empty()) geometry.influences[1] = readInfluences(attributes, names, 1, count);
  if (names["JOINTS_2"]) document.warn(names, "a vertex follows its first 8 joints only");
  normalizeWeights(geometry.influences);

  const Json targets = primitive["targets"];
  if (targets.size() > limits::morphTargets)
    targets.fail("{} are over the limit of {}", targets.size(), limits::morphTargets);
  for (const Json& target : targets.items()) {
    geometry.targets.push_back({readOffsets(attributes, target["POSITION"], count),
                                readOffsets(attributes, target["NORMAL"], count),
                                readOffsets(attributes, target["TANGENT"], count)});
  }
}

/// What each vertex takes. A morph target takes room on the GPU even if it is empty here.
std::size_t vertexBytes(const Geometry& geometry) {
  std::size_t bytes = geometry.targets.size() * sizeof(vec3);
  Geometry::forEachAttribute(geometry, [&](const auto& values) { bytes += values.empty() ? 0 : sizeof values[0]; });
  return bytes;
}

}  // namespace

GeometryRef readGeometry(Document& document, const Json& primitive, const Material& material) {
  Attributes attributes(document, primitive);
  const std::size_t mode = attributes.mode();
  if (mode > triangleFan) primitive["mode"].fail("{} is not a primitive mode", mode);
  MeshData data{.positions = attributes.floats("POSITION", 3),
                .normals = attributes.floats("NORMAL", 3),
                .tangents = attributes.floats("TANGENT", 4),
                .uv0 = attributes.floats("TEXCOORD_0", 2),
                .uv1 = attributes.floats("TEXCOORD_1", 2),
                .colors = attributes.colors()};
  auto indices = attributes.indices();
  if (data.positions.empty() || (indices && indices->empty())) return nullptr;
  if (indices) data.indices = std::move(*indices);

  Geometry geometry = within(primitive.path(), [&] { return makeGeometry(std::move(data)); });
  readDeformation(document, attributes, primitive, geometry);
  if (mode < triangleList) geometry.topology = mode == pointList ? Topology::Points : Topology::Lines;
  if (mode != triangleList) document.reserve(3 * sizeof(uint) * geometry.indices.size(), primitive);
  geometry.indices = toTriples(std::move(geometry.indices), mode);

  // Flat faces that need tangents get a vertex for each corner.
  const Texture* guide = tangentGuide(material);
  const std::size_t corners = geometry.indices.size();
  const std::size_t vertices =
      guide != nullptr && geometry.normals.empty() ? corners : std::min(corners, geometry.positions.size());
  const std::size_t most = vertices * vertexBytes(geometry);
  document.reserve(most, primitive);
  GeometryRef finished = finishGeometry(std::move(geometry), guide);
  return finished->indices.empty() ? nullptr : finished;
}

}  // namespace kerare::gltf
